import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readRuns } from '../../src/tuner/store/store.js';
import { describePage } from '../support/browser.js';
import { json, scratch, until } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { startUi } from '../support/ui.js';

const PROGRAM = `awk 'BEGIN { srand({seed}); print rand() + ({x} - 3) ^ 2 }' # {idle}`;
const tuneProgram = (cwd, params) =>
  json(cwd, [
    'tune',
    '--command',
    PROGRAM,
    '--params',
    params,
    ...'--goal min --evaluations 200 --schedule ordered'.split(' '),
  ]);
async function verdictsIn(cwd, pairs) {
  const { api } = await startUi(cwd);
  const ask = async ([first, second]) => (await api(`runs/${first}/against/${second}`)).json();
  return Promise.all(pairs.map(ask));
}

test('runs are compared by life under equal rules, whatever their features', LONG, async () => {
  const cwd = scratch();
  const small = 'tune --preview 0 --particles 10 --iterations 5 --schedule ordered --height';
  for (const rest of ['7 --finals-budget 2M', '7 --features holes', '6', '7 --no-finals'])
    await json(cwd, `${small} ${rest}`);
  const verdicts = await verdictsIn(cwd, ['12', '21', '11', '13', '14', '19']);
  expect(verdicts.map(({ verdict, error }) => verdict ?? error)).toEqual([
    ...['better', 'worse', 'unclear', 'not comparable', 'not measured'],
    expect.stringMatching(/no such run/),
  ]);
});

test('runs for wins, whose opponents differ, play a match', LONG, async () => {
  const cwd = scratch();
  const small =
    'tune --objective wins --search-width 1 --particles 2 --iterations 1 --finals-budget 5k --schedule ordered';
  for (const rest of ['--start tuned-attack', '--features attack']) await json(cwd, `${small} ${rest}`);
  expect(await verdictsIn(cwd, ['12'])).toEqual([
    { verdict: 'better', reason: expect.stringMatching(/at least \+\d+ Elo over run-2/) },
  ]);
});

test('--threads limits the runs of the page, and no request can name a bot', async () => {
  const { api, cwd } = await startUi(undefined, 0, { words: ['--threads', '1'] });
  for (const threads of [undefined, 2])
    await api('runs', { particles: 2, iterations: 1, maxLines: 5, finals: false, threads });
  const stored = () => readRuns(join(cwd, 'data/tuner.db')).map(({ progress }) => progress.threads);
  await until(() => expect(stored()).toEqual([1, 1]));
  const refused = await api('duel', { players: [{ name: 'bot:true' }, { name: 'bot:true' }], seed: 1 });
  expect([refused.status, (await refused.json()).error]).toEqual([400, expect.stringMatching(/ui --bot/)]);
});

describePage('the runs of a program', (open) => {
  test('show what mattered, and are overlaid with a verdict', LONG, async () => {
    const cwd = scratch();
    await tuneProgram(cwd, 'idle=5,x=1');
    await tuneProgram(cwd, 'idle=5,x=0..1');
    const { ui, page, see } = await open('#/runs/1', { cwd });
    await page.getByLabel('Effect of x').waitFor();
    const rows = await page.locator('.parameters tbody tr').allInnerTexts();
    expect(rows).toEqual([expect.stringMatching(/^x\t1\t(3|2\.9)/), expect.stringMatching(/^idle\t5\t.*not shown/)]);

    await page.goto(`${ui.url}#/runs/compare?run=2&run=1`);
    await see('run-1 is better');
    await see('run-2: answer');
    expect(await page.locator('.chart canvas').count()).toBe(1);
  });
});
