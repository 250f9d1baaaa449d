import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const CLI = new URL('../dist/cli/main.js', import.meta.url).pathname;

/** The tests start every script with BENCH_SIZE=tiny, which shows that it still runs, and measures nothing. */
export const sized = (usual, tiny) => (process.env.BENCH_SIZE === 'tiny' ? tiny : usual);

/** All of a list, or at the tiny size its first item. */
export const allOrFirst = (items) => sized(items, items.slice(0, 1));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the jobs one after another, as a benchmark must. */
export async function times(count, job) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await job(index));
  return results;
}

/** The path of a new database, which goes when the process ends. */
export function scratchDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'tetris-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'bench.db');
}
process.setMaxListeners(0);
