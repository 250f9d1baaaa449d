import { randomUUID } from 'node:crypto';
import { type Job, Worker } from 'bullmq';
import { ReplyError } from 'ioredis';
import { type Notify, quote } from '../../input/names.js';
import { loadedModule } from '../../weights/feature-module.js';
import type { AnyResult, Transport } from '../dispatcher.js';
import type { Connection } from './connection.js';
import { ABANDONED, gameBatchSchema, JOB_VERSION, OTHER_RULES, programBatchSchema } from './protocol.js';
import { ownerKey, POLL_MS, PREFIX, PRESENCE_MS, queueFor, WORKERS_KEY, workerKey } from './redis-keys.js';

const PIECES_WORTH_REPORTING = 10_000;

/** Takes jobs from any coordinator and plays them on a pool, so that this thread stays free to renew their locks. */
export class ClusterWorker {
  jobsDone = 0;
  readonly #id = randomUUID();
  readonly #connection: Connection;
  readonly #pool: Transport;
  readonly #notify: Notify;
  readonly #program: string | undefined;
  readonly #worker: Worker;
  readonly #stopPolling: () => void;
  readonly #cancellers = new Set<() => void>();
  #lastRefusal = '';
  #leaving = false;

  /** `program` is the id of the one that the pool runs, unless it plays our own games. */
  constructor(connection: Connection, pool: Transport, notify: Notify, program?: string) {
    this.#program = program;
    this.#connection = connection;
    this.#pool = pool;
    this.#notify = notify;
    this.#worker = new Worker(queueFor(program), (job) => this.#play(job), {
      connection: connection.redis,
      prefix: PREFIX,
      concurrency: pool.threads,
      lockDuration: PRESENCE_MS,
      stalledInterval: PRESENCE_MS / 2,
      maxStalledCount: 3,
      runRetryDelay: POLL_MS,
    });
    this.#worker.on('error', (error) => this.#pauseAfter(error));
    this.#stopPolling = connection.repeat(() => this.#announce());
  }

  /** Hands back the jobs in hand, which go to other workers. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    this.#leaving = true;
    this.#stopPolling();
    const closing = this.#worker.close(!this.#connection.isUp);
    for (const cancel of this.#cancellers) cancel();
    await this.#connection.close([closing, redis.del(workerKey(this.#id)), redis.srem(WORKERS_KEY, this.#id)]);
    await this.#pool.close();
  }

  /** BullMQ would try a refused command again at once, for ever. The next poll wakes it. */
  #pauseAfter(error: Error): void {
    // A job whose lock was lost is sent again, and is no failure of Redis's.
    if (!(error instanceof ReplyError)) return;
    this.#connection.report(error as Error);
    void this.#worker.pause(true);
  }

  async #announce(): Promise<void> {
    if (!this.#connection.isUp) return;
    if (this.#worker.isPaused()) void this.#worker.resume();
    const presence = JSON.stringify({ threads: this.#pool.threads, rulesVersion: JOB_VERSION, program: this.#program });
    const { redis } = this.#connection;
    await Promise.all([redis.set(workerKey(this.#id), presence, 'PX', PRESENCE_MS), redis.sadd(WORKERS_KEY, this.#id)]);
  }

  #refuse(reason: string): Error {
    if (reason !== this.#lastRefusal) this.#notify(`Refused a job (${reason}).`);
    this.#lastRefusal = reason;
    return new Error(reason);
  }

  async #play(job: Job): Promise<readonly AnyResult[]> {
    const version: unknown = job.data?.rulesVersion;
    if (typeof version === 'number' && version !== JOB_VERSION) {
      throw this.#refuse(
        `${OTHER_RULES}: the job has rules version ${version} and the worker ${JOB_VERSION}; give all machines the same release`,
      );
    }
    const { data, error } = (this.#program ? programBatchSchema : gameBatchSchema).safeParse(job.data);
    if (!data) throw this.#refuse(`it is malformed at ${quote(error.issues[0].path.join('.'))}`);
    const missing = data.jobs
      .map((one) => 'featureModule' in one && one.featureModule)
      .find((module) => module && !loadedModule(module));
    if (missing)
      throw this.#refuse(
        `${OTHER_RULES}: the job needs the feature module ${missing}; start the worker with the same --feature-module`,
      );
    if (this.#leaving) throw new Error(ABANDONED);

    const batch = this.#pool.start(data.jobs);
    const cancel = (): void => batch.cancel();
    const stopWatching = this.#connection.repeat(async () => {
      if (!(await this.#connection.redis.exists(ownerKey(data.owner)))) cancel();
      else if (batch.pieces > PIECES_WORTH_REPORTING) await job.updateProgress(batch.pieces);
    });
    this.#cancellers.add(cancel);
    try {
      const results = await batch.results;
      if (results.length === 0) throw new Error(ABANDONED);
      this.jobsDone += results.length;
      return results;
    } finally {
      this.#cancellers.delete(cancel);
      stopWatching();
    }
  }
}
