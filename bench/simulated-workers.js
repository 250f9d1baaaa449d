// Real cluster workers whose games only take time, so that many fit on one machine.
import { setTimeout as sleep } from 'node:timers/promises';
import { ClusterWorker, Connection } from '../dist/tuner/evaluators/cluster/index.js';

const [url, count, milliseconds] = process.argv.slice(2);
const result = () => ({ lines: Math.floor(1000 * Math.random()), pieces: 1, capped: false });
const pool = {
  threads: 1,
  start: (games) => ({ results: sleep(games.length * milliseconds, games.map(result)), pieces: 0, cancel() {} }),
  async close() {},
};
const workers = Array.from(
  { length: count },
  () => new ClusterWorker(new Connection(url, console.error, { patient: true }), pool, console.error),
);
process.on('disconnect', () => Promise.all(workers.map((worker) => worker.close())).then(() => process.exit()));
