import { once } from 'node:events';
import type { Notify } from '../../input/names.js';
import { Dispatcher } from '../dispatcher.js';
import type { Evaluator } from '../evaluator.js';
import { Connection } from './connection.js';
import type { Equipment } from './redis-keys.js';
import { ClusterTransport } from './transport.js';

export { ClusterWorker } from './worker.js';

/** Rejects with the signal's reason, or as `Connection.established` does. */
export async function connect(
  url: string,
  notify: Notify,
  { patient, signal }: { patient: boolean; signal?: AbortSignal },
): Promise<Connection> {
  signal?.throwIfAborted();
  const connection = new Connection(url, notify, { patient });
  await Promise.race([connection.established, ...(signal ? [once(signal, 'abort')] : [])]);
  if (signal?.aborted) await connection.close();
  signal?.throwIfAborted();
  return connection;
}

/** Rejects if Redis cannot be used now. Once it has been, jobs wait for Redis and for workers as long as it takes. */
export async function clusterEvaluator(
  url: string,
  notify: Notify = (): void => {},
  signal?: AbortSignal,
  needs: Equipment = {},
): Promise<Evaluator> {
  return new Dispatcher(new ClusterTransport(await connect(url, notify, { patient: false, signal }), notify, needs));
}
