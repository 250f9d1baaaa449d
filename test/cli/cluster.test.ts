import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue, QueueEvents, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { runJob } from '../../src/tuner/index.js';
import { clusterEvaluator } from '../../src/tuner/jobs/cluster/index.js';
import { JOB_VERSION } from '../../src/tuner/jobs/cluster/protocol.js';
import { PREFIX, QUEUE, WORKERS_KEY, workerKey } from '../../src/tuner/jobs/cluster/redis-keys.js';
import {
  cli,
  expectRefusal,
  findings,
  json,
  progressOf,
  scratch,
  start,
  until,
  untilEvaluated,
} from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { freePort, startRedis, startWorker } from '../support/redis.js';

const RUN = 'tune --particles 24 --iterations 24 --height 7 --schedule ordered';
const game = {
  kind: 'game',
  weights: { holes: 10_000, height: 5000 },
  rules: { height: 6, preview: 1, randomizer: 'bag' },
  seed: '1',
  maxLines: 50,
};

function closing(resource) {
  onTestFinished(() => (resource.close ? resource.close() : resource.disconnect()));
  return resource;
}

const bullOptions = (port) => ({ connection: { host: '127.0.0.1', port }, prefix: PREFIX });

test('one machine loads neither BullMQ nor ioredis', LONG, async () => {
  const report =
    "data:text/javascript,import m from 'node:module';process.on('exit',()=>console.error(Object.keys(m._cache).join()))";
  const { stderr } = await cli(scratch(), 'tune --particles 2 --iterations 2 --height 6', {
    nodeFlags: ['--import', report],
  });
  expect(stderr).toContain('better-sqlite3');
  expect(stderr).not.toMatch(/bullmq|ioredis/);
});

test('with no Redis the user is told, and no run is made', async () => {
  const cwd = scratch();
  await expectRefusal(
    cwd,
    `tune --redis redis://:secret@127.0.0.1:${await freePort()}`,
    /cannot reach Redis at 127.0.0.1:\d+ \(ECONNREFUSED\)/,
    1,
  );
  expect(readdirSync(cwd)).toEqual([]);
});

describeWith(['redis-server'], 'a cluster', (program) => {
  test(
    'an ordered run equals the local one through a killed worker, an emptied Redis, a killed coordinator and a move',
    LONG,
    async () => {
      const expected = findings(await json(scratch(), RUN));
      const cwd = scratch();
      const redis = await startRedis(program);
      const first = start(cwd, `${RUN} --redis ${redis.url}`);
      await until(() => expect(first.output.stderr).toContain('No workers'));
      const [doomed] = await Promise.all([startWorker(redis.url), startWorker(redis.url)]);

      await untilEvaluated(cwd, 100);
      doomed.child.kill('SIGKILL');
      await untilEvaluated(cwd, progressOf(cwd).evaluations + 50);
      redis.child.kill('SIGKILL');
      await until(() => expect(first.output.stderr).toContain('Lost Redis'));
      await startRedis(program, { port: redis.port });
      await untilEvaluated(cwd, progressOf(cwd).evaluations + 50);
      first.child.kill('SIGKILL');
      await first.ended;

      const local = start(cwd, 'resume --threads 1');
      await untilEvaluated(cwd, progressOf(cwd).evaluations + 20);
      local.child.kill('SIGINT');
      expect((await local.ended).code).toBe(130);
      expect(findings(await json(cwd, `resume --redis ${redis.url}`))).toEqual(expected);
    },
  );

  test('runs that share a Redis stay apart, leave no jobs, and never show the password', LONG, async () => {
    const { url, port } = await startRedis(program, { password: 'hunter2' });
    const worker = await startWorker(url, 2);
    const commands = [
      'tune --particles 9 --iterations 9 --height 6 --schedule ordered --json',
      'evaluate --weights hidamari --height 6 --json',
    ];
    const cwd = scratch();
    const remote = await Promise.all(
      commands.map((command) => cli(cwd, command, { env: { TETRIS_TUNER_REDIS: url } })),
    );
    const local = await Promise.all(commands.map((command) => cli(scratch(), command)));
    const results = (outputs) =>
      outputs.map(({ stdout }) => ({ ...JSON.parse(stdout), seconds: 0, pieces: 0, gamesPlayed: 0 }));
    expect(results(remote)).toEqual(results(local));

    worker.child.kill('SIGINT');
    const written = [...remote, await worker.ended].map(({ stdout, stderr }) => stdout + stderr);
    expect(written.at(-1)).toMatch(/Left after [1-9]/);
    expect(written.join() + readFileSync(join(cwd, 'data/tuner.db'), 'latin1')).not.toContain('hunter2');
    expect((await closing(new Redis(url)).keys('*')).filter((key) => /owner|worker|[0-9a-f]{8}-/.test(key))).toEqual(
      [],
    );
    await expectRefusal(cwd, `tune --redis redis://:wrong@127.0.0.1:${port}`, /refused the user name or password/);
  });

  test('a worker refuses other rules and malformed jobs, and drops those of a coordinator that has gone', async () => {
    const { url, port } = await startRedis(program);
    const worker = await startWorker(url);
    const [queue, events] = [
      closing(new Queue(QUEUE, bullOptions(port))),
      closing(new QueueEvents(QUEUE, { ...bullOptions(port), lastEventId: '0' })),
    ];
    await events.waitUntilReady();
    const send = async (changes) =>
      (
        await queue.add('x', { rulesVersion: JOB_VERSION, owner: randomUUID(), jobs: [game], ...changes })
      ).waitUntilFinished(events);
    await expect(send({ rulesVersion: 99 })).rejects.toThrow(
      `rules version 99 and the worker ${JOB_VERSION}; give all machines the same release`,
    );
    await expect(send({ jobs: [{ ...game, module: 'x.js' }] })).rejects.toThrow(/malformed/);
    const endless = {
      kind: 'game',
      weights: { height: 10_000, bumpiness: 3680, holes: 6098 },
      rules: { ...game.rules, height: 22 },
      seed: '1',
      maxLines: 1e12,
    };
    await expect(send({ jobs: [endless] })).rejects.toThrow('abandoned');
    expect(worker.output.stderr).toContain('Refused a job (other rules');
  });

  test('refusals, impossible results and duplicates change nothing', async () => {
    const { url, port } = await startRedis(program);
    const redis = closing(new Redis(url));
    const presence = JSON.stringify({ threads: 1, rulesVersion: JOB_VERSION });
    await redis.multi().sadd(WORKERS_KEY, 'odd').set(workerKey('odd'), presence).exec();
    const ids = [];
    const misbehave = async (job) => {
      // A late, wrong answer to the attempt before this one.
      if (ids.length > 0)
        await redis.xadd(
          `${PREFIX}:${QUEUE}:events`,
          '*',
          'event',
          'completed',
          'jobId',
          ids.at(-1),
          'returnvalue',
          '[{"lines":1,"pieces":1,"capped":false}]',
        );
      if (ids.push(job.id) === 1) throw new Error('other rules: test');
      return ids.length === 2 ? [{ lines: 51, pieces: 1, capped: false }] : [runJob(game)];
    };
    closing(new Worker(QUEUE, misbehave, bullOptions(port)));
    const notices = [];
    const evaluator = closing(await clusterEvaluator(url, (notice) => notices.push(notice)));
    expect(await evaluator.run(game)).toEqual(runJob(game));
    expect(ids).toHaveLength(3);
    expect(notices.join()).toContain('A worker refused a job');
  });
});
