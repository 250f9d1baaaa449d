// Real cluster workers whose games only take time, so that many fit on one machine.
import { setTimeout as sleep } from 'node:timers/promises';
import { ClusterWorker, connect } from '../dist/tuner/jobs/cluster/index.js';

const [url, count, milliseconds] = process.argv.slice(2);
const result = () => ({ lines: Math.floor(1000 * Math.random()), pieces: 1, capped: false });
const pool = {
  threads: 1,
  start: (games) => ({ results: sleep(games.length * milliseconds, games.map(result)), pieces: 0, cancel() {} }),
  async close() {},
};
const join = async () => new ClusterWorker(await connect(url, console.error, { patient: true }), pool, console.error);
const workers = await Promise.all(Array.from({ length: count }, join));
process.on('disconnect', () => Promise.all(workers.map((worker) => worker.close())).then(() => process.exit()));
