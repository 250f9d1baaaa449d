// Kills ordered runs at random moments, and checks the file each time and every final result.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { randomStream } from '../dist/game/randomizer.js';
import { listRuns } from '../dist/tuner/index.js';
import { CLI, scratchDatabase, sized } from './support.js';

const KILLS = Number(process.argv[2] ?? sized(200, 1));
const TUNE = 'tune --particles 40 --iterations 40 --height 7 --schedule ordered --polish 24'.split(' ');
const findings = ({ best, finals, evaluations }) => JSON.stringify({ best, finals, evaluations });
const expected = JSON.parse(
  execFileSync(process.execPath, [CLI, ...TUNE, '--json', '--db', scratchDatabase()], { stdio: 'pipe' }),
);

const random = randomStream('kills');
const landed = { 'start-up': 0, swarm: 0, finals: 0, done: 0 };
let [kills, runs] = [0, 0];
while (kills < KILLS) {
  const db = scratchDatabase();
  let run;
  while (run?.status !== 'finished') {
    const child = spawn(process.execPath, [CLI, ...(run ? ['resume'] : TUNE), '--db', db]);
    const exited = once(child, 'exit');
    // Most kills wait for the run to announce itself, or a slow machine would spend them all on start-up.
    if (random() < 0.9) await Promise.race([once(child.stderr, 'data'), exited]);
    const timer = kills < KILLS && setTimeout(() => child.kill('SIGKILL'), 500 * random());
    const [code, signal] = await exited;
    clearTimeout(timer);
    assert.ok(signal || code === 0);
    if (existsSync(db)) {
      const database = new Sqlite(db);
      assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
      database.close();
    }
    const before = run?.pieces ?? 0;
    [run] = await listRuns({ db });
    if (signal) landed[run?.pieces > before ? run.phase : 'start-up'] += 1;
    if (signal) kills++;
  }
  assert.equal(findings(run), findings(expected));
  runs++;
}
console.log(`${kills} kills over ${runs} runs: every integrity check clean, every result identical.`, landed);
