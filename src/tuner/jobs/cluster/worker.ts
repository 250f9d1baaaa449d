import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { type Job as QueuedBatch, Worker } from 'bullmq';
import { ReplyError } from 'ioredis';
import { type Notify, printable, quote } from '../../input/names.js';
import type { Transport } from '../dispatcher.js';
import type { Job, JobResult } from '../kinds.js';
import { moduleNeededBy } from '../kinds.js';
import type { Connection } from './connection.js';
import type { Presence } from './presence.js';
import { presentWorkers } from './presence.js';
import {
  ABANDONED,
  equipmentSchema,
  gameBatchSchema,
  JOB_VERSION,
  matchBatchSchema,
  OTHER_RULES,
  programBatchSchema,
} from './protocol.js';
import {
  canServe,
  type Equipment,
  MATCHES_KEY,
  NEEDED_MODULE_KEY,
  ownerKey,
  POLL_MS,
  PRESENCE_MS,
  queueFor,
  RESULTS_MS,
  standingNeeds,
  WORKERS_KEY,
  workerKey,
} from './redis-keys.js';

const PIECES_WORTH_REPORTING = 10_000;
/** A worker on which the program fails stays out for the first time, and then for twice as long each time. */
const PAUSE_MS = { first: 5000, most: 600_000 };

/** Says how a program failed, or how a bot failed to start. */
function failureIn(result: JobResult): string | undefined {
  if ('players' in result)
    return result.players.find(({ neverStarted }) => neverStarted)?.forfeit?.replace(/^/, 'a bot ');
  return 'failure' in result ? result.failure : undefined;
}

/** Takes jobs from any coordinator and plays them on a pool, so that this thread stays free to renew their locks. */
export class ClusterWorker {
  jobsDone = 0;
  readonly #id = randomUUID();
  readonly #connection: Connection;
  readonly #pool: Transport;
  readonly #notify: Notify;
  readonly #equipment: Equipment;
  /** There is one for each queue, by its name. Together they may take more jobs than there are threads. */
  readonly #workers = new Map<string, Worker>();
  readonly #playing = new Set<Promise<unknown>>();
  readonly #stopPolling: () => void;
  readonly #cancellers = new Set<() => void>();
  #lastRefusal = '';
  #lastLacked = '';
  #leaving = false;
  /** The programs of these queues have given this worker a result, so a failure is theirs and not this machine's. */
  readonly #provenQueues = new Set<string>();
  /** How the program last failed before that, for a run with which needs, and when the worker may try again. */
  #trouble:
    | { readonly failure: string; readonly needs: Equipment; readonly pauseMs: number; readonly at: number }
    | undefined;

  constructor(connection: Connection, pool: Transport<never>, notify: Notify, equipment: Equipment = {}) {
    this.#equipment = equipment;
    this.#connection = connection;
    this.#pool = pool as Transport;
    this.#notify = notify;
    this.#serve([]);
    this.#stopPolling = connection.repeat(() => this.#announce());
  }

