import * as z from 'zod';
import type { MethodOptions } from '../generations/method-search.js';
import { MethodSearch } from '../generations/method-search.js';
import type { MethodName } from '../generations/methods.js';
import { OptionError } from '../options/errors.js';
import type { SwarmOptions } from '../options/options.js';
import type { Dimensions, Point } from '../options/space.js';
import { callback, validate } from '../options/validate.js';
import type { ParticleView, Solution, Trial } from '../state/reports.js';
import type { Snapshot } from '../state/snapshot.js';
import { type HistoryPoint, type StopReason, worstValue } from '../state/state.js';
import { Swarm } from '../swarm/swarm.js';
import { type Driver, drive } from './drive.js';
import type { LimitedEvaluate } from './time-limit.js';
import { timedAtOnce, withTimeLimit } from './time-limit.js';

export type Objective<P, Context> =
  | ((position: P, context: Context) => number | PromiseLike<number>)
  /** Takes all the positions that are ready, and gives their values in order. */
  | { batch(positions: P[], context: Context): ArrayLike<number> | PromiseLike<ArrayLike<number>> }
  /** A function in a JavaScript module, run on worker threads. Node only. */
  | { module: string | URL; exportName?: string };

export interface OptimizeOptions<D extends Dimensions | undefined = undefined, Context = undefined>
  extends SwarmOptions<D>,
    Pick<MethodOptions, 'elite' | 'noise'> {
  /** A published method to search with in place of the swarm. It takes only some of the swarm's options. */
  method?: MethodName;
  objective: Objective<Point<D>, Context>;
  /** The objective's second argument. */
  context?: Context;
  /** Evaluations at once: by default 1 for a function, all for a batch, and a thread a core for a module. */
  workers?: number;
  /** An evaluation that takes longer is given up, and counts as NaN. */
  evaluationSeconds?: number;
  signal?: AbortSignal;
  /** Carries on from an earlier result's snapshot. Limits count from the start of the first run. */
  resume?: Snapshot;
}

export interface Result<P> extends Solution<P> {
  /** False if no value was finite; `value` is then infinite, and a `method` has no position. */
  readonly found: boolean;
  readonly stopReason: StopReason | 'aborted';
  readonly evaluations: number;
  /** Those of this call that ran past `evaluationSeconds`. */
  readonly timeouts: number;
  readonly iterations: number;
  readonly seconds: number;
  readonly history: HistoryPoint[];
  readonly particles: ParticleView<P>[];
  leaders(count: number): Solution<P>[];
  snapshot(): Snapshot;
}

const MOST_TIMER_SECONDS = 2_000_000;

const runSchema = z.object({
  objective: z.union([
    callback,
    z.object({ batch: callback }),
    z.strictObject({ module: z.union([z.string(), z.instanceof(URL)]), exportName: z.string().optional() }),
  ]),
  workers: z.int().min(1).max(100_000).optional(),
  evaluationSeconds: z.number().positive().max(MOST_TIMER_SECONDS).optional(),
  signal: z.instanceof(AbortSignal).optional(),
});

/** Gathers the positions that are asked for in one go into one call. */
function inBatches<P>(
  batch: (positions: P[]) => ArrayLike<number> | PromiseLike<ArrayLike<number>>,
): (trial: Trial<P>) => Promise<number> {
  let open: { positions: P[]; values: Promise<ArrayLike<number>> } | undefined;
  const send = async (positions: P[]): Promise<ArrayLike<number>> => {
    await undefined;
    open = undefined;
    // Both lists are the caller's to change, or to use again.
    const values = await batch([...positions]);
    if (values?.length !== positions.length) {
      throw new OptionError('objective.batch', `must give ${positions.length} values, not ${values?.length}`);
    }
    return Array.from(values);
  };
  return async ({ position }) => {
    const positions: P[] = open?.positions ?? [];
    open ??= { positions, values: send(positions) };
    const index = positions.push(position) - 1;
    return (await open.values)[index];
  };
}

async function driverFor<P, Context>(
  objective: Objective<P, Context>,
  context: Context,
  workers: number | undefined,
): Promise<Pick<Driver<P>, 'concurrency'> & { evaluate: LimitedEvaluate<P>; close?(): Promise<void> }> {
  if (typeof objective === 'function') {
    return { evaluate: timedAtOnce(({ position }) => objective(position, context)), concurrency: () => workers ?? 1 };
  }
  if ('batch' in objective) {
    const evaluate = timedAtOnce(inBatches((positions: P[]) => objective.batch(positions, context)));
    return { evaluate, concurrency: () => workers ?? Number.POSITIVE_INFINITY };
  }
  const { startThreads } = await import('./threads.js');
  const { evaluate, threads, close } = startThreads(objective, context, workers);
  return { evaluate: ({ position }, limit) => evaluate(position, limit), concurrency: () => threads, close };
}

/** Runs a swarm, or another method, until a stop rule or the signal ends it. Rejects if an option is invalid or the objective throws. */
export async function optimize<const D extends Dimensions | undefined = undefined, Context = undefined>(
  options: OptimizeOptions<D, Context>,
): Promise<Result<Point<D>>> {
  validate(runSchema, options);
  const { objective, context, workers, evaluationSeconds, signal, resume, method, ...own } = options;
  const optimizer = method === undefined ? new Swarm<D>(own, resume) : new MethodSearch<D>({ ...own, method }, resume);
  if (optimizer instanceof Swarm) optimizer.reopen();
  const version = 'module' in objective ? (await import('./threads.js')).versionOf(objective, context) : undefined;
  if (version && resume?.objective && resume.objective !== version)
    throw new OptionError(
      'resume',
      'has the values of another objective module or context; give its leaders to `initial` instead',
    );

  const driver = await driverFor(objective, context as Context, workers);
  let timeouts = 0;
  const evaluate: Driver<Point<D>>['evaluate'] = evaluationSeconds
    ? withTimeLimit(driver.evaluate, evaluationSeconds, () => timeouts++)
    : (trial): ReturnType<typeof driver.evaluate> => driver.evaluate(trial);
  const stopReason = await drive(optimizer, { ...driver, evaluate, signal }).finally(driver.close);
  const particles = optimizer instanceof Swarm ? optimizer.particles : [];
  const best = optimizer.best ?? { position: particles[0]?.position, value: worstValue(options.goal ?? 'min') };
  const result = {
    ...best,
    found: Number.isFinite(best.value),
    stopReason,
    evaluations: optimizer.evaluations,
    timeouts,
    iterations: optimizer.iteration,
    seconds: optimizer.seconds,
    history: optimizer.history,
    particles,
  };
  // Not enumerable, so that a result can be logged, cloned and compared as data.
  return Object.defineProperties(result, {
    leaders: { value: (count: number) => optimizer.leaders(count) },
    snapshot: { value: () => ({ ...optimizer.snapshot(), ...(version && { objective: version }) }) },
  }) as Result<Point<D>>;
}
