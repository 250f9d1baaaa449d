import { InputError } from '../../game/errors.js';
import { BorrowedEvaluator } from './borrowed.js';
import { loadCluster } from './cluster/load.js';
import { Dispatcher } from './dispatcher.js';
import type { Evaluator, FullEvaluator } from './evaluator.js';
import { ProcessPool } from './processes/pool.js';
import { type Program, programId } from './processes/program.js';
import { ThreadPool } from './threads.js';

/** Where games are played: by default, on a thread for each available core. */
export interface EvaluatorOptions {
  readonly threads?: number;
  /** A Redis URL, to play on a cluster. */
  readonly redis?: string;
  /** One of the caller's own, which is left open. */
  readonly evaluator?: Evaluator;
  /** Hears what the user should know while games go on, such as a lost connection. */
  readonly onNotice?: (message: string) => void;
  readonly signal?: AbortSignal;
  /** The file of the user's own features. */
  readonly featureModule?: string;
}

/** By default, one thread for each available core. */
export function threadEvaluator(threads?: number): Evaluator {
  return new Dispatcher(new ThreadPool(threads));
}

async function openEvaluator(options: EvaluatorOptions, programs: readonly Program[]): Promise<FullEvaluator> {
  const { threads, redis, evaluator, onNotice, signal } = options;
  if (evaluator) return new BorrowedEvaluator(evaluator, threads);
  if (redis === undefined)
    return new Dispatcher(programs.length > 0 ? new ProcessPool(programs, threads) : new ThreadPool(threads));
  const [id, other] = new Set(programs.map(programId));
  if (other) throw new InputError('on a cluster, the two files may differ only in their numbers; leave out --redis');
  return (await loadCluster()).clusterEvaluator(redis, onNotice, signal, id);
}

/** With `programs`, it runs those instead of our own games. */
export async function withEvaluator<T>(
  options: EvaluatorOptions,
  use: (evaluator: FullEvaluator) => Promise<T>,
  programs: readonly Program[] = [],
): Promise<T> {
  if (options.evaluator instanceof Dispatcher && programs.length === 0) return use(options.evaluator);
  const evaluator = await openEvaluator(options, programs);
  try {
    return await use(evaluator);
  } finally {
    await evaluator.close();
  }
}
