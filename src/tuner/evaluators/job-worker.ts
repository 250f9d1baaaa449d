// Runs on each thread of the pool.

import { workerData } from 'piscina';
import type { OwnFeatures } from '../../ai/features/features.js';
import { type Bundle, runBundle } from '../weights/bundle.js';
import { BATCH_LIMIT_MS } from './dispatcher.js';
import { type Job, type JobResult, startJob } from './jobs.js';

/** Shared with the coordinator, an entry for each slot. Each entry has one writer. */
export interface Gauges {
  readonly pieces: Float64Array;
  readonly cancelled: Int32Array;
}

export interface Task {
  readonly jobs: readonly Job[];
  /** Those that the jobs name. */
  readonly bundles: readonly Bundle[];
  readonly slot: number;
}

const modules = new Map<string | undefined, OwnFeatures>();

export default function playBatch({ jobs, bundles, slot }: Task): JobResult[] {
  for (const bundle of bundles)
    if (!modules.has(bundle.fingerprint)) modules.set(bundle.fingerprint, runBundle(bundle));
  const gauges: Gauges = workerData;
  const deadline = performance.now() + BATCH_LIMIT_MS;
  const results: JobResult[] = [];
  for (const job of jobs) {
    const work = startJob(job, modules.get(job.featureModule));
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
