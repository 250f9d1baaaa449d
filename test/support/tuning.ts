import { join } from 'node:path';
import { afterAll } from 'vitest';
import { runJob, threadEvaluator } from '../../src/tuner/jobs/open.js';
import { scratch } from './cli.js';

/** An evaluator as a caller would write it. */
export function ownEvaluator() {
  return { threads: 1, capacity: 1, piecesPlayed: 0, run: async (job) => runJob(job), cancel() {} };
}

/** Threads for a whole file of tests, and a way to put a run on them with a database of its own. */
export function sharedThreads() {
  const evaluator = threadEvaluator();
  afterAll(() => evaluator.close());
  return { evaluator, environment: (cwd = scratch()) => ({ db: join(cwd, 'data/tuner.db'), evaluator }) };
}
