import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../src/game/randomizer.js';
import {
  CLI,
  cli,
  expectRefusal,
  findings,
  json,
  launch,
  progressOf,
  query,
  scratch,
  sharedRun,
  start,
  until,
  untilEvaluated,
} from '../support/cli.js';
import { LONG } from '../support/long.js';

const ORDERED = 'tune --particles 30 --iterations 30 --height 7 --schedule ordered --polish 12';
const ENDLESS = 'tune --iterations 0 --height 6 --threads 1';
const TINY = 'tune --particles 5 --iterations 3 --height 6 --finals-budget 20000';
const databaseIn = (cwd) => join(cwd, 'data/tuner.db');

const tinyRun = sharedRun(TINY);
let undisturbedRun;
const undisturbed = () => (undisturbedRun ??= json(scratch(), ORDERED));

test(
  'SIGKILL at seeded moments, in the swarm and the finals, changes nothing and replays no finished game',
  LONG,
  async () => {
    const expected = await undisturbed();
    const cwd = scratch();
    const random = randomStream(1);
    const phases = new Set();
    for (const [kill, share] of [0.05, 0.15, 0.3, 0.45, 0.6, 0.7].entries()) {
      const run = start(cwd, kill === 0 ? ORDERED : 'resume');
      await until(() => expect(progressOf(cwd).pieces).toBeGreaterThan(share * expected.pieces));
      await sleep(20 * random());
      run.child.kill('SIGKILL');
      await run.ended;
      expect(query(cwd, 'PRAGMA integrity_check')).toEqual(['ok']);
      phases.add(progressOf(cwd).phase);
    }
    const resumed = await json(cwd, 'resume');
    expect([...phases]).toEqual(expect.arrayContaining(['swarm', 'finals']));
    expect(findings(resumed)).toEqual(findings(expected));
    expect(resumed.gamesPlayed).toBe(expected.gamesPlayed);
  },
);

test('an async run survives SIGKILL too', LONG, async () => {
  const cwd = scratch();
  const run = start(cwd, 'tune --particles 30 --iterations 30 --height 7 --no-finals');
  await untilEvaluated(cwd, 100);
  run.child.kill('SIGKILL');
  await run.ended;
  const resumed = await json(cwd, 'resume');
  expect(resumed).toMatchObject({ status: 'finished', evaluations: 900 });
  expect(query(cwd, 'SELECT count(*) FROM games')).toEqual([resumed.gamesPlayed]);
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 129],
])('%s in the middle of an endless game saves the run', LONG, async (signal, code) => {
  const cwd = scratch();
  const run = start(cwd, [
    'tune',
    '--start',
    'hidamari',
    '--height',
    '22',
    '--max-lines',
    '1e12',
    '--name',
    'my run',
    '--json',
  ]);
  await until(() => expect(run.output.stderr).toMatch(/pieces\/s.*evaluations.*cache hits/));
  run.child.kill(signal);
  const result = await run.ended;
  expect(result.code).toBe(code);
  expect(JSON.parse(result.stdout)).toMatchObject({ run: 'my run', status: 'interrupted' });
  expect(result.stderr).toMatch(/Next: .* resume 'my run'\n$/);
  expect(query(cwd, 'SELECT holder FROM checkpoints')).toEqual([null]);
});

test('a hail of Ctrl-C in the finals loses nothing', LONG, async () => {
  const cwd = scratch();
  const run = start(cwd, ORDERED);
  await until(() => expect(progressOf(cwd).phase).toBe('finals'));
  const hail = setInterval(() => run.child.kill('SIGINT'), 5);
  await run.ended.finally(() => clearInterval(hail));
  expect(progressOf(cwd).phase).toBe('finals');
  expect(findings(await json(cwd, 'resume'))).toEqual(findings(await undisturbed()));
});

describe('several processes', () => {
  test('a second resume is told who holds the run, while runs and export work', LONG, async () => {
    const cwd = scratch();
    const holder = start(cwd, ENDLESS);
    await untilEvaluated(cwd, 10);
    await expectRefusal(cwd, 'resume', new RegExp(`held by process ${holder.child.pid} on `));
    await expectRefusal(cwd, 'delete run-1', /held by process/);
    expect(await json(cwd, 'runs')).toMatchObject([{ status: 'running' }]);
    expect((await json(cwd, 'export')).best.weights).toHaveProperty('holes');
  });

  test('a holder that wakes after losing its run writes nothing', LONG, async () => {
    const cwd = scratch();
    const sleeper = start(cwd, ENDLESS);
    await untilEvaluated(cwd, 10);
    sleeper.child.kill('SIGTSTP');
    // Ages the heartbeat, rather than waiting for the lease to run out. It stays aged once the holder is asleep.
    await until(async () => {
      query(cwd, 'UPDATE checkpoints SET heartbeat = 0');
      await sleep(600);
      expect(query(cwd, 'SELECT heartbeat FROM checkpoints')).toEqual([0]);
    });
    await json(cwd, 'resume --max-time 0.001');
    const contents = () =>
      ['progress || swarm FROM checkpoints', 'count(*) FROM games', 'state FROM particles'].map((part) =>
        query(cwd, `SELECT ${part}`),
      );
    const before = contents();
    sleeper.child.kill('SIGCONT');
    expect(await sleeper.ended).toMatchObject({ code: 1, stderr: expect.stringContaining('taken over') });
    expect(contents()).toEqual(before);
  });

  test('eight runs started at once on a new database all finish', LONG, async () => {
    const cwd = scratch();
    const runs = await Promise.all(
      Array.from({ length: 8 }, (_, seed) =>
        json(cwd, `tune --particles 20 --iterations 10 --height 6 --seed ${seed}`),
      ),
    );
    expect(new Set(runs.map(({ run }) => run)).size).toBe(8);
    expect(runs.every(({ status }) => status === 'finished')).toBe(true);
  });
});

