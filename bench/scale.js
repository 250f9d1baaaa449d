// The coordinator: its rate on games of a few pieces, how it grows with the run, and how soon commands answer.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import Sqlite from 'better-sqlite3';
import { CLI, median, scratchDatabase, sized, times } from './support.js';

const SHORT_GAMES = '--height 6 --preview 0 --max-lines 1 --no-retire --no-finals'.split(' ');
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

async function command(...words) {
  const child = spawn(process.execPath, ['--import', REPORT_MEMORY, CLI, ...words.map(String), '--json']);
  const [stdout, stderr] = await Promise.all(
    [child.stdout, child.stderr].map(async (stream) => (await stream.toArray()).join('')),
  );
  return { ...JSON.parse(stdout), megabytes: Math.round(Number(stderr.trim().split('\n').at(-1)) / 1024) };
}

const sizes = {};
let db;
for (const [particles, iterations, threads] of sized(
  [
    [200, 100, 1],
    [200, 100, 2],
    [2000, 100, 2],
    [2000, 1000, 2],
  ],
  [[20, 2, 1]],
)) {
  db = scratchDatabase();
  const run = await command(
    'tune',
    ...SHORT_GAMES,
    '--particles',
    particles,
    '--iterations',
    iterations,
    '--threads',
    threads,
    '--db',
    db,
  );
  sizes[`${particles} × ${iterations}, ${threads} threads`] = {
    'evaluations/s': Math.round(run.evaluations / run.seconds),
    'games cached': run.gamesPlayed,
    'peak MB': run.megabytes,
  };
}
console.table(sizes);

const database = new Sqlite(db);
const evaluations = database.prepare("SELECT progress ->> 'evaluations' FROM checkpoints").pluck();
const [before, started] = [evaluations.get(), performance.now()];
const resumed = spawn(process.execPath, [CLI, 'resume', '--iterations', '0', '--db', db], { stdio: 'ignore' });
while (evaluations.get() === before) await new Promise((resolve) => setTimeout(resolve, 5));
console.log(`resume of the largest run, to its first committed result: ${Math.round(performance.now() - started)} ms`);
resumed.kill('SIGINT');
await once(resumed, 'exit');

const helps = await times(sized(21, 1), () => {
  const asked = performance.now();
  execFileSync(process.execPath, [CLI, '--help']);
  return performance.now() - asked;
});
console.log(`--help: ${Math.round(median(helps))} ms`);

const longGames = '--start hidamari --particles 24 --iterations 1 --games 8 --bounds 0.3..1 --no-finals'.split(' ');
const rates = await times(sized(3, 1), (_) =>
  times(2, async (index) => {
    const { pieces, seconds } = await command(
      'tune',
      ...longGames,
      '--max-time',
      sized(8, 0.5),
      '--threads',
      index + 1,
      '--db',
      scratchDatabase(),
    );
    return pieces / seconds;
  }),
);
console.log(`two threads against one: ${median(rates.map(([one, two]) => two / one)).toFixed(2)}×`);
