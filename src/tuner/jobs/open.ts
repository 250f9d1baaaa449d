import { InputError } from '../../game/errors.js';
import type { Clock } from '../input/clock.js';
import { loadedModule } from '../weights/modules/load.js';
import { loadCluster } from './cluster/load.js';
import { Dispatcher, type Transport } from './dispatcher.js';
import type { Evaluator } from './evaluator.js';
import type { Job, JobResult, Kind, ThreadKind } from './kinds.js';
import { moduleNeededBy, startJob } from './kinds.js';
import { ProcessPool } from './processes/pool.js';
import { codeVersion, type Program, type ProgramJob, type ProgramResult, programId } from './processes/program.js';
import { BotPool } from './referee/bot-pool.js';
import type { KnownBot } from './referee/match-pool.js';
import { MatchPool } from './referee/match-pool.js';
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
  /** Time limits go by this clock. */
  readonly clock?: Clock;
  /** The file of the user's own features. */
  readonly featureModule?: string;
}

/** What the second argument of any library call that plays our games may have. */
export const EVALUATOR_KEYS = ['redis', 'evaluator', 'featureModule', 'signal', 'onProgress', 'onNotice', 'clock'];

/** Plays our own games, by default on one thread for each available core. */
export function threadEvaluator(threads?: number): Evaluator {
  return new Dispatcher(new ThreadPool(threads));
}

/** What the jobs need, beyond our own games. */
export interface Needs {
  /** The evaluator runs these programs in place of our own games. */
  readonly programs?: readonly Program[];
  /** The evaluator referees games in place of playing our own, between these bots and any of our weights. */
  readonly bots?: readonly KnownBot[];
  /** The fingerprint of a feature module. */
  readonly featureModule?: string;
}

/** What runs these programs on this machine. They are all bots, or none is. */
export function poolFor(
  programs: readonly Program[],
  threads: number | undefined,
  notify: EvaluatorOptions['onNotice'],
): Transport<ProgramJob, ProgramResult> {
  if (!programs[0].contest) return new ProcessPool(programs, threads, notify);
  return new BotPool(programs, new RefereePool(threadsForBots(threads, notify)));
}

async function openEvaluator(
  options: EvaluatorOptions,
  { programs = [], bots, featureModule }: Needs,
): Promise<Evaluator> {
  const { threads, redis, onNotice, signal } = options;
  if (bots && redis === undefined) return new Dispatcher(new MatchPool(bots, threads, onNotice));
  if (redis === undefined)
    return new Dispatcher(
      programs.length > 0 ? poolFor(programs, threads, onNotice) : new ThreadPool(threads, onNotice),
    );
  const [program, other] = new Set(programs.map(programId));
  if (other) throw new InputError('on a cluster, the two files may differ only in their numbers; leave out --redis');
  const code = program && codeVersion(programs[0]);
  return (await loadCluster()).clusterEvaluator(redis, onNotice, signal, {
    program,
    code,
    featureModule,
    bots: bots?.map(({ id }) => id),
  });
}

export async function withEvaluator<T>(
  options: EvaluatorOptions,
  use: (evaluator: Evaluator) => Promise<T>,
  needs: Needs = {},
): Promise<T> {
  if (options.evaluator && needs.programs?.length)
    throw new InputError('an evaluator of your own cannot run a command; leave it out');
  if (options.evaluator) return use(options.evaluator);
  const evaluator = await openEvaluator(options, needs);
  try {
    return await use(evaluator);
  } finally {
    await evaluator.close();
  }
}

/** Does a job of our own games on this thread. An evaluator of the caller's own can call it wherever it sends the job. */
export function runJob<K extends Kind>(job: Job<K>): JobResult<K> {
  const work = startJob(job as Job<ThreadKind>, loadedModule(moduleNeededBy(job as Job) ?? '')?.features);
  while (!work.over) work.advance();
  return work.result;
}
