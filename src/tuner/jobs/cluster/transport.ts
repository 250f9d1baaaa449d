import { randomUUID } from 'node:crypto';
import { Queue, QueueEvents } from 'bullmq';
import { listNames, type Notify, printable } from '../../input/names.js';
import type { Batch, Transport } from '../dispatcher.js';
import type { Job, JobResult } from '../kinds.js';
import type { Connection } from './connection.js';
import type { Presence } from './presence.js';
import { presentWorkers } from './presence.js';
import { ABANDONED, areResultsOf, JOB_VERSION, OTHER_RULES } from './protocol.js';
import {
  canServe,
  type Equipment,
  hasCodeFor,
  MATCHES_KEY,
  NEEDED_MODULE_KEY,
  ownerKey,
  PRESENCE_MS,
  queueFor,
  RESULTS_MS,
} from './redis-keys.js';

interface PendingBatch {
  readonly jobs: readonly Job[];
  pieces: number;
  /** Polls in a row at which Redis did not have its job. */
  missed: number;
  resolve(results: readonly JobResult[]): void;
  reject(error: Error): void;
}

/** A job that has just finished is gone from Redis a moment before its result arrives. */
const MISSES_BEFORE_RESENDING = 3;

function without(all: readonly Presence[], some: readonly Presence[]): Presence[] {
  return all.filter((worker) => !some.includes(worker));
}

function namesOf(workers: readonly Presence[]): string {
  return listNames(workers.map(({ name }) => `${name}`).sort());
}

/**
 * The coordinator's end of the cluster. Redis is never trusted to keep anything: a job that it has lost is sent
 * again, and a result that nobody is waiting for is ignored.
 */
export class ClusterTransport implements Transport {
  threads = 0;
  onGrowth?: () => void;
  readonly #connection: Connection;
  readonly #notify: Notify;
  readonly #needs: Equipment;
  readonly #queue: Queue;
  readonly #events: QueueEvents;
  readonly #pending = new Map<string, PendingBatch>();
  readonly #stopPolling: () => void;
  #owner = randomUUID();
  #sent = 0;
  #lastWorkersNotice = '';
  #warnedOfRules = false;

