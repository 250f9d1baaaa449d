// Node only. The rest of the optimizer loads this file on demand, so that it also runs in a browser.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { MessageChannel } from 'node:worker_threads';
import { usableCores } from './cores.js';
import { startPool } from './thread-pool.js';
import type { Call, ObjectiveModule } from './thread-worker.js';
import type { TimeLimit } from './time-limit.js';

export interface ThreadedObjective {
  readonly threads: number;
  /** `startClock` is called once the thread has loaded the module. The signal ends the thread, which the pool replaces. */
  evaluate(position: unknown, limit?: TimeLimit): Promise<number>;
  close(): Promise<void>;
}

function urlOf(module: string | URL): string {
  return String(module).startsWith('file:') ? String(module) : pathToFileURL(resolve(String(module))).href;
}

/** A hash of the module's text and of what it is called with. A module that cannot be read fails when it is loaded. */
export function versionOf(
  { module, exportName = 'default' }: { module: string | URL; exportName?: string },
  context: unknown,
): string | undefined {
  const url = new URL(urlOf(module));
  if (!existsSync(url)) return undefined;
  const call = inspect([exportName, context], {
    depth: null,
    maxArrayLength: null,
    maxStringLength: null,
    sorted: true,
    breakLength: Number.POSITIVE_INFINITY,
    compact: true,
  });
  return createHash('sha256').update(readFileSync(url)).update(call).digest('hex');
}

export function startThreads(
  { module, exportName = 'default' }: { module: string | URL; exportName?: string },
  context: unknown,
  threads: number = usableCores(),
): ThreadedObjective {
  const data: ObjectiveModule = { url: urlOf(module), exportName, context };
  const pool = startPool<Call, number>({ module: 'pso/driver/thread-worker.js', threads, data });
  const evaluate: ThreadedObjective['evaluate'] = (position, limit) => {
    if (!limit) return pool.run({ position });
    const { port1: heard, port2: begun } = new MessageChannel();
    heard.once('message', limit.startClock);
    return pool.run({ position, begun }, { signal: limit.signal, transferList: [begun] }).finally(() => heard.close());
  };
  return { threads, evaluate, close: () => pool.destroy() };
}
