import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { InputError } from '../../../game/errors.js';
import type { Notify } from '../../input/names.js';
import { printable } from '../../input/names.js';
import { CLOSED, CLUSTER_MODE, explain, NO_SUCH_DATABASE, SILENT, STARTING, TOO_OLD } from './errors.js';
import { POLL_MS, PREFIX } from './redis-keys.js';
import { readRedisUrl } from './url.js';

const RETRY_MS = 500;
const ANSWER_MS = 5000;
const CLOSING_MS = 300;
/** BullMQ needs at least this version. */
const OLDEST_REDIS = 5;
const PROBE_SCRIPT = "return redis.call('SET', KEYS[1], 1, 'PX', 1)";

/** Remembers the copies that BullMQ makes of it, whose sockets must close even while Redis is frozen. */
class Client extends Redis {
  readonly copies: Redis[] = [];

  override duplicate(...overrides: Parameters<Redis['duplicate']>): never {
    const copy = super.duplicate(...overrides);
    this.copies.push(copy as Redis);
    // BullMQ only names its connections with CLIENT, and fails if that is denied, as it is to all but admins in Redis 6.
    return Object.assign(copy, { client: () => Promise.resolve('OK') }) as never;
  }
}

/** Reconnects for ever, watches Redis's health, and says once what is wrong, and when it is right again. */
export class Connection {
  readonly redis: Client;
  readonly address: string;
  /** Resolves once Redis does all that is needed. Rejects if the URL is at fault or, unless patient, at any failure. */
  readonly established: Promise<void>;
  readonly #notify: Notify;
  readonly #patient: boolean;
  readonly #told = new Set<string>();
  readonly #stopWatching: () => void;
  #hasWarnedOfEviction = false;
  #state: 'new' | 'up' | 'down' | 'closed' = 'new';
  #settle = { resolve(): void {}, reject(_: Error): void {} };

  constructor(url: string, notify: Notify, { patient }: { patient: boolean }) {
    const { address, options } = readRedisUrl(url);
    this.address = address;
    this.#notify = notify;
    this.#patient = patient;
    this.established = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject };
    });
    this.redis = new Client({
      ...options,
      maxRetriesPerRequest: null,
      retryStrategy: (): number => RETRY_MS,
      connectTimeout: ANSWER_MS,
      disconnectTimeout: 0,
      enableReadyCheck: false,
      disableClientInfo: true,
    });
    this.redis.on('error', (error) => {
      // ioredis would go on in database 0.
      if (NO_SUCH_DATABASE.test(error.message)) this.redis.disconnect(true);
      this.#goDown(error);
    });
    this.redis.on('close', () => this.#goDownWithoutError(CLOSED));
    this.#stopWatching = this.repeat(() => this.#checkHealth());
  }

  get isUp(): boolean {
    return this.#state === 'up';
  }

  /** Reports a command that failed. While Redis is down, the cause has been named already. */
  readonly report = (error: Error): void => {
    if (this.isUp && this.redis.status === 'ready') this.#tell(explain(error, this.address).message);
  };

  /** Runs `poll` now and then again after each pause, until the returned function is called. */
  repeat(poll: () => Promise<void>): () => void {
    let timer: NodeJS.Timeout | undefined;
    let stopped = false;
    const again = async (): Promise<void> => {
      await poll().catch(this.report);
      if (!stopped) timer = setTimeout(again, POLL_MS);
    };
    void again();
    return (): void => {
      stopped = true;
      clearTimeout(timer);
    };
  }

  /** Gives `lastCommands` a moment. With Redis down they would wait for ever, and the keys expire anyway. */
  async close(lastCommands: readonly Promise<unknown>[] = []): Promise<void> {
    this.#state = 'closed';
    this.#stopWatching();
    const done = new AbortController();
    await Promise.race([Promise.allSettled(lastCommands), sleep(CLOSING_MS, undefined, done).catch(() => {})]);
    done.abort();
    for (const client of [this.redis, ...this.redis.copies]) client.disconnect();
  }

  /** The options of every queue and worker. We check the server ourselves, where BullMQ would warn once for each connection. */
  get bullOptions(): { connection: Redis; prefix: string; skipVersionCheck: true } {
    return { connection: this.redis, prefix: PREFIX, skipVersionCheck: true };
  }

  /** Throws if the server cannot serve us, and says once if it may evict our keys. */
  async #checkServer(): Promise<void> {
    const info = await this.redis.info();
    const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
    if (field('cluster_enabled') === '1') throw new Error(CLUSTER_MODE);
    if (Number.parseFloat(field('redis_version') ?? '') < OLDEST_REDIS) throw new Error(TOO_OLD);
    const policy = field('maxmemory_policy') ?? 'noeviction';
    if (policy === 'noeviction' || this.#hasWarnedOfEviction) return;
    this.#hasWarnedOfEviction = true;
    this.#notify(
      `Redis at ${this.address} may evict jobs (${printable(policy)}), which are then sent again. Its maxmemory-policy noeviction avoids that.`,
    );
  }

  /** Tries a script that writes to our keys, as BullMQ's do. */
  async #checkHealth(): Promise<void> {
    const { redis } = this;
    const silence = setTimeout(() => this.#goDownWithoutError(SILENT), ANSWER_MS).unref();
    try {
      if (!this.isUp) await this.#checkServer();
      await redis.eval(PROBE_SCRIPT, 1, `${PREFIX}:probe`);
      this.#comeUp();
    } catch (error) {
      this.#goDown(error as Error);
    }
    clearTimeout(silence);
  }

  #comeUp(): void {
    if (this.#state === 'up' || this.#state === 'closed') return;
    if (this.#told.size > 0) this.#notify(`Redis at ${this.address} is back.`);
    this.#told.clear();
    this.#state = 'up';
    this.#settle.resolve();
  }

  /** An error names the cause better, so this reports only if none has been reported. */
  #goDownWithoutError(code: string): void {
    if (this.isUp || this.#told.size === 0) this.#goDown(new Error(code));
  }

  #goDown(error: Error): void {
    if (this.#state === 'closed') return;
    const failure = explain(error, this.address);
    const willPass = this.#patient || STARTING.test(error.message);
    if (this.#state === 'new' && (!willPass || failure instanceof InputError)) {
      this.#settle.reject(failure);
      void this.close();
      return;
    }
    if (this.isUp) this.#state = 'down';
    this.#tell(failure.message);
  }

  #tell(cause: string): void {
    if (!this.#told.has(cause))
      this.#notify(`${this.#state === 'down' ? 'Lost Redis' : 'Trouble'}: ${cause}. Waiting for it.`);
    this.#told.add(cause);
  }
}