  /** Hands back the jobs in hand, which go to other workers. */
  async close(): Promise<void> {
    const { redis } = this.#connection;
    this.#leaving = true;
    this.#stopPolling();
    const closing = [...this.#workers.values()].map((worker) => worker.close(!this.#connection.isUp));
    for (const cancel of this.#cancellers) cancel();
    await this.#connection.close([...closing, redis.del(workerKey(this.#id)), redis.srem(WORKERS_KEY, this.#id)]);
    await this.#pool.close();
  }

  /** Keeps open the queues that the worker always serves, and those of these matches. */
  #serve(matches: readonly Equipment[]): void {
    const wanted = new Map([...standingNeeds(this.#equipment), ...matches].map((needs) => [queueFor(needs), needs]));
    for (const [queue, worker] of this.#workers) {
      if (wanted.has(queue) || this.#playing.size > 0) continue;
      this.#workers.delete(queue);
      worker.close().catch(this.#connection.report);
    }
    for (const [queue, needs] of wanted) {
      if (this.#workers.has(queue) || this.#leaving) continue;
      const worker = new Worker(queue, (job) => this.#take(job, needs), {
        ...this.#connection.bullOptions,
        concurrency: this.#pool.threads,
        lockDuration: PRESENCE_MS,
        stalledInterval: PRESENCE_MS / 2,
        maxStalledCount: 3,
        runRetryDelay: POLL_MS,
      });
      this.#workers.set(
        queue,
        worker.on('error', (error) => this.#pauseAfter(error, worker)),
      );
    }
  }

  /** BullMQ would try a refused command again at once, for ever. The next poll wakes it. */
  #pauseAfter(error: Error, worker: Worker): void {
    // A job whose lock was lost is sent again, and is no failure of Redis's.
    if (!(error instanceof ReplyError)) return;
    this.#connection.report(error as Error);
    void worker.pause(true);
  }

  async #announce(): Promise<void> {
    if (!this.#connection.isUp) return;
    const { redis } = this.#connection;
    const trouble = this.#trouble;
    const staysOut =
      trouble && Date.now() < trouble.at + trouble.pauseMs && (await this.#hasAbleColleague(trouble.needs));
    for (const worker of this.#workers.values()) if (worker.isPaused() && !staysOut) void worker.resume();
    const [needed, matches] = await Promise.all([
      redis.get(NEEDED_MODULE_KEY),
      redis.smembers(MATCHES_KEY),
      this.#sayPresent(),
      redis.sadd(WORKERS_KEY, this.#id),
      ...[...this.#workers.values()].map((worker) => this.#expireResults(worker.toKey('events'))),
    ]);
    const needsOfMatches = matches.flatMap((text) => equipmentSchema.safeParse(JSON.parse(text)).data ?? []);
    this.#serve(needsOfMatches.filter((needs) => needs.bots && canServe(this.#equipment, needs)));
    const { program, featureModule } = this.#equipment;
    if (!needed || program || needed === featureModule || needed === this.#lastLacked) return;
    this.#lastLacked = needed;
    this.#notify(
      `Left out of a run that needs the feature module ${quote(needed)}. To help, start with the same --feature-module.`,
    );
  }

  #sayPresent(): Promise<unknown> {
    const presence: Presence = {
      name: `${hostname()}, process ${process.pid}`,
      threads: this.#pool.threads,
      rulesVersion: JOB_VERSION,
      failure: this.#trouble?.failure,
      ...this.#equipment,
    };
    return this.#connection.redis.set(workerKey(this.#id), JSON.stringify(presence), 'PX', PRESENCE_MS);
  }

  /** Whether another worker serves these needs, and the program is not known to fail there. */
  async #hasAbleColleague(needs: Equipment): Promise<boolean> {
    return [...(await presentWorkers(this.#connection.redis))].some(
      ([id, other]) =>
        id !== this.#id && other.rulesVersion === JOB_VERSION && canServe(other, needs) && other.failure === undefined,
    );
  }

  /**
   * A program that has never worked here may lack its file, its interpreter or a library. That must not count against any
   * candidate, so the jobs go back if another worker can do them. The fault may be a candidate's, so this one tries again later.
   */
  async #leaveToColleague(needs: Equipment, failure: string): Promise<void> {
    if (this.#provenQueues.has(queueFor(needs)) || !(needs.program || needs.bots?.length)) return;
    const pauseMs = Math.min(2 * (this.#trouble?.pauseMs ?? PAUSE_MS.first / 2), PAUSE_MS.most);
    const isNews = failure !== this.#trouble?.failure;
    this.#trouble = { failure, needs, pauseMs, at: Date.now() };
    await this.#sayPresent();
    if (!(await this.#hasAbleColleague(needs))) return;
    if (isNews) this.#notify(`The program fails here, so other workers get its games: ${printable(failure)}`);
    for (const worker of this.#workers.values()) void worker.pause(true);
    throw new Error(ABANDONED);
  }

  /** A result that comes after its run has died may make the stream anew, with no expiry. */
  async #expireResults(key: string): Promise<void> {
    const { redis } = this.#connection;
    if ((await redis.pttl(key)) === -1) await redis.pexpire(key, RESULTS_MS);
  }

  #refuse(reason: string): Error {
    if (reason !== this.#lastRefusal) this.#notify(`Refused a job (${reason}).`);
    this.#lastRefusal = reason;
    return new Error(reason);
  }

  async #take(job: QueuedBatch, needs: Equipment): Promise<readonly JobResult[]> {
    const version: unknown = job.data?.rulesVersion;
    if (typeof version === 'number' && version !== JOB_VERSION) {
      throw this.#refuse(
        `${OTHER_RULES}: the job has rules version ${version} and the worker ${JOB_VERSION}; give all machines the same release`,
      );
    }
    const { data, error } = (
      needs.bots ? matchBatchSchema : needs.program ? programBatchSchema : gameBatchSchema
    ).safeParse(job.data);
    if (!data) throw this.#refuse(`it is malformed at ${quote(error.issues[0].path.join('.'))}`);
    const missing = data.jobs.map(moduleNeededBy).find((module) => module && module !== this.#equipment.featureModule);
    if (missing)
      throw this.#refuse(
        `${OTHER_RULES}: the job needs the feature module ${missing}; start the worker with the same --feature-module`,
      );
    while (this.#playing.size >= this.#pool.threads) await Promise.race(this.#playing);
    if (this.#leaving) throw new Error(ABANDONED);
    const results = this.#play(job, data, needs);
    const ended: Promise<unknown> = Promise.allSettled([results]).then(() => this.#playing.delete(ended));
    this.#playing.add(ended);
    return results;
  }

  async #play(
    job: QueuedBatch,
    data: { owner: string; jobs: readonly Job[] },
    needs: Equipment,
  ): Promise<readonly JobResult[]> {
    const batch = this.#pool.start(data.jobs);
    const cancel = (): void => batch.cancel();
    const stopWatching = this.#connection.repeat(async () => {
      if (!(await this.#connection.redis.exists(ownerKey(data.owner)))) cancel();
      else if (batch.pieces > PIECES_WORTH_REPORTING) await job.updateProgress(batch.pieces);
    });
    this.#cancellers.add(cancel);
    try {
      const results = await batch.results.catch(async (error) => {
        await this.#leaveToColleague(needs, error.message);
        throw error;
      });
      if (results.length === 0) throw new Error(ABANDONED);
      const failures = results.flatMap((result) => failureIn(result) ?? []);
      if (failures.length === results.length) await this.#leaveToColleague(needs, failures[0]);
      else {
        this.#provenQueues.add(queueFor(needs));
        this.#trouble = undefined;
      }
      this.jobsDone += results.length;
      return results;
    } finally {
      this.#cancellers.delete(cancel);
      stopWatching();
    }
  }
}
