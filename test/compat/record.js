// Records what a release stores: node test/compat/record.js BUILT_CHECKOUT test/fixtures/COMMIT
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { furnishProject, SNAPSHOT_PROBLEM } from './releases.js';

const [checkout, out] = process.argv.slice(2).map((path) => resolve(path));
const project = mkdtempSync(join(tmpdir(), 'tetris-record-'));
const DATABASE = 'data/tuner.db';
// Two copies of SQLite in one process would drop each other's locks, so the recorder takes the release's own.
const Sqlite = createRequire(join(checkout, 'package.json'))('better-sqlite3');

const load = (path) => import(pathToFileURL(join(checkout, 'dist', path)));
const save = (name, value) => writeFileSync(join(out, name), `${JSON.stringify(value)}\n`);
const json = (command) =>
  JSON.parse(
    execFileSync(process.execPath, [join(checkout, 'dist/cli/main.js'), ...command.split(' '), '--json'], {
      stdio: 'pipe',
    }),
  );

function query(sql) {
  const database = new Sqlite(DATABASE);
  const value = database.prepare(sql).pluck().get();
  database.close();
  return value;
}

const OUR_STAGES = ['swarm', 'heats', 'refine', 'final', 'confirm', 'done'];
const PROGRAM_STAGES = ['swarm', 'final', 'confirm', 'done'];
const SWARM = { particles: 10, iterations: 6, schedule: 'ordered' };
const BEAM = { ...SWARM, features: 'holes,attack,rowTransitions,rowsOver10', searchWidth: 1, maxPieces: 30 };
/** Fewer evaluations leave no room for a race. */
const PROGRAM = { evaluations: 230, schedule: 'ordered' };

/** For each kind of run: the stages to stop it in, and its options. */
const KINDS = {
  lines: [OUR_STAGES, { ...SWARM, height: 8, maxLines: 500, finalsBudget: 1_500_000, start: 'hidamari' }],
  score: [OUR_STAGES, { ...SWARM, objective: 'score', features: 'classic,tetrises', maxLines: 20, finalsBudget: 1e5 }],
  attack: [OUR_STAGES, { ...BEAM, objective: 'attack', finalsBudget: 30_000 }],
  wins: [OUR_STAGES, { ...BEAM, objective: 'wins', finalsBudget: 300_000 }],
  module: [['swarm', 'done'], { ...SWARM, height: 6, preview: 0, finalsBudget: 100_000 }],
  program: [
    PROGRAM_STAGES,
    { ...PROGRAM, command: 'awk -v seed={seed} -f play.awk {config}', params: 'config.json', only: 'weights' },
  ],
  bot: [PROGRAM_STAGES, { ...PROGRAM, bot: 'node bot.js none {config}', params: 'bot.json', think: 0 }],
};

/** Calls `onResult` after each job of any run in this process. */
async function watchJobs(onResult) {
  const { prototype } = (await load('tuner/evaluators/dispatcher.js')).Dispatcher;
  for (const method of ['play', 'replicate', 'playGuideline', 'runProgram']) {
    const original = prototype[method];
    prototype[method] = function (job) {
      return original.call(this, job).finally(onResult);
    };
  }
}

/** Each run is named for its kind, and for the stage in which it is stopped. */
async function recordDatabase() {
  const { tune } = await load('tuner/index.js');
  let stopIfDue = () => {};
  await watchJobs(() => stopIfDue());
  const runs = {};
  for (const [kind, [stages, options]] of Object.entries(KINDS)) {
    for (const stage of stages) {
      const [name, stop] = [`${kind}-${stage}`, new AbortController()];
      let jobsLeft = stage !== 'swarm' ? 3 : options.evaluations ? 150 : 25;
      const stageNow = `SELECT coalesce(finals ->> 'stage', 'swarm') FROM runs WHERE name = '${name}'`;
      stopIfDue = () => query(stageNow) === stage && --jobsLeft === 0 && stop.abort();
      const environment = { signal: stop.signal, ...(kind === 'module' && { featureModule: 'tower.js' }) };
      await tune({ ...options, name, seed: Object.keys(runs).length, threads: 1 }, environment);
      runs[name] = json(`runs ${name}`);
      console.log(name, runs[name].status, runs[name].finals?.stage);
    }
  }
  save('database.json', { cachedGames: query('SELECT count(*) FROM games'), runs });
  copyFileSync(DATABASE, join(out, 'tuner.db'));
}

function recordFiles() {
  for (const kind of ['lines', 'score', 'attack', 'wins', 'module'])
    json(`export ${kind}-done --out ${join(out, `weights-${kind}.json`)}`);
  json('match tuned-score lee --games 2 --save games');
  copyFileSync('games/game-0001.json', join(out, 'saved-game.json'));
  save('saved-game-result.json', json('play --replay games/game-0001.json'));
}

async function recordSnapshot() {
  const { optimize } = await load('pso/index.js');
  const halfway = await optimize({ ...SNAPSHOT_PROBLEM, iterations: 10 });
  const { position, value, evaluations } = await optimize({ ...SNAPSHOT_PROBLEM, iterations: 20 });
  save('snapshot.json', { snapshot: halfway.snapshot(), after20Iterations: { position, value, evaluations } });
}

mkdirSync(out);
furnishProject(project, checkout);
process.chdir(project);
await recordSnapshot();
await recordDatabase();
recordFiles();
rmSync(project, { recursive: true });
