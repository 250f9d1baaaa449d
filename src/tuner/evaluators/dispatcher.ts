import type { BeamGameResult, BeamGameSpec } from '../../ai/beam/game.js';
import type { ReplicationResult } from '../../ai/life/replication.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import { InputError } from '../../game/errors.js';
import type { FullEvaluator, GameSpec, ReplicationJob } from './evaluator.js';
import type { Job, JobResult } from './jobs.js';
import type { ProgramJob, ProgramResult } from './processes/program.js';

export type AnyJob = Job | ProgramJob;
export type AnyResult = JobResult | ProgramResult;

/** Jobs that one thread plays in turn. */
export interface Batch<Result = AnyResult> {
  /** For the first jobs, at least one. A batch that turns out slow hands the rest back. */
  readonly results: Promise<readonly Result[]>;
  /** So far. */
  readonly pieces: number;
  cancel(): void;
}

/** A way to get batches played. It is never given more at once than it has threads. */
export interface Transport<Work = AnyJob, Result = AnyResult> {
  readonly threads: number;
  /** Set by the dispatcher, and called when `threads` grows. */
  onGrowth?: () => void;
  start(jobs: readonly Work[]): Batch<Result>;
  close(): Promise<void>;
}

interface Request {
  readonly job: AnyJob;
  failures: number;
  resolve(result: AnyResult): void;
  reject(error: Error): void;
}

export const MAX_BATCH = 64;
const MAX_ATTEMPTS = 3;
/** Long enough to hide a round trip, short enough that the swarm gets results soon. */
const BATCH_MS = 10;
/** After this long, the jobs that are left of a batch go back to the queue, where another thread may take them. */
export const BATCH_LIMIT_MS = 50;

/** Makes an evaluator of a transport: queues jobs, batches short ones, and retries those whose thread died. */
export class Dispatcher implements FullEvaluator {
  readonly #transport: Transport;
  readonly #running = new Map<Batch, Request[]>();
  #queue: Request[] = [];
  #finishedPieces = 0;
  #msPerJob = BATCH_MS;
  #dispatchPlanned = false;
  #closed = false;

  constructor(transport: Transport) {
    this.#transport = transport;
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

  play(game: GameSpec): Promise<GameResult> {
    return this.#enqueue(game) as Promise<GameResult>;
  }

  replicate(job: ReplicationJob): Promise<ReplicationResult> {
    return this.#enqueue(job) as Promise<ReplicationResult>;
  }

  playGuideline(game: BeamGameSpec): Promise<BeamGameResult> {
    return this.#enqueue(game) as Promise<BeamGameResult>;
  }

  runProgram(job: ProgramJob): Promise<ProgramResult> {
    return this.#enqueue(job) as Promise<ProgramResult>;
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

  #enqueue(job: AnyJob): Promise<AnyResult> {
    if (this.#closed) return Promise.reject(new Error('the evaluator is closed'));
    return new Promise((resolve, reject) => {
      this.#queue.push({ job, failures: 0, resolve, reject });
      this.#planDispatch();
    });
  }

  /** Waits for the caller to finish asking, so that there is something to batch. */
  #planDispatch(): void {
    if (this.#dispatchPlanned) return;
    this.#dispatchPlanned = true;
    queueMicrotask(() => {
      this.#dispatchPlanned = false;
      for (let idle = this.threads - this.#running.size; idle > 0 && this.#queue.length > 0; idle--) {
        // A job that has failed is sent alone, so that no other fails with it.
        const size = this.#queue[0].failures > 0 ? 1 : Math.min(this.#batchSize, Math.ceil(this.#queue.length / idle));
        void this.#run(this.#queue.splice(0, size));
      }
    });
  }

  async #run(requests: Request[]): Promise<void> {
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
