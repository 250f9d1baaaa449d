import type { MessagePort } from 'node:worker_threads';
import { workerData } from 'piscina';

export interface ObjectiveModule {
  readonly url: string;
  readonly exportName: string;
  readonly context: unknown;
}

export interface Call {
  readonly position: unknown;
  /** A message on this port says that the module has loaded, and the evaluation begins. */
  readonly begun?: MessagePort;
}

const { url, exportName, context }: ObjectiveModule = workerData;
let loaded: Record<string, unknown> | undefined;

export default async function evaluate({ position, begun }: Call): Promise<number> {
  loaded ??= await import(url);
  const objective = loaded?.[exportName];
  if (typeof objective !== 'function') throw new TypeError(`objective: ${url} exports no function "${exportName}"`);
  begun?.postMessage(null);
  return objective(position, context);
}
