import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { experiment } from '../../src/tuner/index.js';
import { cli, expectRefusal, json, query, scratch, sharedRun, start, until } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { asColleague, folderWith, programProject, textOf } from '../support/projects.js';
import { startRedis, startWorker } from '../support/redis.js';
import { ownEvaluator } from '../support/tuning.js';

const SMALL = '--features bertsekas --height 6 --preview 0 --randomizer uniform --budget 30000 --measure-budget 60000';
const COMPARISON = `experiment --vary optimizer=random,default --repeats 4 ${SMALL}`;
const finished = sharedRun(`${COMPARISON} --name =a|b`);

test('an experiment ranks its settings, tests them, and draws their curves', async () => {
  const { cwd } = await finished();
  const { run, settings, status } = await json(cwd, 'runs =a|b');
  expect([run, status, settings.map(({ label }) => label)]).toEqual([
    '=a|b',
    'finished',
    ['optimizer=default', 'optimizer=random'],
  ]);
  const [best, other] = settings;
  expect(best.runs.map(({ seed, spent }) => [seed, spent <= 30_000])).toEqual([1, 2, 3, 4].map((seed) => [seed, true]));
  expect(best.mean).toBeCloseTo(best.runs.reduce((sum, { value }) => sum + value, 0) / 4);
  expect([best.interval[0] < best.mean, best.versusBest, other.versusBest.verdict]).toEqual([true, undefined, 'worse']);
  expect(best.curve.at(-1).median).toBeGreaterThan(best.curve[0].median);
  await json(cwd, 'export =a|b --out curves.svg');
  for (const words of ['>optimizer=random<', 'Pieces spent', 'in lines', 'stroke-dasharray'])
    expect(textOf(cwd, 'curves.svg')).toContain(words);
});

