// Runs on each thread of the pool.

import { writeSync } from 'node:fs';
import { Writable } from 'node:stream';
import { workerData } from 'piscina';
import type { OwnFeatures } from '../../ai/features/features.js';
import { divertPrinting } from '../weights/modules/printing.js';
import { type CompiledModule, describeLoadError, runModule } from '../weights/modules/run.js';
import { type CallGauge, withGauge } from '../weights/modules/stalls.js';
import { BATCH_LIMIT_MS } from './dispatcher.js';
import { type Job, type JobResult, startJob } from './jobs.js';

/** Shared with the coordinator, an entry for each slot. Each entry has one writer. */
export interface Gauges {
  readonly pieces: Float64Array;
  readonly cancelled: Int32Array;
}

export interface Task {
  readonly jobs: readonly Job[];
  readonly slot: number;
  /** The one that the jobs name, if any. */
  readonly module?: { readonly fingerprint: string; readonly compiled: CompiledModule; readonly gauge: CallGauge };
}

const featuresBy = new Map<string, OwnFeatures>();

/** A thread's own streams wait for its event loop, which a long game holds up. */
function directStderr(): Writable {
  return new Writable({
    write(chunk: Uint8Array, _encoding, done): void {
      try {
        writeSync(2, chunk);
      } catch {
        // Nobody is reading, or not fast enough.
      }
      done();
    },
  });
}

function loadOnce(fingerprint: string, compiled: CompiledModule): OwnFeatures {
  if (featuresBy.size === 0) divertPrinting(directStderr());
  try {
    const features = featuresBy.get(fingerprint) ?? runModule(compiled);
    featuresBy.set(fingerprint, features);
    return features;
  } catch (error) {
    throw new Error(`a thread cannot load the feature module: ${describeLoadError(error)}`);
  }
}

export default function playBatch({ jobs, slot, module }: Task): JobResult[] {
  const features = module && withGauge(() => loadOnce(module.fingerprint, module.compiled), module.gauge);
  const gauges: Gauges = workerData;
  const deadline = performance.now() + BATCH_LIMIT_MS;
  const results: JobResult[] = [];
  for (const job of jobs) {
    const work = startJob(job, job.featureModule ? features : undefined);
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
