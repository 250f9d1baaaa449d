import { Dispatcher } from '../dispatcher.js';
import type { Climber } from '../evaluator.js';
import { Connection, type Notify } from './connection.js';
import { ClusterTransport } from './transport.js';

export { Connection } from './connection.js';
export { ClusterWorker } from './worker.js';

/** Rejects if Redis cannot be reached now. Once it has been, games wait for Redis and for workers as long as it takes. */
export async function clusterEvaluator(url: string, notify: Notify = (): void => {}): Promise<Climber> {
  const connection = new Connection(url, notify, { patient: false });
  await connection.established;
  return new Dispatcher(new ClusterTransport(connection, notify));
}
