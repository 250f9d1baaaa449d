import { InputError } from '../../game/errors.js';
import { BorrowedEvaluator } from './borrowed.js';
import { loadCluster } from './cluster/load.js';
import { Dispatcher, type Transport } from './dispatcher.js';
import type { Evaluator, FullEvaluator } from './evaluator.js';
import { ProcessPool } from './processes/pool.js';
import { codeVersion, type Program, type ProgramJob, type ProgramResult, programId } from './processes/program.js';
import { BotPool } from './referee/bot-pool.js';
import { RefereePool, threadsForBots } from './referee/pool.js';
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

/** What the second argument of any library call that plays our games may have. */
export const EVALUATOR_KEYS = ['redis', 'evaluator', 'featureModule', 'signal', 'onProgress', 'onNotice'];

/** By default, one thread for each available core. */
export function threadEvaluator(threads?: number): Evaluator {
  return new Dispatcher(new ThreadPool(threads));
}

/** What the jobs need, beyond our own game. */
export interface Needs {
  /** It runs these instead of our own games. */
  readonly programs?: readonly Program[];
  /** Its fingerprint. */
  readonly featureModule?: string;
}

/** What runs these programs on this machine. They are all bots, or none is. */
export function poolFor(
  programs: readonly Program[],
  threads: number | undefined,
  notify: EvaluatorOptions['onNotice'],
): Transport<ProgramJob, ProgramResult> {
  if (!programs[0].contest) return new ProcessPool(programs, threads);
  return new BotPool(programs, new RefereePool(threadsForBots(threads, notify)));
}

async function openEvaluator(
  options: EvaluatorOptions,
  { programs = [], featureModule }: Needs,
): Promise<FullEvaluator> {
  const { threads, redis, evaluator, onNotice, signal } = options;
  const startThreads = (): ThreadPool => new ThreadPool(threads, onNotice);
  if (evaluator) return new BorrowedEvaluator(evaluator, startThreads);
  if (redis === undefined)
    return new Dispatcher(programs.length > 0 ? poolFor(programs, threads, onNotice) : startThreads());
  const [program, other] = new Set(programs.map(programId));
  if (other) throw new InputError('on a cluster, the two files may differ only in their numbers; leave out --redis');
  const code = program && codeVersion(programs[0]);
  return (await loadCluster()).clusterEvaluator(redis, onNotice, signal, { program, code, featureModule });
}

export async function withEvaluator<T>(
  options: EvaluatorOptions,
  use: (evaluator: FullEvaluator) => Promise<T>,
  needs: Needs = {},
): Promise<T> {
  if (options.evaluator instanceof Dispatcher && !needs.programs?.length) return use(options.evaluator);
  const evaluator = await openEvaluator(options, needs);
  try {
    return await use(evaluator);
  } finally {
    await evaluator.close();
  }
}
