// Programs that stay alive, and functions, as real processes.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { cli, json, progressOf, start, until } from '../support/cli.js';
import { linesIn } from '../support/hill.js';
import { LONG } from '../support/long.js';
import { isRunning, sandbox } from '../support/processes.js';
import { describeWith } from '../support/programs.js';
import { asColleague, folderWith, textOf, writeFiles } from '../support/projects.js';
import { startRedis } from '../support/redis.js';

const TOP = { x: expect.closeTo(3, 0), y: expect.closeTo(-2, 0) };
const HEIGHT = '(seed % 100) / 100 - (x - 3) ** 2 - (y + 2) ** 2';

/** A streaming program, which notes its process and then runs `body` for each line. */
const streaming = (body, before = '') => `
  const fs = require('node:fs');
  fs.appendFileSync('pids', process.pid + '\\n');
  let games = 0;
  ${before}
  require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
    const { params: { x, y }, values, seed } = JSON.parse(line);
    const height = ${HEIGHT};
    games++;
    ${body}
  });`;
const PLAIN =
  "console.log('result of game ' + games); console.log('measure east ' + values[0]); console.log('result ' + height);";
const STREAM = ['--command', 'node ai.cjs', '--stream', '--params', 'x=1.0,y=1.0'];
const tuneStream = (flags = '--budget 200') => ['tune', ...STREAM, ...flags.split(' ')];
const withAi = (...parts) => folderWith({ 'ai.cjs': streaming(...parts) });
const csvOf = async (cwd) => parse((await cli(cwd, 'export --format csv --out -')).stdout, { columns: true });

test('a stream has a process for each thread, and its measures reach the CSV', async () => {
  const cwd = withAi(PLAIN, "process.on('exit', () => fs.appendFileSync('farewells', '\\n'));");
  const { best } = await json(cwd, tuneStream('--budget 200 --threads 2'));
  expect([best.params, best.versusStart.verdict]).toEqual([TOP, 'better']);
  expect([
    linesIn(cwd, 'pids').filter(isRunning),
    linesIn(cwd, 'pids').length <= 4,
    existsSync(join(cwd, 'farewells')),
  ]).toEqual([[], true, true]);
  const rows = (await csvOf(cwd)).filter(({ stage }) => stage === 'search');
  expect([rows.length > 100, rows.map(({ east }) => east)]).toEqual([true, rows.map(({ x }) => x)]);
});

test('evaluate gives the mean of each measure, and each game with --details', async () => {
  const result = await json(withAi(PLAIN), [
    'evaluate',
    ...STREAM,
    '--against',
    'y=-2,x=3',
    '--games',
    '20',
    '--details',
  ]);
  expect([result.measures, result.against.measures, result.comparison.verdict]).toEqual([
    { east: 1 },
    { east: 3 },
    'worse',
  ]);
  expect(result.results.map(({ value }) => value)).toEqual(
    result.results.map(({ seed }) => (seed % 100) / 100 - 4 - 9),
  );
});

test('a process that wears out is named and started again, and no game is lost', async () => {
  const cwd = withAi(`if (games > 30) { console.error('out of memory'); process.exit(3); } ${PLAIN}`);
  const { stdout, stderr } = await cli(cwd, tuneStream('--budget 100 --threads 1 --json'));
  expect([
    JSON.parse(stdout).failures,
    stderr.match(/ended after 30 games: exit code 3.*out of memory/g)?.length,
  ]).toEqual([undefined, 1]);
});

test('a candidate that kills or hangs the process fails, and the next is played', LONG, async () => {
  const cwd = withAi(`if (x > 3.3) process.exit(1); if (y < -2.3) return; ${PLAIN}`);
  const { best, failures } = await json(cwd, tuneStream('--budget 120 --timeout 1.5 --threads 2'));
  expect([best.versusStart.verdict, failures.count > 0, linesIn(cwd, 'pids').filter(isRunning)]).toEqual([
    'better',
    true,
    [],
  ]);
});

