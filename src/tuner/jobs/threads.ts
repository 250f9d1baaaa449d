import type { ResourceLimits } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import { usableCores } from '../../pso/driver/cores.js';
import { startPool } from '../../pso/driver/thread-pool.js';
import type { Notify } from '../input/names.js';
import type { Batch, Transport } from './dispatcher.js';
import type { Gauges, Task } from './job-worker.js';
import type { ThreadKind } from './kinds.js';
import { type Job, type JobResult, moduleNeededBy } from './kinds.js';
import { ModuleSender } from './module-sender.js';

/** A smaller young generation promotes the states that splitting saves, which costs a sixth of its speed. */
const HEAP = { maxYoungGenerationSizeMb: 24 };
/** This heap is far above the need of any job of ours, and makes V8 collect sooner. A user's features may need more. */
const OWN_JOBS_HEAP = { ...HEAP, maxOldGenerationSizeMb: 512 };

export class ThreadPool implements Transport<Job<ThreadKind>, JobResult> {
  readonly pool: Piscina<Task, JobResult[]>;
  /** Beyond the cores, one more thread may start each time that a new one has done its first batch. Hundreds at once would never begin. */
  ready: number;
  readonly #usedSlots = new Set<number>();
  readonly #gauges: Gauges;
  readonly #freeSlots: number[];
  readonly #modules: ModuleSender;
  /** This pool does the jobs that need a feature module. */
  #modulePool: Piscina<Task, JobResult[]> | undefined;

  constructor(
    readonly threads: number = usableCores(),
    notify?: Notify,
  ) {
    this.#gauges = {
      pieces: new Float64Array(new SharedArrayBuffer(8 * threads)),
      cancelled: new Int32Array(new SharedArrayBuffer(4 * threads)),
    };
    this.#freeSlots = Array.from({ length: threads }, (_, slot) => slot);
    this.ready = Math.min(threads, usableCores());
    this.#modules = new ModuleSender(notify);
    this.pool = this.#startPool(OWN_JOBS_HEAP);
  }

  start(jobs: readonly Job<ThreadKind>[]): Batch<JobResult> {
    const { pieces, cancelled } = this.#gauges;
    const slot = this.#freeSlots.pop() as number;
    let finalPieces: number | undefined;
    pieces[slot] = 0;
    Atomics.store(cancelled, slot, 0);
    const featureModule = jobs.map(moduleNeededBy).find(Boolean);
    const results = featureModule ? this.#runWith(featureModule, jobs, slot) : this.pool.run({ jobs, slot });
    return {
      results: results.finally(() => {
        finalPieces = pieces[slot];
        this.#freeSlots.push(slot);
        if (!this.#usedSlots.has(slot)) this.ready = Math.min(this.ready + 1, this.threads);
        this.#usedSlots.add(slot);
      }),
      get pieces(): number {
        return finalPieces ?? pieces[slot];
      },
      cancel(): void {
        if (finalPieces === undefined) Atomics.store(cancelled, slot, 1);
      },
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.pool.destroy(), this.#modulePool?.destroy()]);
  }

  #startPool(resourceLimits: ResourceLimits): Piscina<Task, JobResult[]> {
    const { threads } = this;
    return startPool({ module: 'tuner/jobs/job-worker.js', threads, data: this.#gauges, resourceLimits });
  }

  /** The batch ends before any job that needs another module. */
  #runWith(fingerprint: string, all: readonly Job<ThreadKind>[], slot: number): Promise<JobResult[]> {
    const other = all.findIndex((job) => (moduleNeededBy(job) ?? fingerprint) !== fingerprint);
    const jobs = other > 0 ? all.slice(0, other) : all;
    this.#modulePool ??= this.#startPool(HEAP);
    const pool = this.#modulePool;
    return this.#modules.sending(fingerprint, (module) => pool.run({ jobs, slot, module }));
  }
}
