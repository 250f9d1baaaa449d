// How long the page's server takes to answer, with 500 runs of which the last has two million evaluations.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import Sqlite from 'better-sqlite3';
import { tune } from '../dist/tuner/index.js';
import { CLI, median, scratchDatabase, sized, times } from './support.js';

const [RUNS, EVALUATIONS, db] = [sized(500, 2), sized(2e6, 100), scratchDatabase()];
await tune({ particles: 200, iterations: 2, height: 6, preview: 0, finalsBudget: sized(2e6, 1e4) }, { db });
const upTo = (last) => `WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < ${last})`;
new Sqlite(db)
  .exec(`
    ${upTo(RUNS)} INSERT INTO runs SELECT i, 'copy-' || i, created, settings, finals FROM n, runs;
    ${upTo(RUNS)} INSERT INTO checkpoints SELECT i, progress, swarm, heartbeat, holder, 0 FROM n, checkpoints;
    UPDATE checkpoints SET progress = json_set(progress, '$.evaluations', ${EVALUATIONS}) WHERE run = ${RUNS};
    ${upTo(EVALUATIONS + 1)} INSERT INTO history
      SELECT ${RUNS}, i - 1, i % 200, i / 200, i / 1e3, '10000,' || (random() % 9999) || ',' || (random() % 9999), abs(random() % 500), 500 FROM n;`)
  .close();

const server = spawn(process.execPath, [CLI, 'ui', '--port', '0', '--db', db]);
const { origin, searchParams } = new URL(`${await once(server.stdout, 'data')}`.trim());
const headers = { authorization: `Bearer ${searchParams.get('token')}` };
const sorted = ['fitness', 'holes', 'evaluation'].map((sort) => `runs/${RUNS}/evaluations?sort=${sort}`);
for (const path of ['runs?latest=21', `runs/${RUNS}`, ...sorted, 'players?game=either']) {
  const milliseconds = await times(9, async () => {
    const began = performance.now();
    const response = await fetch(`${origin}/api/${path}`, { headers });
    const text = await response.text();
    if (!response.ok) throw new Error(text);
    return performance.now() - began;
  });
  console.log(`${path}: ${median(milliseconds).toFixed(0)} ms, and ${milliseconds[0].toFixed(0)} ms the first time`);
}
server.kill();
