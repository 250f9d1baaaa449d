// Runs on each thread of the pool.

import { workerData } from 'piscina';
import { BATCH_LIMIT_MS } from './dispatcher.js';
import type { ThreadKind } from './kinds.js';
import { type Job, type JobResult, moduleNeededBy, startJob } from './kinds.js';
import { featuresOn, type SentModule } from './thread-modules.js';

/** Shared with the coordinator, an entry for each slot. Each entry has one writer. */
export interface Gauges {
  readonly pieces: Float64Array;
  readonly cancelled: Int32Array;
}

export interface Task {
  readonly jobs: readonly Job<ThreadKind>[];
  readonly slot: number;
  /** The one that the jobs name, if any. */
  readonly module?: SentModule;
}

export default function playBatch({ jobs, slot, module }: Task): JobResult[] {
  const features = featuresOn(module);
  const gauges: Gauges = workerData;
  const deadline = performance.now() + BATCH_LIMIT_MS;
  const results: JobResult[] = [];
  for (const job of jobs) {
    const work = startJob(job, moduleNeededBy(job) ? features : undefined);
    while (!work.over) {
      // A finished job must not wait behind a long one: it is not safe until it has been reported.
      const holdsUpResults = results.length > 0 && performance.now() > deadline;
      if (holdsUpResults || Atomics.load(gauges.cancelled, slot)) return results;
      gauges.pieces[slot] += work.advance();
    }
    results.push(work.result);
  }
  return results;
}
