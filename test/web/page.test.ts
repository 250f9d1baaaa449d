import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Pilot } from '../../src/ai/pilot.js';
import { Arcade } from '../../src/game/arcade.js';
import { json, start, until } from '../support/cli.js';
import { describeWith } from '../support/programs.js';
import { startUi } from '../support/ui.js';

const CODES = {
  left: 'ArrowLeft',
  right: 'ArrowRight',
  clockwise: 'ArrowUp',
  anticlockwise: 'KeyZ',
  hardDrop: 'Space',
};

describeWith(['chromium', 'chromium-browser', 'google-chrome'], 'the page', (executablePath) => {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  });
  afterAll(() => browser.close());

  /** The test fails on any console error but the `expected`, and on any request that leaves the server. */
  async function open(hash, expected = /^$/) {
    const ui = await startUi();
    const page = await browser.newPage();
    const problems = [];
    page.setDefaultTimeout(60_000);
    page.on(
      'console',
      (message) => message.type() === 'error' && !expected.test(message.text()) && problems.push(message.text()),
    );
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('request', (request) => request.url().startsWith(ui.url) || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(ui.url + hash);
    const figure = async (label) =>
      Number((await page.locator(`dt:text-is("${label}") + dd`).first().textContent()).replaceAll(',', ''));
    const click = (name) => page.getByRole('button', { name, exact: true }).click();
    const see = (text) => page.getByText(text).first().waitFor();
    return { ui, page, figure, click, see };
  }

  test('a run is started by keyboard, finishes, is exported and is watched', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const { ui, page, figure, click, see } = await open('');
    await see('No runs yet');
    await page.getByLabel('Name').focus();
    for (const typed of [name, '20', '20', '', '2,000']) {
      await page.keyboard.type(typed);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
    await page.locator('.badge.finished').waitFor();
    expect(await page.locator('h1').textContent()).toBe(name);
    expect(await figure('Fitness')).toBe(2000);
    await see(/Life on fresh seeds: .*95% interval/);
    expect(await page.locator('.chart canvas').count()).toBe(2);
    expect(await page.locator('.interval').count()).toBeGreaterThan(1);

    await click('Export');
    await see('Wrote data/weights.json');
    const { best } = await json(ui.cwd, 'resume');
    expect(JSON.parse(readFileSync(join(ui.cwd, 'data/weights.json'), 'utf8'))).toEqual(best);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'C', exact: true }).click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toContain(`TETRIS_WEIGHT_HOLES (${best.weights.holes})`);

    await page.getByRole('link', { name: 'Watch it play' }).click();
    expect(await page.getByLabel('holes').getAttribute('aria-valuetext')).toBe(`${best.weights.holes}`);
    await until(async () => expect(await figure('Lines')).toBeGreaterThan(1));
  });

  test('a run from a terminal appears live, and is stopped and resumed', async () => {
    const { ui, page, figure, click } = await open('');
    const terminal = start(
      ui.cwd,
      'tune --iterations 0 --height 6 --threads 1 --features dt --preview 0 --name outside',
    );
    await page.getByRole('link', { name: 'outside' }).click();
    await page.getByLabel('Vertical axis').selectOption('5');
    await click('Stop');
    expect((await terminal.ended).stdout).toContain('interrupted');
    await page.locator('.badge.interrupted').waitFor();
    const before = await figure('Evaluations');
    await click('Resume');
    await until(async () => expect(await figure('Evaluations')).toBeGreaterThan(before));
  });

  test('flat out plays in a worker, and a slider changes the weights as it plays', async () => {
    const { page, figure, see } = await open('#/game?weights=hidamari');
    await page.getByLabel('Speed').press('End');
    await until(async () => expect(await figure('Lines')).toBeGreaterThan(20_000));
    await page.getByRole('slider', { name: 'height' }).press('Home');
    await see('Game over');
  });

  test('a line is cleared by keyboard', async () => {
    const { page, figure, click, see } = await open('#/game?seed=1');
    await page.getByLabel('AI plays').uncheck();
    await click('New game');
    const mirror = new Arcade(1);
    const pilot = new Pilot(mirror, 1);
    const style = { weights: { height: 2.3, bumpiness: 0.85, holes: 1.4 }, preview: 1 };
    while (mirror.lines === 0) await page.keyboard.press(CODES[pilot.step(style)]);
    await until(async () => expect(await figure('Lines')).toBe(mirror.lines));
    await page.keyboard.press('KeyP');
    await see('Paused');
  });

  test.each([
    ['ai', 'Space', 'AI'],
    ['human', 'Enter', 'Player 1'],
  ])('a versus game against %s is played to its end', async (opponent, key, winner) => {
    const { page, click } = await open('#/versus');
    await page.getByLabel('Opponent').selectOption(opponent);
    await click('Start match');
    for (let drop = 0; drop < 30; drop++) await page.keyboard.press(key);
    expect(await page.locator('.seat:has-text("Winner") h2').textContent()).toBe(winner);
  });

  test('the swarm gathers where it is clicked', async () => {
    const { page, figure } = await open('#/swarm');
    const pond = page.locator('.pond');
    await until(async () => expect(await figure('Mean distance')).toBeLessThan(10));
    await pond.click({ position: { x: 60, y: 60 } });
    await until(async () => expect(await figure('Mean distance')).toBeGreaterThan(50));
    await until(async () => expect(await figure('Mean distance')).toBeLessThan(10));
    const blueAtClick = await pond.evaluate((canvas) => {
      const at = (60 * canvas.width) / canvas.clientWidth;
      return canvas.getContext('2d').getImageData(at, at, 1, 1).data[2];
    });
    expect(blueAtClick).toBeGreaterThan(200);
  });

  test('a bad file, a bad form and a lost server each say what to do', async () => {
    const { ui, page, click, see } = await open('#/game', /Failed to load resource/);
    const upload = (text) =>
      page
        .getByLabel('Or a weights file')
        .setInputFiles({ name: 'w.json', mimeType: 'application/json', buffer: Buffer.from(text) });
    await upload('{"weights": {"wels": 1}}');
    await see('did you mean "wells"');
    await upload('{"weights": {"wells": 1, "holes": 4}}');
    expect(await page.getByLabel('wells').inputValue()).toBe('2500');

    await page.getByRole('link', { name: 'Runs' }).click();
    await page.getByLabel('Particles').fill('0');
    await click('Start run');
    await see('particles must be at least 1');
    ui.child.kill('SIGKILL');
    await see('The server does not answer');
    await startUi(ui.cwd, ui.port);
    await page.getByText('The server does not answer').waitFor({ state: 'detached' });
  });
});
