import * as z from 'zod';
import type { Weights } from '../../ai/features/weights.js';
import { featuresOf } from '../../ai/features/weights.js';
import type { Death } from '../../ai/life/death.js';
import { refuseUnknownOptions } from '../../game/errors.js';
import { makeRules, type Rules } from '../../game/rules.js';
import { stopwatch } from '../input/clock.js';
import { parseMaxTime } from '../input/numbers.js';
import { ruleChoicesSchema, seedSchema, threadsSchema, timeSchema } from '../input/schemas.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { EVALUATOR_KEYS, type EvaluatorOptions, withEvaluator } from '../jobs/open.js';
import { compareLives, type Life } from '../stats/life-statistics.js';
import type { Verdict } from '../stats/verdict.js';
import { type FeatureModule, fingerprintFor, loadFeatureModule } from '../weights/modules/load.js';
import { weightsSchema } from '../weights/schema.js';
import { LifeEstimator } from './life-estimator.js';
import { checkOptions, needsOfWeights } from './measured-weights.js';
import { type Work, watching } from './watching.js';

export const DEFAULT_PRECISION = 0.2;
const DEFAULT_SECONDS = 600;
/** Someone at a page will wait this long. */
export const QUICK_SECONDS = 20;

export const lifeSchema = ruleChoicesSchema
  .extend({
    against: weightsSchema,
    precision: z
      .number()
      .refine((share) => share > 0 && share <= 1, 'must be a share of the mean up to 1, such as 0.2 for ±20%'),
    maxTime: timeSchema,
    seed: seedSchema,
    threads: threadsSchema,
  })
  .partial()
  .extend({ weights: weightsSchema });

export type LifeOptions = z.output<typeof lifeSchema>;

export interface LifeProgress extends Work {
  readonly life: Life;
  readonly against?: Life;
  /** A guess, from 0 to 1. */
  readonly fraction: number;
}

export interface LifeEnvironment extends Omit<EvaluatorOptions, 'threads'> {
  /** Ends the call with the estimate so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: LifeProgress) => void;
}

export interface LifeOfWeights extends Life {
  readonly weights: Weights;
  /** A typical one; null if none was found. */
  readonly death: Death | null;
}

export interface LifeMeasurement extends LifeOfWeights, Work {
  readonly rules: Rules;
  readonly stopReason: 'precision' | 'time' | 'interrupted';
  readonly against?: LifeOfWeights;
  readonly comparison?: Verdict;
}

/** `measureLife` for options that have been checked. */
export async function measureLifeOn(
  evaluator: Evaluator,
  options: LifeOptions & { readonly maxTime?: number },
  module: FeatureModule | undefined,
  { signal, clock, onProgress }: LifeEnvironment,
): Promise<LifeMeasurement> {
  const { precision = DEFAULT_PRECISION, maxTime = DEFAULT_SECONDS, seed = 1 } = options;
  const rules = makeRules(options);
  const players = options.against ? [options.weights, options.against] : [options.weights];
  // No run tunes on these seeds.
  const estimators = players.map(
    (weights) =>
      new LifeEstimator({ weights, rules, ...fingerprintFor(featuresOf(weights), module) }, `${seed}/life`, precision),
  );
  const seconds = stopwatch(evaluator, clock);
  const timeUp = new AbortController();
  const stop = signal ? AbortSignal.any([signal, timeUp.signal]) : timeUp.signal;

  const report = (work: Work): void => {
    if (seconds() >= maxTime) timeUp.abort();
    const fraction = Math.max(Math.min(...estimators.map((one) => one.fraction)), Math.min(work.seconds / maxTime, 1));
    onProgress?.({ ...work, fraction, life: estimators[0].life, against: estimators[1]?.life });
  };
  const stopReason = await watching(evaluator, { signal: stop, clock }, report, () =>
    Promise.all(estimators.map((one) => one.run(evaluator))),
  ).then(
    (): 'precision' => 'precision',
    (error) => (signal?.aborted ? 'interrupted' : stop.aborted ? 'time' : Promise.reject(error)),
  );

  const [own, against] = estimators.map(({ life, death }, index) => ({ ...life, weights: players[index], death }));
  return {
    ...own,
    rules,
    ...(against && { against, comparison: compareLives(own, against) }),
    stopReason,
    pieces: estimators.reduce((sum, { pieces }) => sum + pieces, 0),
    seconds: seconds(),
  };
}

/** Measures the mean lines of a game with no cap, however long that is, and compares it with that of `against`. */
export async function measureLife(options: LifeOptions, environment: LifeEnvironment = {}): Promise<LifeMeasurement> {
  refuseUnknownOptions(environment, EVALUATOR_KEYS, 'the second argument');
  const module = loadFeatureModule(environment.featureModule);
  const { maxTime, ...checked } = checkOptions(lifeSchema, options, module, environment.onNotice);
  const timed = { ...checked, maxTime: parseMaxTime(maxTime) };
  return withEvaluator(
    { ...environment, threads: checked.threads },
    (evaluator) => measureLifeOn(evaluator, timed, module, environment),
    needsOfWeights(checked, module),
  );
}
