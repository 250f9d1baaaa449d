// No command replaces what a person wrote, and none that only reads changes a file.
import { chmodSync, cpSync, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describePage } from '../support/browser.js';
import {
  cli,
  expectRefusal,
  json,
  query,
  scratch,
  sharedRun,
  start,
  until,
  untilEvaluated,
  withDatabase,
} from '../support/cli.js';
import { LONG } from '../support/long.js';
import {
  contentsOf,
  folderWith,
  modeOf,
  programProject,
  textOf,
  tuneProgram,
  writeFiles,
} from '../support/projects.js';

const finished = sharedRun('tune --particles 4 --iterations 2 --height 6 --no-finals');
const MINE = '{"weights": {"aggregateHeight": 1.5, "bumpiness": 1, "holes": 4}}\n';

test.each([
  ['export --weights lee', 'data/weights.json'],
  ['export --weights hidamari --like mine.json', 'mine.tuned.json'],
  ['export --out ai.c', 'ai.c'],
  ['export --format csv', 'data/history.csv'],
  ['play --max-lines 1 --weights mine.json --trace mine.json', 'mine.json'],
  ['play --weights tuned-attack --max-pieces 1 --trace mine.json', 'mine.json'],
])('%s keeps a file that a person wrote, unless it is forced', async (command, file) => {
  const { cwd } = await finished();
  const before = contentsOf(writeFiles(cwd, { 'mine.json': MINE, [file]: MINE }));
  const refused = await cli(cwd, command);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
  expect(contentsOf(cwd)).toEqual(before);
  await json(cwd, `${command} --force`);
  expect(textOf(cwd, file)).not.toBe(MINE);
});

test(
  'our own output is replaced by another of its kind, also in a copy of the folder, until it is edited',
  LONG,
  async () => {
    const [cwd, copy] = [scratch(), scratch()];
    for (const preset of ['lee', 'dt20']) await json(cwd, `export --weights ${preset}`);
    await expectRefusal(cwd, 'play --weights lee --max-lines 1 --trace data/weights.json', /--force/);
    cpSync(cwd, copy, { recursive: true });
    await json(copy, 'export --weights lee');
    writeFiles(copy, { 'data/weights.json': `${textOf(copy, 'data/weights.json')}\n` });
    await expectRefusal(copy, 'export --weights dt20', /--force/);
  },
);

test("a person's file stays theirs after our numbers have gone into it", async () => {
  const cwd = folderWith({ 'mine.json': MINE });
  await json(cwd, 'export --weights hidamari --like mine.json --out mine.json');
  expect(textOf(cwd, 'mine.json')).toMatch(/"aggregateHeight": (?!1.5,)/);
  await expectRefusal(cwd, 'export --weights lee --out mine.json', /--force/);
});

test('the games of two matches never share a folder', LONG, async () => {
  const cwd = scratch();
  await json(cwd, 'match lee lee --games 4 --save games');
  const before = contentsOf(writeFiles(cwd, { 'games/notes.txt': 'mine' }));
  await expectRefusal(cwd, 'match lee dt20 --games 2 --save games', /--force/);
  expect(contentsOf(cwd)).toEqual(before);
  await json(cwd, 'match lee dt20 --games 2 --save games --force');
  expect(readdirSync(join(cwd, 'games'))).toEqual(['game-0001.json', 'game-0002.json', 'notes.txt']);
});

test("a program's numbers go into its file as that is now, and a copy has its mode", LONG, async () => {
  const cwd = programProject({ 'c.json': '{\n  "weights": {\n    "x": 1.0\n  },\n  "depth": 2\n}\n' });
  const { best } = await json(cwd, tuneProgram());
  const edited = (x) => `{\n  "added": 7,\n  "depth": 3,\n  "weights": {\n    "x": ${x}\n  }\n}\n`;
  chmodSync(join(writeFiles(cwd, { 'c.json': edited('1.0') }), 'c.json'), 0o600);
  for (const flags of ['', ' --out c.json']) await json(cwd, `export${flags}`);
  for (const file of ['c.json', 'c.tuned.json'])
    expect([textOf(cwd, file), modeOf(cwd, file)]).toEqual([edited(best.params['weights.x']), '600']);
  writeFiles(cwd, { 'c.json': '{"y": 1}' });
  await expectRefusal(cwd, 'export --out c.json', /no longer has a number for weights.x/);
});

test.each(['tuner-v1.db', 'eecd797/tuner.db', 'ccebe1b/tuner.db'])(
  'reading %s changes no file',
  LONG,
  async (fixture) => {
    const cwd = withDatabase(fixture);
    const done = fixture.startsWith('ccebe1b') ? 'lines-done' : 'done';
    const before = contentsOf(cwd);
    const commands = ['runs', `runs ${done}`, 'play --max-lines 1', `resume ${done}`, `export ${done} --out -`];
    for (const command of commands) expect((await cli(cwd, command)).code).toBe(0);
    await expectRefusal(cwd, 'delete nothing', /no run/);
    expect(contentsOf(cwd)).toEqual(before);
  },
);

test.each([
  ['deleted', (cwd) => rmSync(join(cwd, 'data'), { recursive: true }), undefined],
  ['moved with its folder', (cwd) => renameSync(join(cwd, 'data'), join(cwd, 'old')), 'old/tuner.db'],
  ['moved alone', (cwd) => renameSync(join(cwd, 'data/tuner.db'), join(cwd, 'old.db')), 'old.db'],
])('a run whose database is %s saves itself again, and gives its answer', LONG, async (_, displace, moved) => {
  const cwd = scratch();
  const run = start(cwd, 'tune --iterations 0 --height 6 --threads 1');
  await untilEvaluated(cwd, 10);
  displace(cwd);
  await until(() => expect(run.output.stderr).toContain('was moved or deleted'));
  run.child.kill('SIGINT');
  expect((await run.ended).stdout).toContain('Best weights');
  const [{ evaluations }] = await json(cwd, 'runs');
  expect(query(cwd, 'SELECT count(*) FROM history')).toEqual([evaluations]);
  if (moved) expect((await json(cwd, `runs --db ${moved}`))[0].evaluations).toBeGreaterThanOrEqual(10);
});

test('a run whose whole folder is deleted still prints its answer', async () => {
  const cwd = scratch();
  const run = start(cwd, 'tune --iterations 0 --height 6 --threads 1');
  await untilEvaluated(cwd, 10);
  rmSync(cwd, { recursive: true });
  expect(await run.ended).toMatchObject({ code: 1, stdout: expect.stringContaining('Best weights') });
  expect(existsSync(cwd)).toBe(false);
});

describePage('the page', (open) => {
  test('asks before it replaces a file that a person wrote, and keeps its token out of the address', LONG, async () => {
    const { cwd } = await finished();
    writeFiles(cwd, { 'data/weights.json': MINE });
    const { page, click, see } = await open('#/runs/1', { cwd, expected: /409/ });
    for (const answer of ['dismiss', 'accept']) {
      expect(textOf(cwd, 'data/weights.json')).toBe(MINE);
      await Promise.all([page.waitForEvent('dialog').then((dialog) => dialog[answer]()), click('Export')]);
    }
    await see('Wrote data/weights.json');
    expect(page.url()).not.toContain('token');
    await page.reload();
    await see('run-1');
  });
});
