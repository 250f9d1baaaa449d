// Programs that misbehave, as real processes.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { evaluateProgram } from '../../src/tuner/index.js';
import { CLI, cli, json, launch, scratch, start, until } from '../support/cli.js';
import { hill, linesIn, tuneWords } from '../support/hill.js';
import { LONG } from '../support/long.js';
import { isRunning, sandbox } from '../support/processes.js';

const HANGS = 'test -f {config} && { sleep 600 & echo $! >> pids; echo $$ >> pids; wait; }';

test.each([
  [
    'exits 0 with no result',
    'true {values}',
    /exit code 0, but it printed nothing.*The command was: echo >> runs; true 1.0 1.0$/m,
  ],
  ['prints NaN', 'echo NaN # {values}', /"NaN", is not a finite number/],
  ['prints two numbers', 'echo {values}', /"1.0 1.0", has 2 numbers.*--result/],
  ['crashes', 'echo 5; echo out of cheese >&2; exit 3 # {values}', /exit code 3. Its stderr ended with: out of cheese/],
  ['is killed', 'kill -SEGV $$ # {values}', /ended by SIGSEGV/],
  ['writes to /dev/stdout', 'echo 1 > /dev/stdout # {values}', /cannot open \/dev\/stdout.*as in echo 1/],
  ['is not there', './no-such-ai {values}', /exit code 127.*not found/],
])('a program that %s stops at its first run, and leaves no run behind', async (_, command, why) => {
  const cwd = scratch();
  const { code, stderr } = await cli(cwd, tuneWords(`echo >> runs; ${command}`));
  expect([code, stderr, existsSync(join(cwd, 'data'))]).toEqual([2, expect.stringMatching(why), false]);
  expect(readFileSync(join(cwd, 'runs'), 'utf8')).toBe('\n');
});

test('at the timeout its whole process group ends', async () => {
  const { cwd, options, leftOver } = sandbox();
  const { stderr } = await cli(cwd, tuneWords(HANGS, '--timeout 0.5'), options);
  expect(stderr).toMatch(/timed out after 0.5 s.*--timeout/);
  await until(() => expect([linesIn(cwd, 'pids').filter(isRunning), leftOver()]).toEqual([[], []]));
});

test.each(['SIGINT', 'SIGTERM', 'SIGKILL'])('after %s no process and no file is left', async (signal) => {
  const { cwd, options, leftOver } = sandbox();
  const run = start(cwd, tuneWords(`test -f data/tuner.db || { echo 1; exit; }; ${HANGS}`, '--threads 2'), options);
  await until(() => expect(linesIn(cwd, 'pids').filter(isRunning)).toHaveLength(4));
  expect(leftOver()).toHaveLength(1);
  run.child.kill(signal);
  await run.ended;
  await until(() => expect([linesIn(cwd, 'pids').filter(isRunning), leftOver()]).toEqual([[], []]));
  expect((await json(cwd, 'runs'))[0].status).toBe('interrupted');
});

test('a child that holds stdout open is not waited for, even if it has left the group', async () => {
  const cwd = scratch();
  const command = `cd ${cwd}; sleep 600 & echo $! > child; setsid sh -c 'echo $$ > daemon; exec sleep 600' & until test -s daemon; do :; done; echo 7`;
  onTestFinished(() => process.kill(Number(linesIn(cwd, 'daemon')[0])));
  expect((await evaluateProgram({ command, params: 'x=1', games: 1 })).mean.value).toBe(7);
  await until(() => expect(isRunning(linesIn(cwd, 'child')[0])).toBe(false));
});

test('stdin is closed, and both pipes are drained in a small heap', LONG, async () => {
  const command = 'cat; yes 123456789 | head -c 1000000000; yes oops | head -c 300000000 >&2; echo 7';
  const words = ['evaluate', '--command', command, '--params', 'x=1', '--games', '1'];
  expect((await json(scratch(), words, { nodeFlags: ['--max-old-space-size=64'] })).mean.value).toBe(7);
});

test('runs at once each have a file of their own', async () => {
  const { cwd, options, leftOver } = sandbox();
  const command = `a=$(cat "{config}"); sleep 0.02; test "$a" = "$(cat {config})" && grep -F -- '"x": {x},' {config} >/dev/null && echo {x}`;
  const run = await json(cwd, tuneWords(command, '--threads 4 --evaluations 40'), options);
  expect([run.failures, run.evaluations, leftOver()]).toEqual([undefined, 40, []]);
});

