// Tuning a bot, with our referee in place of its own game.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mockBot } from '../support/bots.js';
import { describePage } from '../support/browser.js';
import { cli, expectRefusal, json, progressOf, scratch, start, until } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { folderWith } from '../support/projects.js';
import { startRedis } from '../support/redis.js';

const project = () => folderWith({ 'bot.json': '{ "height": 1.0, "holes": -0.5 }\n' });
const botFlags = (fault) => ['--bot', `${mockBot(fault)} {config}`, '--params', 'bot.json', '--think', '0'];
const tuneWords = (flags, fault) => ['tune', ...botFlags(fault), '--schedule', 'ordered', ...flags.split(' ')];
const outcome = ({ best: { params, mean, versusStart } }) => ({ params, mean, versusStart });

test('by wins against its start, it ends with a verdict in Elo, also if it is killed on the way', LONG, async () => {
  const [cwd, other] = [project(), project()];
  const whole = await json(other, tuneWords('--evaluations 80'));
  expect(whole).toMatchObject({
    objective: 'bot',
    best: { versusStart: { verdict: 'better' } },
  });
  expect(whole.best.versusStart.interval[0]).toBeGreaterThan(0);

  const run = start(cwd, tuneWords('--evaluations 80'));
  await until(() => expect(progressOf(cwd).gamesPlayed).toBeGreaterThan(30));
  run.child.kill('SIGKILL');
  await run.ended;
  expect((await cli(cwd, 'resume')).stdout).toMatch(/verdict is better: (at least )?\+\d+ Elo over yours \(95%/);
  expect(outcome(await json(cwd, 'resume'))).toEqual(outcome(whole));
  await json(cwd, 'export');
  expect(JSON.parse(readFileSync(join(cwd, 'bot.tuned.json'), 'utf8'))).toEqual(whole.best.params);
});

test('against our weights, forfeits are counted and shown', LONG, async () => {
  const { stdout, stderr } = await cli(project(), tuneWords('--evaluations 30 --against height=1,holes=-1', 'falter'));
  expect(stderr).toMatch(/Forfeits so far: \d+. In the first, at turn \d+, the bot has ended/);
  expect(stdout).toMatch(/lost by forfeit.*the bot has ended/s);
});

test('by attack, a run is a solo game', LONG, async () => {
  const { best } = await json(project(), tuneWords('--evaluations 80 --objective attack --max-pieces 150'));
  expect(best.versusStart.difference.value).toBeGreaterThan(0);
  expect(best.versusStart).not.toHaveProperty('elo');
});

test.each([
  [tuneWords('--garbage 1'), /--garbage is for solo games/],
  [tuneWords('--objective attack --against lee'), /--against is for duels/],
  [tuneWords('--goal min'), /--goal means nothing with --bot/],
  [tuneWords('--objective score'), /wins.*attack/],
  [tuneWords('--seed 1', 'refuse'), /reported the error "unsupported_rules"/],
  [tuneWords('--against height=1,holes=-1', 'quit'), /every game so far was forfeit/],
  [['tune', '--bot', './bot', '--params', 'bot.json'], /never gets/],
  [['tune', '--command', 'ai {x}', '--params', 'x=1', '--think', '5'], /--think is for --bot/],
])('%j is refused', LONG, async (words, why) => {
  expect(await cli(project(), words)).toMatchObject({ code: 2, stderr: expect.stringMatching(why) });
});

describePage('the page', (open) => {
  test('shows the run of a bot, but neither starts nor resumes one', LONG, async () => {
    const cwd = project();
    await json(cwd, tuneWords('--evaluations 30'));
    const { ui, page, see } = await open('#/runs/1', { cwd });
    await see('tetris-tuner resume run-1 --db');
    expect(await page.locator('main').textContent()).toMatch(/Elo.*its own start|its own start.*Elo/);
    const post = async (path, body) => (await ui.api(path, body)).status;
    expect([await post('runs', { bot: mockBot(), params: 'x=1' }), await post('runs/1/resume', {})]).toEqual([
      400, 403,
    ]);
  });
});

describeWith(['redis-server'], 'a cluster', (program) => {
  test('gives the same answer, by the workers that have the same bot', LONG, async () => {
    const { url } = await startRedis(program);
    await expectRefusal(scratch(), ['worker', '--redis', url, '--bot', 'bot {values}'], /same --params/);
    start(project(), ['worker', '--redis', url, ...botFlags()]);
    const remote = await json(project(), tuneWords(`--evaluations 30 --redis ${url}`));
    expect(outcome(remote)).toEqual(outcome(await json(project(), tuneWords('--evaluations 30'))));
  });
});
