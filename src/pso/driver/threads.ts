// Node only. The rest of the optimizer loads this file on demand, so that it also runs in a browser.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { startPool } from './thread-pool.js';
import type { Call, ObjectiveModule } from './thread-worker.js';

export interface ThreadedObjective {
  readonly threads: number;
  /** The signal ends the thread, which the pool replaces. */
  evaluate(position: unknown, signal?: AbortSignal): Promise<number>;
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
  threads: number = availableParallelism(),
): ThreadedObjective {
  const data: ObjectiveModule = { url: urlOf(module), exportName, context };
  const pool = startPool<Call, number>({ module: 'pso/driver/thread-worker.js', threads, data });
  return { threads, evaluate: (position, signal) => pool.run({ position }, { signal }), close: () => pool.destroy() };
}
