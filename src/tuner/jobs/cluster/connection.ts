import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { InputError } from '../../../game/errors.js';
import type { Notify } from '../../input/names.js';
import { CLOSED, explain, NO_SUCH_DATABASE, SILENT, STARTING } from './errors.js';
import { POLL_MS, PREFIX } from './redis-keys.js';
import { readRedisUrl } from './url.js';

const RETRY_MS = 500;
const ANSWER_MS = 5000;
const CLOSING_MS = 300;
const PROBE_SCRIPT = "return redis.call('SET', KEYS[1], 1, 'PX', 1)";

/** Remembers the copies that BullMQ makes of it, whose sockets must close even while Redis is frozen. */
class Client extends Redis {
  readonly copies: Redis[] = [];

  override duplicate(...overrides: Parameters<Redis['duplicate']>): never {
    const copy = super.duplicate(...overrides);
    this.copies.push(copy as Redis);
    return copy as never;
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

  /** Tries what BullMQ needs to start, and a write to our keys. */
  async #checkHealth(): Promise<void> {
    const { redis } = this;
    const silence = setTimeout(() => this.#goDownWithoutError(SILENT), ANSWER_MS).unref();
    try {
      await Promise.all([
        redis.eval(PROBE_SCRIPT, 1, `${PREFIX}:probe`),
        redis.info('server'),
        redis.client('SETNAME', PREFIX),
      ]);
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