test.each([
  ['prints a bare number', ['console.log(height)'], /before it printed a line "result NUMBER". Its last line was "-12/],
  ['prints two results', ["console.log('result 1\\nresult 2')"], /two results for one line/],
  [
    'forgets to flush',
    ["held += 'result 1\\n'", "let held = ''; process.stdin.on('end', () => console.log(held));"],
    /only when its input ends.*flush/,
  ],
  ['gives no number', ["console.log('result NaN')"], /its result, "NaN", is not a finite number/],
  ['gives a reason', ['console.log(\'result "no piece fits"\')'], /first game failed: no piece fits/],
])('a stream that %s is named within seconds, and leaves no run', LONG, async (_, parts, why) => {
  const cwd = withAi(...parts);
  expect([await cli(cwd, tuneStream()), existsSync(join(cwd, 'data'))]).toMatchObject([
    { code: 2, stderr: expect.stringMatching(why) },
    false,
  ]);
});

test('a slow stream is not taken for one that forgets to flush, even if it exits with its input', LONG, async () => {
  const cwd = withAi(
    "setTimeout(() => console.log('result 5'), 2500)",
    "process.stdin.on('end', () => process.exit());",
  );
  expect(await json(cwd, ['evaluate', ...STREAM, '--games', '2', '--threads', '1'])).toMatchObject({
    mean: { value: 5 },
    failures: 0,
  });
});

test.each(['SIGINT', 'SIGKILL'])('after %s no process of a stream is left', async (signal) => {
  const { cwd, options, leftOver } = sandbox({
    'ai.cjs': streaming(`if (fs.existsSync('data')) { fs.appendFileSync('busy', '\\n'); for (;;); } ${PLAIN}`),
  });
  const run = start(cwd, ['tune', ...STREAM.with(1, 'node ai.cjs {config}')], options);
  await until(() => expect(existsSync(join(cwd, 'busy'))).toBe(true));
  run.child.kill(signal);
  await run.ended;
  await until(() => expect([linesIn(cwd, 'pids').filter(isRunning), leftOver()]).toEqual([[], []]));
});

test('a stream that is killed ends as one that never was, with every measure', LONG, async () => {
  const [cwd, other] = [1, 2].map(() => withAi(`setTimeout(() => { ${PLAIN} }, 5)`));
  const words = tuneStream('--budget 600 --schedule ordered');
  await json(other, words);
  for (const games of [50, 170, 300]) {
    const run = start(cwd, games === 50 ? words : 'resume');
    await until(() => expect(progressOf(cwd).gamesPlayed).toBeGreaterThanOrEqual(games));
    run.child.kill('SIGKILL');
    await run.ended;
  }
  await json(cwd, 'resume');
  const [rows, expected] = await Promise.all(
    [cwd, other].map(async (one) => (await csvOf(one)).map(({ seconds: _, ...row }) => row)),
  );
  expect(rows).toEqual(expected);
});

test('a thousand parameters are tuned, and summed up in a few lines', LONG, async () => {
  const cwd = folderWith({
    'ai.mjs': 'export const play = ({ w }) => -w.reduce((sum, x) => sum + (x - 0.5) ** 2, 0);',
  });
  const { stdout, stderr } = await cli(cwd, 'tune --function ai.mjs:play --params w[1000]=-1..1 --budget 5000');
  expect([stdout.length < 600, stderr]).toEqual([
    true,
    expect.stringMatching(/w\.5: from 0.*\n {2}and 994 more, up to w\.999\n/),
  ]);
  const { w } = JSON.parse((await cli(cwd, 'export --out -')).stdout);
  expect([w.length, w.reduce((sum, x) => sum + x) / 1000 > 0.35]).toEqual([1000, true]);
});

const TOML = '[weights]\nx = 1.0 # east\ny = 1.0\n';
const tuneFunction = (named, flags = '--budget 200') => `tune --function ${named} --params c.toml ${flags}`;
const TUNED = { 'weights.x': TOP.x, 'weights.y': TOP.y };

test.each([
  [
    'ai.mjs:play',
    `await 0; export async function play({ weights: { x, y } }, seed) { console.log('result 9'); return ${HEIGHT}; }`,
  ],
  [
    'ai.js:Ai.play',
    `module.exports = { Ai: { top: 3, play({ weights: { x, y } }) { return { result: Math.random() - (x - this.top) ** 2 - (y + 2) ** 2 }; } } };`,
  ],
  [
    'ai.ts:play',
    `import { Kind } from './kind';\nexport default function play({ weights: { x, y } }: any, seed: Kind): number { return Kind.A + ${HEIGHT}; }`,
  ],
])('the function %s needs no glue', async (named, source) => {
  const cwd = folderWith({ [named.split(':')[0]]: source, 'kind.ts': 'export enum Kind { A }', 'c.toml': TOML });
  const { stdout, stderr } = await cli(cwd, tuneFunction(named, '--budget 200 --json'));
  expect([JSON.parse(stdout).best.params, stderr]).toEqual([TUNED, expect.stringMatching(/A seed repeats its result/)]);
});

test.each([
  ['export const other = () => 1;', /exports no function play. It exports: other/],
  ['export const play = () => [1, 2];', /returned \[ 1, 2 \]; return a number/],
  ['\nexport const play = (params) => params.no.such;', /threw TypeError.*\(ai.mjs, line 2\)/],
  ["import 'no-such-package';", /ai.mjs: Cannot find package 'no-such-package'/],
])('the fault of %j is named', async (source, why) => {
  expect(await cli(folderWith({ 'ai.mjs': source, 'c.toml': TOML }), tuneFunction('ai.mjs:play'))).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(why),
  });
});