describe('a database that cannot be used is named, and left untouched', () => {
  const truncate = (bytes) => (cwd) => truncateSync(databaseIn(cwd), bytes(statSync(databaseIn(cwd)).size));
  test.each([
    ['cut in half', truncate((size) => size / 2), /cut short or damaged/],
    ['cut within its last page', truncate((size) => size - 100), /cut short or damaged/],
    ['cut within its header', truncate(() => 50), /not a database|cut short/],
    ['cut to one byte', truncate(() => 1), /not a database|cut short/],
    ['text', (cwd) => writeFileSync(databaseIn(cwd), 'my notes\n'.repeat(100)), /not a database/],
    ["somebody else's", (cwd) => query(cwd, 'PRAGMA application_id = 0'), /another program's/],
    ['newer', (cwd) => query(cwd, 'PRAGMA user_version = 99'), /format version 99.*upgrade/],
  ])('%s', LONG, async (_, spoil, message) => {
    const { cwd } = await tinyRun();
    spoil(cwd);
    const before = readFileSync(databaseIn(cwd));
    for (const command of [TINY, 'runs']) await expectRefusal(cwd, command, message);
    expect(readFileSync(databaseIn(cwd)).equals(before)).toBe(true);
    expect(readdirSync(join(cwd, 'data'))).toEqual(['tuner.db']);
  });

  test('in a read-only folder', async () => {
    const cwd = scratch();
    mkdirSync(join(cwd, 'data'), 0o555);
    chmodSync(cwd, 0o755);
    // Root may write anywhere, so the process loads what it needs and then becomes nobody.
    const program = `
      const { threadEvaluator } = await import('${new URL('../tuner/jobs/open.js', pathToFileURL(CLI))}');
      const { tune } = await import('${new URL('../tuner/index.js', pathToFileURL(CLI))}');
      const evaluator = threadEvaluator(1);
      await tune({ particles: 1, iterations: 1, height: 6 }, { db: 'warm.db', evaluator });
      if (process.getuid() === 0) process.setuid(65534);
      await tune({}, { evaluator }).catch((error) => console.log(error.message));
      await evaluator.close();`;
    writeFileSync(join(cwd, 'attempt.mjs'), program);
    expect((await launch(process.execPath, ['attempt.mjs'], { cwd }).ended).stdout).toMatch(
      /cannot write data\/tuner.db: .*read-only/,
    );
    expect(readdirSync(join(cwd, 'data'))).toEqual([]);
  });
});

describe('when the disk fills', () => {
  // A limit on file size fails writes as a full disk does, and needs no mount.
  const limited = (cwd, blocks, command) =>
    launch('sh', ['-c', `ulimit -f ${blocks}; exec "$0" "$@"`, process.execPath, CLI, ...command.split(' ')], { cwd })
      .ended;

  test('the run stops with the cause, and resumes to the same result', LONG, async () => {
    const cwd = scratch();
    expect(await limited(cwd, 1000, ORDERED)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/resume run-1\nerror: .*disk is full.*\n$/),
    });
    expect(query(cwd, 'PRAGMA integrity_check')).toEqual(['ok']);
    expect(findings(await json(cwd, 'resume'))).toEqual(findings(await undisturbed()));
  });

  test('an export leaves the old file whole', async () => {
    const cwd = scratch();
    writeFileSync(join(cwd, 'w.json'), 'old');
    for (const blocks of [0, 1]) {
      const result = await limited(cwd, blocks, 'export --weights dt10 --format c --out w.json');
      expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('disk is full') });
      expect([readdirSync(cwd), readFileSync(join(cwd, 'w.json'), 'utf8')]).toEqual([['w.json'], 'old']);
    }
  });
});

test('a closed pipe is no crash, and the run finishes', async () => {
  const cwd = scratch();
  const run = start(cwd, TINY);
  run.child.stdout.destroy();
  run.child.stderr.destroy();
  expect((await run.ended).code).toBe(0);
  expect((await cli(cwd, 'runs')).stdout).toContain('finished');
});
