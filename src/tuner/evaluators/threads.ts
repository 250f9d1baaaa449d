import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import { startPool } from '../../pso/driver/thread-pool.js';
import type { Bundle } from '../weights/bundle.js';
import { loadedModule } from '../weights/feature-module.js';
import type { Batch, Transport } from './dispatcher.js';
import type { Gauges, Task } from './job-worker.js';
import type { Job, JobResult } from './jobs.js';

/**
 * A smaller young generation promotes the states that splitting saves, which costs a sixth of its speed. The limit on
 * the old one is far above any job's need, and makes V8 collect it sooner.
 */
const HEAP = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 512 };

function bundlesFor(jobs: readonly Job[]): Bundle[] {
  return [...new Set(jobs.map(({ featureModule }) => featureModule && loadedModule(featureModule)))].flatMap(
    (module) => (module ? [{ fingerprint: module.fingerprint, path: module.path, code: module.code }] : []),
  );
}

export class ThreadPool implements Transport<Job, JobResult> {
  readonly pool: Piscina<Task, JobResult[]>;
  readonly #gauges: Gauges;
  readonly #freeSlots: number[];

  constructor(readonly threads: number = availableParallelism()) {
    this.#gauges = {
      pieces: new Float64Array(new SharedArrayBuffer(8 * threads)),
      cancelled: new Int32Array(new SharedArrayBuffer(4 * threads)),
    };
    this.#freeSlots = Array.from({ length: threads }, (_, slot) => slot);
    this.pool = startPool({
      module: 'tuner/evaluators/job-worker.js',
      threads,
      data: this.#gauges,
      resourceLimits: HEAP,
    });
  }

  start(jobs: readonly Job[]): Batch<JobResult> {
    const { pieces, cancelled } = this.#gauges;
    const slot = this.#freeSlots.pop() as number;
    let finalPieces: number | undefined;
    pieces[slot] = 0;
    Atomics.store(cancelled, slot, 0);
    return {
      results: this.pool.run({ jobs, bundles: bundlesFor(jobs), slot }).finally(() => {
        finalPieces = pieces[slot];
        this.#freeSlots.push(slot);
      }),
      get pieces(): number {
        return finalPieces ?? pieces[slot];
      },
      cancel(): void {
        if (finalPieces === undefined) Atomics.store(cancelled, slot, 1);
      },
    };
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