const PYTHON = {
  'c.toml': TOML,
  'my ai/__init__.py': '',
  'my ai/hill.py': 'TOP = 3\n',
  'my ai/play.py': `import random, sys
from .hill import TOP
def fitness(params):
    x, y = params["weights"]["x"], params["weights"]["y"]
    print("result 9", end="")
    assert sys.stdin.read() == "" and type(x) is float
    if x > 4: raise ValueError("too far")
    return {"result": random.random() - (x - TOP) ** 2 - (y + 2) ** 2, "east by": x}
if __name__ == "__main__": sys.exit(1)
`,
};
const TUNE_PYTHON = [
  'tune',
  '--function',
  'my ai/play.py:fitness',
  '--params',
  'c.toml',
  '--budget',
  '200',
  '--schedule',
  'ordered',
];

describeWith(['python3'], 'a function of Python', (python) => {
  test('is tuned inside its package, and leaves no file there', async () => {
    const cwd = folderWith(PYTHON);
    const { best, failures } = await json(cwd, TUNE_PYTHON);
    expect([best.params, failures.example.failure]).toEqual([
      TUNED,
      'the function raised ValueError: too far (play.py, line 7)',
    ]);
    await json(cwd, 'export');
    expect([textOf(cwd, 'c.tuned.toml'), readdirSync(join(cwd, 'my ai')).length]).toEqual([
      `[weights]\nx = ${best.params['weights.x']} # east\ny = ${best.params['weights.y']}\n`,
      3,
    ]);
    expect((await csvOf(cwd))[0]).toMatchObject({ east_by: '1' });
  });

  test('runs again only for whoever started it, and only unchanged', LONG, async () => {
    const cwd = folderWith(PYTHON);
    await json(cwd, [...TUNE_PYTHON, '--python', python]);
    const { stderr } = await cli(cwd, 'resume --budget 300', asColleague());
    expect([stderr.includes(python), stderr]).toEqual([
      true,
      expect.stringMatching(/my ai\/play.py.*--trust.*--function/),
    ]);
    expect((await json(cwd, 'resume --budget 300 --python python3')).evaluations).toBeGreaterThan(290);
    writeFiles(cwd, { 'my ai/hill.py': 'TOP = 2\n' });
    expect((await cli(cwd, 'resume --budget 400')).stderr).toMatch(/"my ai\/hill.py" differs/);
  });

  describeWith(['redis-server'], 'on a cluster', (redis) => {
    test('gives the same answer, while a worker on which it fails is named and left out', LONG, async () => {
      const { url } = await startRedis(redis);
      const worker = (...flags) =>
        start(folderWith(PYTHON), ['worker', '--redis', url, ...TUNE_PYTHON.slice(1, 5), ...flags]);
      const [broken, sound] = [worker('--python', 'no-such-python'), worker()];
      await until(() =>
        expect([broken, sound].map(({ output }) => output.stdout.includes('Running'))).toEqual([true, true]),
      );
      const { stdout, stderr } = await cli(folderWith(PYTHON), [...TUNE_PYTHON, '--redis', url, '--json']);
      const [{ best, failures }, alone] = [JSON.parse(stdout), await json(folderWith(PYTHON), TUNE_PYTHON)];
      // The example of a failure is the first to arrive, so only their number must agree.
      expect([best.params, best.mean, failures.count]).toEqual([
        alone.best.params,
        alone.best.mean,
        alone.failures.count,
      ]);
      expect(stderr).toMatch(
        new RegExp(`Left out, as the program fails there: .*process ${broken.child.pid} .*no-such-python`),
      );
    });
  });
});
