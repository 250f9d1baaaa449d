// Node only.

import type { ResourceLimits } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { usableCores } from './cores.js';

/** Threads and processes load built files. This path finds them from src/ and dist/ alike. */
export const BUILT = new URL('../../../dist/', import.meta.url);

export interface PoolOptions {
  /** Its default export does each task. A path within dist/. */
  readonly module: string;
  readonly threads: number;
  /** The module finds these fields in `workerData`. */
  readonly data: object;
  readonly resourceLimits?: ResourceLimits;
}

export function startPool<Task, Result>({ module, threads, data, resourceLimits }: PoolOptions): Piscina<Task, Result> {
  const pool = new Piscina<Task, Result>({
    filename: new URL('pso/driver/thread-entry.cjs', BUILT).href,
    workerData: { ...data, module: new URL(module, BUILT).href },
    // More threads than cores start only when there is work for them, and then stay.
    minThreads: Math.min(threads, usableCores()),
    idleTimeout: Number.POSITIVE_INFINITY,
    maxThreads: threads,
    recordTiming: false,
    resourceLimits,
  });
  // A thread that dies also rejects its task, which is where the caller hears of it, and the pool replaces it.
  pool.on('error', () => {});
  return pool;
}
