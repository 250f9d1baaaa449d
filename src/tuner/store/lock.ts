// Waits for the database's write lock without blocking the thread, so that a signal is heeded meanwhile.

import { setTimeout as sleep } from 'node:timers/promises';
import { workClock } from '../input/clock.js';
import { errorCode } from '../input/files.js';
import type { Notify } from '../input/names.js';

/** SQLite itself waits this long, during which the thread does nothing else. */
export const BLOCKING_MS = 100;
/** Writers hold the lock for milliseconds, so the longest wait means that one was frozen in the act. */
export const WAIT_SECONDS = { afterSignal: 0.3, silent: 2, longest: 60 };

export interface Waiter {
  readonly signal?: AbortSignal;
  readonly onNotice?: Notify;
}

export function isLocked(error: unknown): boolean {
  return [error, (error as Error)?.cause].some((one) => errorCode(one).startsWith('SQLITE_BUSY'));
}

/** One wait for the lock, over any number of attempts. */
export class LockWait {
  readonly #began = workClock();
  #hasSaidSo = false;

  constructor(private readonly waiter: Waiter) {}

  get seconds(): number {
    return workClock() - this.#began;
  }

  /** Throws the error again, unless another attempt may succeed. */
  allow(error: unknown): void {
    if (!isLocked(error) || this.seconds > WAIT_SECONDS.longest) throw error;
    if (this.#hasSaidSo || this.seconds < WAIT_SECONDS.silent) return;
    this.#hasSaidSo = true;
    this.waiter.onNotice?.('Another process has locked the database. Waiting for it, for up to a minute.');
  }
}

/** Tries `write` until it gets the lock. Rejects with the signal's reason if that ends the wait. */
export async function whenUnlocked<T>(write: () => T, waiter: Waiter = {}): Promise<T> {
  const wait = new LockWait(waiter);
  while (true) {
    try {
      return write();
    } catch (error) {
      wait.allow(error);
    }
    if (wait.seconds > WAIT_SECONDS.afterSignal) waiter.signal?.throwIfAborted();
    await sleep(BLOCKING_MS / 10);
  }
}
