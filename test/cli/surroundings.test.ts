// The command on big machines, in containers and on terminals that close.

import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decoder } from 'tetris-fumen';
import { expect, test } from 'vitest';
import { optimize } from '../../src/pso/index.js';
import { Dispatcher } from '../../src/tuner/jobs/dispatcher.js';
import { ThreadPool } from '../../src/tuner/jobs/threads.js';
import { explainDatabaseError } from '../../src/tuner/store/database.js';
import { CLI, json, launch, scratch } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { folderWith } from '../support/projects.js';

test('threads start as they are needed', async () => {
  const threads = new ThreadPool(512);
  const evaluator = new Dispatcher(threads);
  const rules = { height: 6, preview: 0, randomizer: 'bag' };
  await evaluator.run({ kind: 'game', weights: { holes: 1 }, rules, seed: '1', maxLines: 1 });
  expect(threads.pool.threads.length).toBeLessThanOrEqual(availableParallelism());
  await evaluator.close();
});

test("loading an objective's module does not count against its time limit", LONG, async () => {
  const text = 'await new Promise((done) => setTimeout(done, 3000)); export default ([x]) => x * x;';
  const objective = { module: join(folderWith({ 'slow.mjs': text }), 'slow.mjs') };
  const options = { objective, bounds: [[-1, 1]], particles: 2, iterations: 2, workers: 1, evaluationSeconds: 2 };
  expect(await optimize(options)).toMatchObject({ found: true, timeouts: 0 });
});

test('a value after = may begin with two dashes', async () => {
  const words = ['evaluate', '--command', 'echo "--> {x}"', '--params', 'x=3', '--result=--> (\\S+)', '--games', '1'];
  expect((await json(scratch(), words)).mean.value).toBe(3);
});

test('SQLite for another Node names npm rebuild', () => {
  const folder = folderWith({ 'other.node': 'not an addon' });
  const load = () => process.dlopen({ exports: {} }, join(folder, 'other.node'));
  expect(() => {
    try {
      load();
    } catch (error) {
      throw explainDatabaseError(error, 'tuner.db');
    }
  }).toThrow(/npm rebuild better-sqlite3/);
});

test("a long game's link to fumen has its last turns", LONG, async () => {
  const cwd = scratch();
  await json(cwd, 'evaluate --weights tuned-attack --search-width 4 --games 1 --max-pieces 2000 --save games');
  const {
    turns,
    players: [{ fumen, fumenFromTurn }],
  } = await json(cwd, 'play games/game-0001.json');
  expect([fumen.length <= 4000, fumenFromTurn > 1]).toEqual([true, true]);
  expect(decoder.decode(fumen.split('?')[1]).length).toBeGreaterThanOrEqual(turns - fumenFromTurn + 1);
});

describeWith(['python3'], 'a terminal that is closed', (python) => {
  test('ends a run with 129', LONG, async () => {
    const closer = `
import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
seen = b''
while b'plan' not in seen: seen += os.read(terminal, 4096)
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
    const words = ['-c', closer, process.execPath, CLI, 'tune', '--iterations', '0', '--height', '6'];
    expect((await launch(python, words, { cwd: scratch() }).ended).stdout).toBe('129\n');
  });
});

const AS_PROCESS_1 = ['--user', '--map-root-user', '--pid', '--fork', '--mount-proc'];

// A container may forbid namespaces of its own.
test.skipIf(spawnSync('unshare', [...AS_PROCESS_1, 'true']).status !== 0)(
  'as process 1, killed programs leave no zombies',
  LONG,
  async () => {
    const countOrHang =
      'if [ {x} = 0 ]; then sh -c "sleep 9; :"; else sleep 0.1; grep -l ") Z 1 " /proc/[0-9]*/stat | wc -l; fi';
    const program = `
    const { evaluateProgram } = await import('${new URL('../tuner/index.js', pathToFileURL(CLI))}');
    const measure = (x, timeout) => evaluateProgram({ command: ${JSON.stringify(countOrHang)}, params: { x }, games: 3, timeout, threads: 1 });
    for (let ms = 1; ms < 400; ms *= 1.5) await measure(0, ms / 1000).catch(() => {});
    console.log((await measure(1, 60)).mean.value);`;
    const words = [...AS_PROCESS_1, process.execPath, '--input-type=module', '-e', program];
    expect(await launch('unshare', words, { cwd: scratch() }).ended).toMatchObject({ stdout: '0\n' });
  },
);