test("its exports keep a user's text as text, and its runs stay out of the way", LONG, async () => {
  const { cwd } = await finished();
  const csv = (await cli(cwd, 'export =a|b --format csv --out -')).stdout.split('\n');
  expect([csv.length, csv[1]]).toEqual([2 + 8 * 5, expect.stringMatching(/^optimizer=default,'=a\|b\/2\/1,1,1875,/)]);
  expect((await cli(cwd, 'export =a|b --out -')).stdout).toMatch(
    /^# Experiment =a\\\|b\n.*\| optimizer=default \| 4 \|/s,
  );
  expect((await cli(cwd, 'runs')).stdout).toMatch(/^Run.*\n=a\|b +finished .*8 of 8 runs.*\n\n/);
  expect((await json(cwd, 'tune --particles 2 --iterations 2 --height 6 --no-finals')).run).toBe('run-1');
  await expectRefusal(cwd, 'delete =a|b/1/1', /part of experiment/);
  await expectRefusal(cwd, 'resume =a|b/1/1 --budget 90000', /keep equal limits/);
  await expectRefusal(cwd, 'resume =a|b --budget 90000', /leave out --budget/);
  await expectRefusal(cwd, 'tune --name =a|b', /already/);
});

test('killed and interrupted, it ends as an undisturbed one, and is then deleted whole', LONG, async () => {
  const [cwd, measured] = [scratch(), () => query(cwd, 'SELECT count(*) FROM measurements')[0]];
  for (const [turn, signal] of ['SIGKILL', 'SIGINT', 'SIGKILL'].entries()) {
    const running = start(cwd, turn === 0 ? `${COMPARISON} --name =a|b` : 'resume');
    await until(() => expect(measured()).toBeGreaterThan(7 * turn));
    running.child.kill(signal);
    const { code, stdout } = await running.ended;
    if (signal === 'SIGINT')
      expect([code, stdout]).toEqual([130, expect.stringMatching(/Only \d of the 8 runs.*resume/s)]);
  }
  expect(await json(cwd, 'resume --threads 1')).toEqual(await json((await finished()).cwd, 'runs =a|b'));
  await json(cwd, 'delete =a|b');
  const tables = ['runs', 'experiments', 'measurements', 'trail', 'history'];
  expect(tables.flatMap((table) => query(cwd, `SELECT count(*) FROM ${table}`))).toEqual([0, 0, 0, 0, 0]);
});

describeWith(['redis-server'], 'on a cluster', (program) => {
  test('an experiment gives the same results', LONG, async () => {
    const { url } = await startRedis(program);
    await startWorker(url, 2);
    expect(await json(scratch(), `${COMPARISON} --name =a|b --redis ${url}`)).toEqual(
      await json((await finished()).cwd, 'runs =a|b'),
    );
  });
});

test('settings under other rules are not tested against each other', LONG, async () => {
  const options = { vary: { height: [6, 7], optimizer: ['cem', 'random'] }, noise: 'none', preview: 0, repeats: 1 };
  const { settings } = await experiment(
    { ...options, budget: 20_000, measureBudget: 50_000 },
    { db: join(scratch(), 'tuner.db') },
  );
  const pairs = settings.flatMap(({ label, versusBest }) =>
    versusBest ? [[label, versusBest.label].map((one) => one.slice(0, 8))] : [],
  );
  expect(pairs.sort()).toEqual([
    ['height=6', 'height=6'],
    ['height=7', 'height=7'],
  ]);
});

test("an experiment that goes by the clock plays on the caller's evaluator", LONG, async () => {
  const evaluator = ownEvaluator();
  const run = vi.spyOn(evaluator, 'run');
  const options = { height: 6, preview: 0, maxTime: 1, repeats: 1, measureBudget: 10_000 };
  await experiment(options, { db: join(scratch(), 'tuner.db'), evaluator });
  expect(run).toHaveBeenCalledWith(expect.objectContaining({ kind: 'game' }));
});

test('a varied list of features is written with spaces', LONG, async () => {
  const [cwd, size] = [scratch(), '--height 6 --preview 0 --budget 20k --measure-budget 20k --repeats 1'];
  await json(cwd, ['experiment', '--vary', 'features=classic,classic wells', ...size.split(' ')]);
  const { best } = await json(cwd, 'runs experiment-1/2/1');
  expect(Object.keys(best.weights)).toEqual(['height', 'bumpiness', 'holes', 'wells']);
});

test("a program's experiment counts games, and a colleague's stored command does not run", LONG, async () => {
  const cwd = programProject();
  const words = [
    'experiment',
    '--command',
    './play.sh {config}',
    '--params',
    'c.json',
    '--vary',
    'optimizer=default,cma-es',
  ];
  const running = start(cwd, [...words, '--budget', '40', '--repeats', '2']);
  await until(() => expect(query(cwd, 'SELECT count(*) FROM measurements')[0]).toBeGreaterThan(0));
  running.child.kill('SIGKILL');
  await running.ended;
  expect(await cli(cwd, 'resume', asColleague())).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--trust'),
  });
  const { costUnit, settings } = await json(cwd, 'resume');
  expect([
    costUnit,
    settings.flatMap(({ runs }) => runs).filter(({ spent, value }) => spent <= 40 && value !== null).length,
  ]).toEqual(['games', 4]);
});

test.each([
  ['--vary optimizer=cem,random', /needs a --budget/],
  ['--vary optimizer --budget 1e5', /--vary takes a flag and its values/],
  ['--vary optimizer=cem,sem --budget 1e5', /--optimizer.*"sem"/],
  ['--vary seed=1,2 --budget 1e5', /--repeats/],
  ['--vary height=6,6 --budget 1e5', /twice/],
  ['--vary height=6,7 --height 8 --budget 1e5', /both given and varied/],
  ['--vary objective=lines,score --budget 1e5', /different units/],
  ['--repeats 5000 --budget 1e5', /may have 2,000/],
  ['--budget 1e5 --out curves.png', /\.svg, \.csv or \.md/],
  ['--budget 1e5 --out mine.md', /--force/],
])('experiment %s is refused before it plays', LONG, async (flags, message) => {
  const cwd = folderWith({ 'mine.md': 'Mine.' });
  await expectRefusal(cwd, `experiment ${flags}`, message);
  expect(await json(cwd, 'runs')).toEqual([]);
});
