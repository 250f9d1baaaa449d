// A cluster on this machine against local threads, and the coordinator's rate with 64 simulated workers.
import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { evaluate, loadWeights, tune } from '../dist/tuner/index.js';
import { clusterEvaluator } from '../dist/tuner/jobs/cluster/index.js';
import { CLI, median, scratchDatabase, sized, times } from './support.js';

const WORKERS = sized(64, 2);
const PORT = process.argv[2] ?? '6390';
const redis = `redis://127.0.0.1:${PORT}`;
const children = [spawn('redis-server', ['--port', PORT, '--bind', '127.0.0.1', '--save', ''])];
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
});
await sleep(500);
if (children[0].exitCode !== null) throw new Error(`Redis did not start; give a free port in place of ${PORT}`);

async function withThreads(threads, use) {
  const evaluator = await clusterEvaluator(redis);
  while (evaluator.threads !== threads) await sleep(100);
  return use(evaluator).finally(() => evaluator.close());
}

const workers = [1, 2].map(() => spawn(process.execPath, [CLI, 'worker', '--threads', '1', '--redis', redis]));
children.push(...workers);
const longGames = { weights: loadWeights('hidamari').weights, height: 22, games: 8, maxLines: sized(1_000_000, 100) };
const ratios = await times(sized(3, 1), async () => {
  const local = await evaluate({ ...longGames, threads: 2 });
  const remote = await withThreads(2, (evaluator) => evaluate(longGames, { evaluator }));
  return local.seconds / remote.seconds;
});
console.log(`two one-thread workers against two local threads: ${(100 * median(ratios)).toFixed(0)}%`);
await Promise.all(workers.map((worker) => worker.kill('SIGINT') && once(worker, 'exit')));

const rows = {};
for (const milliseconds of sized([1000, 100, 20, 0], [20])) {
  const simulator = fork(new URL('simulated-workers.js', import.meta.url), [redis, `${WORKERS}`, `${milliseconds}`]);
  children.push(simulator);
  rows[`${milliseconds} ms a game`] = await withThreads(WORKERS, async (evaluator) => {
    const before = process.cpuUsage();
    const { evaluations, seconds } = await tune(
      { particles: 2000, iterations: 0, maxTime: sized(8, 0.5), finals: false },
      { db: scratchDatabase(), evaluator },
    );
    const { user, system } = process.cpuUsage(before);
    return {
      'evaluations/s': Math.round(evaluations / seconds),
      ideal: Math.round((1000 * WORKERS) / milliseconds),
      "coordinator's core, %": Math.round((user + system) / 1e4 / seconds),
    };
  });
  simulator.disconnect();
  await once(simulator, 'exit');
}
console.table(rows);
process.exit();
