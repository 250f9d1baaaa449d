// One contract for every evaluator.

import { execFileSync } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BeamGame } from '../../../src/ai/beam/game.js';
import { replicate } from '../../../src/ai/life/replication.js';
import { clusterEvaluator } from '../../../src/tuner/jobs/cluster/index.js';
import { Dispatcher } from '../../../src/tuner/jobs/dispatcher.js';
import { runJob } from '../../../src/tuner/jobs/open.js';
import { ThreadPool } from '../../../src/tuner/jobs/threads.js';
import { FIRST_MODEL } from '../../../src/tuner/stats/importance.js';
import { until } from '../../support/cli.js';
import { LONG } from '../../support/long.js';
import { describeWith } from '../../support/programs.js';
import { startRedis, startWorker } from '../../support/redis.js';

const weights = { height: 10_000, bumpiness: 3680, holes: 6098 };
const game = (seed, height, maxLines) => ({
  kind: 'game',
  weights,
  rules: { height, preview: 1, randomizer: 'bag' },
  seed: `${seed}`,
  maxLines,
});
const endless = game(1, 22, 1e12);

/** `open` gives an evaluator with two threads, and a way to kill whatever is playing its games. */
function contract(open) {
  const opened = async () => {
    const made = await open();
    onTestFinished(() => made.evaluator.close());
    return made;
  };

  test('gives each game its own result, however they are batched', async () => {
    const { evaluator } = await opened();
    const games = Array.from({ length: 400 }, (_, seed) =>
      seed === 300 ? game(seed, 20, 100_000) : game(seed, 6, 20),
    );
    const results = await Promise.all(games.map((one) => evaluator.run(one)));
    expect(results).toEqual(games.map((one) => runJob(one)));
    expect(evaluator.piecesPlayed).toBeGreaterThanOrEqual(results.reduce((sum, { pieces }) => sum + pieces, 0));
    await until(() => expect(evaluator.threads).toBe(2));
    expect(evaluator.capacity).toBeGreaterThanOrEqual(2);
  });

  test('replicates as this thread does, among games', async () => {
    const { evaluator } = await opened();
    const { maxLines: _, ...player } = game(1, 8, 1);
    const replications = [[FIRST_MODEL.score], null].map((importance) => ({
      ...player,
      kind: 'replication',
      effort: 5,
      importance,
    }));
    const results = await Promise.all([evaluator.run(game(1, 6, 9)), ...replications.map((one) => evaluator.run(one))]);
    expect(results).toEqual([runJob(game(1, 6, 9)), ...replications.map((one) => replicate(one))]);
  });

  test('plays the guideline game', async () => {
    const { evaluator } = await opened();
    const player = { weights: { holes: 10_000, rowTransitions: 2000, attack: -5000 }, searchWidth: 2 };
    const specs = [
      { players: [player], seeds: ['a'], garbage: 0.3, maxTurns: 50 },
      { players: [player, { ...player, searchWidth: 1 }], seeds: ['a', 'b'], timed: true },
    ];
    const games = specs.map((spec) => new BeamGame(spec));
    for (const one of games) while (!one.over) one.advance();
    const results = await Promise.all(specs.map((spec) => evaluator.run({ kind: 'guideline', ...spec })));
    expect(results).toEqual(games.map(({ result }) => result));
  });

  test('knows hold, NES pieces and scoring', async () => {
    const { evaluator } = await opened();
    const rules = { height: 6, preview: 0, randomizer: 'nes', hold: true };
    const scored = { ...game(1, 6, 230), rules: { ...rules, scoring: 'guideline' } };
    const replication = { kind: 'replication', weights, rules, seed: '1', effort: 5, importance: [FIRST_MODEL.score] };
    const [played, replicated] = await Promise.all([evaluator.run(scored), evaluator.run(replication)]);
    expect([played, replicated]).toEqual([runJob(scored), replicate(replication)]);
    expect([played.score > 0, replicated.death.hold]).toEqual([true, expect.stringMatching(/^[IOTSZJL]$/)]);
  });

  test('counts pieces during a long game, cancels it, and plays on', async () => {
    const { evaluator } = await opened();
    const outcomes = Promise.allSettled([1, 2, 3].map(() => evaluator.run(endless)));
    await until(() => expect(evaluator.piecesPlayed).toBeGreaterThan(0));
    evaluator.cancel();
    expect((await outcomes).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected']);
    expect(await evaluator.run(game(1, 6, 50))).toEqual(runJob(game(1, 6, 50)));
  });

  test('plays a game again when what played it dies', LONG, async () => {
    const { evaluator, kill } = await opened();
    const long = game(2, 20, 1_200_000);
    const result = evaluator.run(long);
    await until(() => expect(evaluator.piecesPlayed).toBeGreaterThan(0));
    await kill();
    expect(await result).toMatchObject({ lines: 1_200_000, capped: true });
  });

  test('gives up on a game that always fails, and on no other', async () => {
    const { evaluator } = await opened();
    await Promise.all(Array.from({ length: 100 }, (_, seed) => evaluator.run(game(seed, 6, 1))));
    const outcomes = await Promise.allSettled([6, 99, 6, 6, 6, 6].map((height) => evaluator.run(game(1, height, 5))));
    expect(outcomes.map(({ value, reason }) => value?.lines ?? reason.message)).toEqual([
      5,
      expect.stringMatching(/failed 3 times/),
      5,
      5,
      5,
      5,
    ]);
  });

  test('rejects games once closed', async () => {
    const { evaluator } = await open();
    const playing = expect(evaluator.run(endless)).rejects.toThrow(/cancelled/);
    await evaluator.close();
    await playing;
    await expect(evaluator.run(endless)).rejects.toThrow(/closed/);
  });
}

describe('threads', () => {
  contract(() => {
    const threads = new ThreadPool(2);
    return {
      evaluator: new Dispatcher(threads),
      kill: () => Promise.all(threads.pool.threads.map((thread) => thread.terminate())),
    };
  });
});

describeWith(['redis-server'], 'cluster', (program) => {
  contract(async () => {
    const { url } = await startRedis(program);
    const worker = await startWorker(url, 2);
    return { evaluator: await clusterEvaluator(url), kill: () => worker.child.kill('SIGKILL') && startWorker(url, 2) };
  });
});

test('a pool can be closed at any moment of its start-up', LONG, () => {
  const program = `
    import('./dist/tuner/jobs/open.js').then(async ({ threadEvaluator }) => {
      for (let wait = 20; wait < 500; wait += 20) {
        const evaluator = threadEvaluator(4);
        await new Promise((resolve) => setTimeout(resolve, wait));
        await evaluator.close();
      }
      console.log('survived');
    });`;
  expect(execFileSync(process.execPath, ['-e', program], { encoding: 'utf8' })).toBe('survived\n');
});
