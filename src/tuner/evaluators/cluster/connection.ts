import { Redis } from 'ioredis';
import { InputError } from '../../../game/errors.js';
import { errorCode } from '../../input/files.js';
import { printable } from '../../input/names.js';

export type Notify = (message: string) => void;

const RETRY_MS = 500;
const CONNECT_TIMEOUT_MS = 5000;
const PARTING_MS = 300;

/** The part of the URL that is safe to print. No message repeats the URL itself, which may hold a password. */
function addressOf(url: string): string {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // An unescaped "/", "?" or "#" in a password pushes the rest of it out of the host part.
  const wellFormed =
    parsed?.hostname && /^\/?\d*$/.test(parsed.pathname) && !`${parsed.search}${parsed.hash}`.includes('@');
  if (!wellFormed || !/^rediss?:$/.test(parsed.protocol)) {
    throw new InputError(
      'the Redis URL must be like redis://:password@host:6379, or rediss:// for TLS; percent-encode the password',
    );
  }
  return `${parsed.hostname}:${parsed.port || 6379}`;
}

/** Reconnects for ever, and says when the connection goes and comes back. */
export class Connection {
  readonly redis: Redis;
  readonly address: string;
  /** Resolves on first contact. Rejects if Redis refuses the password, or, unless patient, cannot be reached. */
  readonly established: Promise<void>;

  constructor(url: string, notify: Notify, { patient }: { patient: boolean }) {
    const address = addressOf(url);
    this.address = address;
    this.redis = new Redis(url, {
      maxRetriesPerRequest: null,
      retryStrategy: (): number => RETRY_MS,
      connectTimeout: CONNECT_TIMEOUT_MS,
      disconnectTimeout: 0,
    });
    let state: 'new' | 'up' | 'down' = 'new';
    const goDown = (message: string): void => {
      if (state !== 'down') notify(message);
      state = 'down';
    };
    this.established = new Promise((resolve, reject) => {
      this.redis.on('ready', () => {
        if (state === 'down') notify(`Redis at ${address} is back.`);
        state = 'up';
        resolve();
      });
      this.redis.on(
        'reconnecting',
        () => state === 'up' && goDown(`Lost Redis at ${address}; waiting for it to come back.`),
      );
      this.redis.on('error', (error) => {
        const cause = errorCode(error) === 'undefined' ? printable(error.message) : errorCode(error);
        if (/^(WRONGPASS|NOAUTH|NOPERM)/.test(error.message)) {
          reject(new InputError(`Redis at ${address} refused the user name or password; check the URL`));
        } else if (state === 'new' && !patient) {
          reject(new Error(`cannot reach Redis at ${address} (${cause}); start it, or check the URL`));
        } else goDown(`Cannot reach Redis at ${address} (${cause}); waiting for it.`);
      });
    });
    this.established.catch(() => this.redis.disconnect());
  }

  get isUp(): boolean {
    return this.redis.status === 'ready';
  }

  /** Gives `farewells` a moment. With Redis down they would wait for ever, and the keys expire anyway. */
  async close(farewells: readonly Promise<unknown>[]): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const patience = new Promise((resolve) => {
      timer = setTimeout(resolve, PARTING_MS);
    });
    await Promise.race([Promise.allSettled(farewells), patience]);
    clearTimeout(timer);
    this.redis.disconnect();
  }
}

/** Runs `pulse` now and then again after each pause, until the returned function is called. */
export function repeat(pulse: () => Promise<void>, pauseMs: number): () => void {
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  const beat = async (): Promise<void> => {
    // A pulse fails when the connection does, which is reported elsewhere; the next one makes up for it.
    await pulse().catch(() => {});
    if (!stopped) timer = setTimeout(beat, pauseMs);
  };
  void beat();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