  constructor(connection: Connection, notify: Notify, needs: Equipment = {}) {
    const options = connection.bullOptions;
    this.#connection = connection;
    this.#notify = notify;
    this.#needs = needs;
    this.#queue = new Queue(queueFor(needs), { ...options, streams: { events: { maxLen: 10_000 } } });
    // From the stream's start, not its end, so that no result can slip by while this connects.
    this.#events = new QueueEvents(this.#queue.name, { ...options, lastEventId: '0' });
    this.#queue.on('error', connection.report);
    this.#events.on('error', connection.report);
    this.#events.on('completed', ({ jobId, returnvalue }) => this.#complete(jobId, returnvalue));
    this.#events.on('failed', ({ jobId, failedReason }) => this.#fail(jobId, failedReason));
    this.#events.on('progress', ({ jobId, data }) => {
      const batch = this.#pending.get(jobId);
      if (batch && typeof data === 'number') batch.pieces = Math.max(batch.pieces, data);
    });
    this.#stopPolling = connection.repeat(() => this.#poll());
  }

  start(jobs: readonly Job[]): Batch {
    const batch: PendingBatch = { jobs, pieces: 0, missed: 0, resolve(): void {}, reject(): void {} };
    const results = new Promise<readonly JobResult[]>((resolve, reject) => Object.assign(batch, { resolve, reject }));
    this.#send(batch);
    return {
      results,
      get pieces(): number {
        return batch.pieces;
      },
      cancel: (): void => this.#abandonAll(),
    };
  }

  async close(): Promise<void> {
    this.#stopPolling();
    const { redis } = this.#connection;
    const released = [redis.del(ownerKey(this.#owner)), redis.pexpire(this.#queue.toKey('events'), RESULTS_MS)];
    await this.#connection.close([...released, this.#events.close(), this.#queue.close()]);
  }

  #send(batch: PendingBatch): void {
    const jobId = `${this.#owner}-${++this.#sent}`;
    const data = { rulesVersion: JOB_VERSION, owner: this.#owner, jobs: batch.jobs };
    batch.missed = 0;
    this.#pending.set(jobId, batch);
    // If this fails, the poll finds the job missing.
    this.#queue
      .add(this.#queue.name, data, { jobId, removeOnComplete: true, removeOnFail: true })
      .catch(this.#connection.report);
  }

  #take(jobId: string): PendingBatch | undefined {
    const batch = this.#pending.get(jobId);
    this.#pending.delete(jobId);
    return batch;
  }

  #complete(jobId: string, results: unknown): void {
    const batch = this.#take(jobId);
    if (!batch) return;
    if (!areResultsOf(results, batch.jobs)) {
      batch.reject(new Error('a worker sent a result that does not fit its job'));
      return;
    }
    batch.pieces = results.reduce((pieces, result) => pieces + ('pieces' in result ? result.pieces : 0), 0);
    batch.resolve(results);
  }

  #fail(jobId: string, reason: string): void {
    if (!this.#pending.has(jobId)) return;
    if (reason.startsWith(OTHER_RULES) && !this.#warnedOfRules) {
      this.#warnedOfRules = true;
      this.#notify(`A worker refused a job, which will go to another (${printable(reason)}).`);
    }
    // Neither a refusal nor a lapse of our own key is the game's fault; the poll will send it again.
    if (!reason.startsWith(OTHER_RULES) && reason !== ABANDONED)
      this.#take(jobId)?.reject(new Error(printable(reason)));
  }

  /** The dispatcher only ever cancels everything, so a change of owner does it: workers drop what the old one sent. */
  #abandonAll(): void {
    if (this.#pending.size === 0) return;
    const { redis } = this.#connection;
    const work: Promise<unknown>[] = [redis.del(ownerKey(this.#owner))];
    this.#owner = randomUUID();
    work.push(this.#claimOwnership());
    for (const jobId of [...this.#pending.keys()]) {
      this.#take(jobId)?.resolve([]);
      work.push(this.#queue.remove(jobId));
    }
    void Promise.allSettled(work);
  }

  #claimOwnership(): Promise<unknown> {
    return this.#connection.redis.set(ownerKey(this.#owner), 1, 'PX', PRESENCE_MS);
  }

  async #poll(): Promise<void> {
    if (!this.#connection.isUp) {
      this.threads = 0;
      return;
    }
    const { featureModule, bots } = this.#needs;
    const announced = featureModule && this.#connection.redis.set(NEEDED_MODULE_KEY, featureModule, 'PX', PRESENCE_MS);
    const expiring = this.#connection.redis.pexpire(this.#queue.toKey('events'), RESULTS_MS);
    const wanted =
      bots &&
      this.#connection.redis
        .multi()
        .sadd(MATCHES_KEY, JSON.stringify({ bots, featureModule }))
        .pexpire(MATCHES_KEY, PRESENCE_MS)
        .exec();
    await Promise.all([
      announced,
      wanted,
      expiring,
      this.#claimOwnership(),
      this.#countWorkers(),
      this.#resendLostJobs(),
    ]);
  }

  async #countWorkers(): Promise<void> {
    const { redis, address } = this.#connection;
    const all = [...(await presentWorkers(redis)).values()];
    const current = all.filter(({ rulesVersion }) => rulesVersion === JOB_VERSION);
    const { program, featureModule, bots } = this.#needs;
    const playing = current.filter((worker) => hasCodeFor(worker, this.#needs));
    const equipped = playing.filter((worker) => canServe(worker, this.#needs));
    const working = equipped.filter(({ failure }) => failure === undefined);
    // Where the program fails on every worker, the run must hear of that from them.
    const workers = working.length > 0 ? working : equipped;
    this.threads = workers.reduce((threads, worker) => threads + worker.threads, 0);
    this.onGrowth?.();

    const [outdated, lacking] = [all.length - current.length, playing.length - equipped.length];
    const elsewhere = without(current, playing);
    const same = program
      ? '--command, --function or --bot, with its flags'
      : bots?.length
        ? 'bots as here, each with --bot COMMAND'
        : featureModule && '--feature-module';
    const flags = same ? `, and the same ${same}` : '';
    const notice = [
      workers.length > 0
        ? `Workers: ${workers.length}, with ${this.threads} threads in all.`
        : `No workers at ${address} yet; waiting. Start one with: tetris-tuner worker --redis URL${flags}`,
      outdated > 0 && `${outdated} with another rules version cannot help; give all machines the same release.`,
      elsewhere.length > 0 &&
        `(${elsewhere.length} with another --command, --function or --bot, or other flags or files for it, cannot help: ${namesOf(elsewhere)}.)`,
      ...without(equipped, workers)
        .slice(0, 1)
        .map(
          ({ failure }) =>
            `Left out, as the program fails there: ${namesOf(without(equipped, workers))} (${printable(`${failure}`)}).`,
        ),
      lacking > 0 &&
        `${lacking} without the feature module ${featureModule} is left out; give it the same --feature-module.`,
    ]
      .filter(Boolean)
      .join(' ');
    if (notice !== this.#lastWorkersNotice) this.#notify(notice);
    this.#lastWorkersNotice = notice;
  }

  /** A job is lost if its data is gone, or if it is in neither list from which a worker would take or finish it. */
  async #resendLostJobs(): Promise<void> {
    const { redis } = this.#connection;
    const lists = ['wait', 'active'].map((list) => redis.lrange(this.#queue.toKey(list), 0, -1));
    const listed = new Set((await Promise.all(lists)).flat());
    const check = async ([jobId, batch]: [string, PendingBatch]): Promise<void> => {
      const key = this.#queue.toKey(jobId);
      batch.missed = listed.has(jobId) && (await redis.exists(key)) ? 0 : batch.missed + 1;
      if (batch.missed < MISSES_BEFORE_RESENDING || !this.#take(jobId)) return;
      this.#send(batch);
      await redis.del(key);
    };
    await Promise.all([...this.#pending].map(check));
  }
}
