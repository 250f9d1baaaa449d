import { InputError } from '../../game/errors.js';
import type { Evaluator } from './evaluator.js';
import type { Job, JobResult, Kind } from './kinds.js';

/** Jobs that one thread plays in turn. */
export interface Batch<Result = JobResult> {
  /** The results are those of the first jobs, at least one. A batch that turns out slow hands the rest back. */
  readonly results: Promise<readonly Result[]>;
  /** The batch has played this many pieces so far. */
  readonly pieces: number;
  cancel(): void;
}

/** A way to get batches played. It is never given more at once than it has threads. */
export interface Transport<Work = Job, Result = JobResult> {
  readonly threads: number;
  /** Fewer batches than there are threads may be allowed at once, while those are starting. */
  readonly ready?: number;
  /** Set by the dispatcher, and called when `threads` grows. */
  onGrowth?: () => void;
  start(jobs: readonly Work[]): Batch<Result>;
  close(): Promise<void>;
}

interface Request {
  readonly job: Job;
  failures: number;
  resolve(result: JobResult): void;
  reject(error: Error): void;
}

export const MAX_BATCH = 64;
const MAX_ATTEMPTS = 3;
/** Long enough to hide a round trip, short enough that the swarm gets results soon. */
const BATCH_MS = 10;
/** After this long, the jobs that are left of a batch go back to the queue, where another thread may take them. */
export const BATCH_LIMIT_MS = 50;

/** Makes an evaluator of a transport: queues jobs, batches short ones, and retries those whose thread died. */
export class Dispatcher implements Evaluator {
  readonly #transport: Transport;
  readonly #running = new Map<Batch, Request[]>();
  #queue: Request[] = [];
  #finishedPieces = 0;
  #msPerJob = BATCH_MS;
  #dispatchPlanned = false;
  #closed = false;

  /** A transport takes some kinds of job only, and whoever opens the evaluator picks one that suits the jobs. */
  constructor(transport: Transport<never>) {
    this.#transport = transport as Transport;
    transport.onGrowth = (): void => this.#planDispatch();
  }

  get threads(): number {
    return this.#transport.threads;
  }

  get capacity(): number {
    return Math.max(1, this.threads * this.#batchSize);
  }

  get piecesPlayed(): number {
    return [...this.#running.keys()].reduce((pieces, batch) => pieces + batch.pieces, this.#finishedPieces);
  }

  run<K extends Kind>(job: Job<K>): Promise<JobResult<K>> {
    if (this.#closed) return Promise.reject(new Error('the evaluator is closed'));
    return new Promise<JobResult>((resolve, reject) => {
      this.#queue.push({ job: job as Job, failures: 0, resolve, reject });
      this.#planDispatch();
    });
  }

  cancel(): void {
    const cancelled = new Error('the game was cancelled');
    for (const [batch, requests] of this.#running) {
      batch.cancel();
      this.#queue.push(...requests.splice(0));
    }
    for (const request of this.#queue.splice(0)) request.reject(cancelled);
  }

  close(): Promise<void> {
    this.#closed = true;
    this.cancel();
    return this.#transport.close();
  }

  get #batchSize(): number {
    return Math.min(Math.max(Math.floor(BATCH_MS / this.#msPerJob), 1), MAX_BATCH);
  }

  /** Waits for the caller to finish asking, so that there is something to batch. */
  #planDispatch(): void {
    if (this.#dispatchPlanned) return;
    this.#dispatchPlanned = true;
    queueMicrotask(() => {
      this.#dispatchPlanned = false;
      for (
        let idle = (this.#transport.ready ?? this.threads) - this.#running.size;
        idle > 0 && this.#queue.length > 0;
        idle--
      ) {
        // A job that has failed is sent alone, so that no other fails with it.
        const size = this.#queue[0].failures > 0 ? 1 : Math.min(this.#batchSize, Math.ceil(this.#queue.length / idle));
        void this.#runBatch(this.#queue.splice(0, size));
      }
    });
  }

  async #runBatch(requests: Request[]): Promise<void> {
    const started = performance.now();
    const batch = this.#transport.start(requests.map(({ job }) => job));
    this.#running.set(batch, requests);
    try {
      const results = await batch.results;
      const msPerJob = (performance.now() - started) / Math.max(results.length, 1);
      // The estimate rises at once after a long job, and falls by at most half after short ones.
      this.#msPerJob = Math.max(msPerJob, Math.min(this.#msPerJob, 2 * BATCH_MS) / 2);
      for (const result of results) requests.shift()?.resolve(result);
    } catch (error) {
      // Another attempt cannot mend the user's input.
      const isFinal = error instanceof InputError;
      for (const request of requests) request.failures += isFinal ? MAX_ATTEMPTS : 1;
      const failure = isFinal
        ? error
        : new Error(`a game failed ${MAX_ATTEMPTS} times, and has no score: ${(error as Error).message}`);
      for (const request of requests) if (request.failures >= MAX_ATTEMPTS) request.reject(failure);
    }
    this.#finishedPieces += batch.pieces;
    this.#running.delete(batch);
    this.#queue = [...requests.filter(({ failures }) => failures < MAX_ATTEMPTS), ...this.#queue];
    this.#planDispatch();
  }
}

/** A transport whose jobs are long takes only the first of a batch. A cancelled job gives no result. */
export function batchOfOne<Result>(run: (signal: AbortSignal) => Promise<Result | undefined>): Batch<Result> {
  const controller = new AbortController();
  const results = run(controller.signal).then((result) => (result ? [result] : []));
  return { results, pieces: 0, cancel: (): void => controller.abort() };
}
