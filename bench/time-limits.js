// What does a time limit buy, is it kept, and does a separate measurement agree with each run's figure?
// node bench/time-limits.js FIRST_SEED [FLAGS OF TUNE]
import { execFileSync } from 'node:child_process';
import { measureLife } from '../dist/tuner/index.js';
import { formatAmount } from '../dist/tuner/stats/wording.js';
import { allOrFirst, CLI, median, scratchDatabase, sized, times } from './support.js';

const [firstSeed = 1, ...flags] = process.argv.slice(2);
const SEEDS = sized(5, 1);

async function measure(limit, seed) {
  const words = [CLI, 'tune', '--max-time', limit, '--seed', seed, '--db', scratchDatabase(), '--json', ...flags];
  const started = performance.now();
  const { best } = JSON.parse(execFileSync(process.execPath, words, { stdio: 'pipe' }));
  const seconds = (performance.now() - started) / 1000;
  const { meanLines } = await measureLife({
    weights: best.weights,
    ...best.rules,
    seed,
    precision: 0.25,
    maxTime: sized(15, 0.1),
  });
  const [low, high] = best.life?.interval ?? [0, null];
  console.error(
    limit,
    seed,
    seconds.toFixed(1),
    best.provenance.foundBy,
    [meanLines, low, high ?? 0].map(formatAmount),
  );
  return { seconds, meanLines, agrees: low <= meanLines && meanLines <= (high ?? meanLines), bounded: high === null };
}

const rows = {};
for (const limit of allOrFirst([5, 10, 20, 40])) {
  const runs = await times(SEEDS, (index) => measure(limit, Number(firstSeed) + index));
  const range = (key, format) =>
    [Math.min, Math.max].map((end) => format(end(...runs.map((run) => run[key])))).join(' to ');
  rows[`${limit} s`] = {
    seconds: range('seconds', (seconds) => seconds.toFixed(1)),
    'median life': formatAmount(median(runs.map(({ meanLines }) => meanLines))),
    lives: range('meanLines', formatAmount),
    'figures that hold': runs.filter(({ agrees }) => agrees).length,
    'only a bound': runs.filter(({ bounded }) => bounded).length,
  };
}
console.table(rows);
