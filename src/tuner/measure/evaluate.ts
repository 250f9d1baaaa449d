import * as z from 'zod';
import { featuresOf } from '../../ai/features/weights.js';
import { defaultMaxLines, type GameResult } from '../../ai/play/autoplay.js';
import { refuseUnknownOptions } from '../../game/errors.js';
import { makeRules, type Rules } from '../../game/rules.js';
import { LIMITS, refuseLongDetails } from '../input/limits.js';
import { maxLinesSchema, ruleChoicesSchema, seedSchema, threadsSchema } from '../input/schemas.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { EVALUATOR_KEYS, type EvaluatorOptions, withEvaluator } from '../jobs/open.js';
import type { Life } from '../stats/life-statistics.js';
import { piecesFor } from '../stats/pieces.js';
import { type FeatureModule, fingerprintFor, loadFeatureModule } from '../weights/modules/load.js';
import { weightsSchema } from '../weights/schema.js';
import { measureLifeOn } from './life.js';
import { checkOptions, needsOfWeights } from './measured-weights.js';
import { type Work, watching } from './watching.js';
import { type EvaluateProgress, type MeasuredGames, WholeGames } from './whole-games.js';

export const evaluateSchema = ruleChoicesSchema
  .extend({
    games: z.int().min(1).max(LIMITS.gamesPerMeasurement),
    seed: seedSchema,
    maxLines: maxLinesSchema,
    threads: threadsSchema,
    extrapolate: z.boolean(),
    details: z.boolean(),
    against: weightsSchema,
  })
  .partial()
  .extend({ weights: weightsSchema });

export type EvaluateOptions = z.output<typeof evaluateSchema>;

export interface EvaluateEnvironment extends Omit<EvaluatorOptions, 'threads'> {
  /** Rejects the call. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: EvaluateProgress) => void;
}

export interface Measurement extends MeasuredGames {
  readonly rules: Rules;
  readonly maxLines: number;
  readonly pieces: number;
  readonly seconds: number;

  /** The life, as `measureLife` gives it. */
  readonly extrapolated?: Life;
}

/** Someone at a page will wait for this many scored games. */
export const QUICK_GAMES = 300;

async function measure(
  options: EvaluateOptions,
  evaluator: Evaluator,
  module: FeatureModule | undefined,
  { signal, clock, onProgress }: EvaluateEnvironment,
): Promise<Measurement> {
  const rules = makeRules(options);
  const { weights, against, seed = 1, maxLines = defaultMaxLines(rules) } = options;
  const sides = against ? [weights, against] : [weights];
  const players = sides.map((side) => ({ weights: side, rules, ...fingerprintFor(featuresOf(side), module) }));
  const games = new WholeGames({
    ...options,
    sides,
    maxLines,
    fullLength: piecesFor(maxLines, 1, rules),
    play: (side, gameSeed): Promise<GameResult> =>
      evaluator.run({ kind: 'game', ...players[side], maxLines, seed: gameSeed }),
  });

  const extrapolate = async (): Promise<Life> => {
    const life = await measureLifeOn(evaluator, { weights, ...rules, seed }, module, { signal, clock });
    const { meanLines, interval, climbs, doubt, pieces } = life;
    signal?.throwIfAborted();
    games.pieces += pieces;
    return { meanLines, interval, climbs, doubt };
  };

  const report = (work: Work): void => onProgress?.(games.progressAt(work));
  return watching(evaluator, { signal, clock }, report, async (seconds) => ({
    ...(await games.measure(signal)),
    rules,
    maxLines,
    ...(options.extrapolate && { extrapolated: await extrapolate() }),
    pieces: games.pieces,
    seconds: seconds(),
  }));
}

/** Measures weights on fresh games, and compares them with `against` on the same ones. */
export async function evaluate(options: EvaluateOptions, environment: EvaluateEnvironment = {}): Promise<Measurement> {
  refuseUnknownOptions(environment, EVALUATOR_KEYS, 'the second argument');
  const module = loadFeatureModule(environment.featureModule);
  const checked = checkOptions(evaluateSchema, options, module, environment.onNotice);
  if (checked.details) refuseLongDetails(checked.games);
  return withEvaluator(
    { ...environment, threads: checked.threads },
    (evaluator) => measure(checked, evaluator, module, environment),
    needsOfWeights(checked, module),
  );
}