test('awkward paths and names never reach the shell', async () => {
  const [cwd, awkward] = [scratch(), `it's $HOME "a b"`];
  mkdirSync(join(cwd, awkward));
  writeFileSync(join(cwd, awkward, 'ai.js on'), '{"a; touch hacked": 2.0}');
  const command = `test -f '{config}' && test -f "{config}" && test -n "$(cat {config})" && echo {a; touch hacked}`;
  const run = await json(cwd, tuneWords(command, '--evaluations 30', `${awkward}/ai.js on`), {
    env: { TMPDIR: join(cwd, awkward) },
  });
  expect([run.best.params['a; touch hacked'] > 2, existsSync(join(cwd, 'hacked'))]).toEqual([true, false]);
});

test('no more run at once than there are threads', async () => {
  const cwd = scratch();
  await json(cwd, tuneWords(`echo 1 >> log; sleep 0.03; echo -1 >> log; ${hill()}`, '--threads 3 --evaluations 60'));
  let running = 0;
  const counts = linesIn(cwd, 'log').map((change) => {
    running += Number(change);
    return running;
  });
  expect(Math.max(...counts)).toBe(3);
});

test('parameters that fail rank last, and are counted and shown', LONG, async () => {
  const cwd = scratch();
  const words = tuneWords(
    hill('if (x > 2) { print "too far" > "/dev/stderr"; exit 1 } print height'),
    '--evaluations 300 --threads 1',
  );
  const { best, failures, evaluations } = await json(cwd, words);
  expect([best.params.x > 1.5 && best.params.x <= 2, best.versusStart.verdict]).toEqual([true, 'better']);
  expect([failures.example.params.x > 2, failures.example.failure]).toEqual([true, expect.stringMatching(/too far/)]);
  expect((await cli(cwd, 'runs run-1')).stdout).toMatch(
    `${failures.count} of ${evaluations} games failed, and ranked last. With x=`,
  );
  expect((await cli(cwd, 'export --format csv --out -')).stdout).toMatch(/,-Inf,/);
});

test('a run in which most fail stops, and can be resumed', async () => {
  const cwd = scratch();
  const { code, stderr } = await cli(cwd, tuneWords('test {x} = 1.0 && echo {y}'));
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/To go on: .*resume.*error: \d+ of 3\d games failed.*--bounds.*exit code 1/s),
  ]);
});

test('a count that the program refuses as a float is named, with the mend', LONG, async () => {
  const cwd = scratch();
  const words = (flags) =>
    tuneWords(`test {depth} -gt -99 && echo {values} >> seen && ${hill()}`, flags, 'x=1,depth=6,y=1.0');
  expect((await cli(cwd, words())).stderr).toMatch('unless depth is whole; add --integers depth, or --keep depth');
  const { stderr } = await cli(cwd, words('--integers depth --bounds depth=1..9 --evaluations 60'));
  expect(stderr).toMatch(
    /depth: from 6, by steps of about 0.8, within 1..9, whole\n.*\nWritten whole, but tuned as floats: x\./,
  );
  const depths = new Set(linesIn(cwd, 'seen').map((line) => line.split(' ')[1]));
  expect([[...depths].filter((depth) => !/^[1-9]$/.test(depth)), depths.size > 2]).toEqual([[], true]);
});

test('where every number must be whole, the mend is short', LONG, async () => {
  const params = Array.from({ length: 39 }, (_, at) => `weight${at}=${at}`).join();
  const words = (flags) => tuneWords(`echo {values} | grep -qv '[.]' && echo {weight3}`, flags, params);
  expect((await cli(scratch(), words())).stderr).toMatch("fails unless its numbers are whole; add --integers '*' (");
  expect((await json(scratch(), words('--integers * --evaluations 60'))).failures).toBeUndefined();
});

test('{folder} has the file under its own name, and nothing of the last game', async () => {
  const { cwd, options, leftOver } = sandbox({
    'my weights.txt': '1.5\n',
    'play.sh': 'test ! -e old && touch old && cat "my weights.txt"',
  });
  const words = tuneWords('cd {folder} && sh "$OLDPWD/play.sh"', '--evaluations 30', 'my weights.txt');
  const { best, failures } = await json(cwd, words, options);
  expect([best.params[0] > 1.5, failures, leftOver()]).toEqual([true, undefined, []]);
  writeFileSync(join(cwd, 'play.sh'), 'echo 1');
  expect((await cli(cwd, 'resume --evaluations 60')).stderr).toMatch(/"play.sh" differs/);
});

test('a command that is too long, or a config that cannot be written, is named', async () => {
  const cwd = scratch();
  const params = 'w[10000]=0.1234567890123';
  expect((await cli(cwd, tuneWords('echo {values}', '', params))).stderr).toMatch(
    /too long for a shell; use {config}, or --stream/,
  );
  const limited = launch(
    'sh',
    ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, CLI, ...tuneWords('echo 1 # {config}', '', params)],
    { cwd },
  );
  expect((await limited.ended).stderr).toMatch(/cannot write the temporary file \S+params.json.*TMPDIR/);
});
