import * as z from 'zod';
import { DEFAULT_MAX_LINES } from '../../ai/autoplay.js';
import type { Weights } from '../../ai/weights.js';
import { featuresOf } from '../../ai/weights.js';
import { makeRules, type Rules } from '../../game/rules.js';
import { type Climber, inParallel } from '../evaluators/evaluator.js';
import { type Venue, withEvaluator } from '../evaluators/venue.js';
import { LIMITS } from '../input/limits.js';
import { maxLinesSchema, rulesSchema, seedSchema, threadsSchema } from '../input/schemas.js';
import { type FeatureModule, fingerprintFor, loadFeatureModule } from '../weights/feature-module.js';
import { weightsSchema } from '../weights/schema.js';
import { readContest } from './contest.js';
import { measureLifeOn } from './life.js';
import type { Life } from './life-statistics.js';
import { addGame, type Comparison, compare, type Estimate, estimate, NO_GAMES, type Tally } from './statistics.js';
import { watching } from './watch.js';

export const evaluateSchema = rulesSchema
  .extend({
    games: z.int().min(1).max(LIMITS.gamesPerMeasurement),
    seed: seedSchema,
    maxLines: maxLinesSchema,
    threads: threadsSchema,
    extrapolate: z.boolean(),
    against: weightsSchema,
  })
  .partial()
  .extend({ weights: weightsSchema });

export type EvaluateOptions = z.output<typeof evaluateSchema>;

export interface EvaluateEnvironment extends Omit<Venue, 'threads'> {
  /** Rejects the call. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: { games: number; planned: number; pieces: number; seconds: number }) => void;
}

/** The life, as `measureLife` gives it. */
export interface Extrapolation extends Life {
  /** The board that it was measured on, with the counts of the whole games there. */
  readonly from: (Estimate & { readonly height: number })[];
}

export interface Measurement extends Estimate {
  readonly weights: Weights;
  readonly rules: Rules;
  readonly maxLines: number;
  readonly pieces: number;
  readonly seconds: number;
  readonly against?: Estimate & { readonly weights: Weights };
  readonly comparison?: Comparison;
  readonly extrapolated?: Extrapolation | null;
}

const DEFAULT_GAMES = 100;

async function measure(
  options: EvaluateOptions,
  evaluator: Climber,
  module: FeatureModule | undefined,
  { signal, onProgress }: EvaluateEnvironment,
): Promise<Measurement> {
  const { weights, against, games = DEFAULT_GAMES, seed = 1, maxLines = DEFAULT_MAX_LINES } = options;
  const rules = makeRules(options);
  const started = performance.now();
  const count = { games: 0, planned: against ? 2 * games : games, pieces: 0 };

  const tallyOf = async (played: Weights): Promise<Tally> => {
    const player = { weights: played, rules, ...fingerprintFor(featuresOf(played), module) };
    let tally = NO_GAMES;
    await inParallel(games, async (game) => {
      signal?.throwIfAborted();
      // No run tunes on these seeds.
      const result = await evaluator.play({ ...player, maxLines, seed: `${seed}/evaluate/${game}` });
      tally = addGame(tally, result);
      count.games++;
      count.pieces += result.pieces;
    });
    return tally;
  };

  const extrapolate = async (own: Tally): Promise<Extrapolation> => {
    const life = await measureLifeOn(evaluator, { weights, ...rules, seed }, module, { signal });
    const { meanLines, interval, climbs, doubt, pieces } = life;
    signal?.throwIfAborted();
    count.pieces += pieces;
    return {
      meanLines,
      interval,
      climbs,
      doubt,
      from: [{ height: rules.height, ...estimate(own), meanLines, interval }],
    };
  };

  return watching(
    evaluator,
    signal,
    (work) => onProgress?.({ ...count, ...work }),
    async () => {
      const [own, other] = await Promise.all([tallyOf(weights), against && tallyOf(against)]);
      return {
        ...estimate(own),
        weights,
        rules,
        maxLines,
        ...(against && other && { against: { weights: against, ...estimate(other) }, comparison: compare(own, other) }),
        ...(options.extrapolate && { extrapolated: await extrapolate(own) }),
        pieces: count.pieces,
        seconds: (performance.now() - started) / 1000,
      };
    },
  );
}

/** Measures weights on fresh games, and compares them with `against` on the same ones. */
export async function evaluate(options: EvaluateOptions, environment: EvaluateEnvironment = {}): Promise<Measurement> {
  const module = loadFeatureModule(environment.featureModule);
  const checked = readContest(evaluateSchema, options, module, environment.onNotice);
  return withEvaluator({ ...environment, threads: checked.threads }, (evaluator) =>
    measure(checked, evaluator, module, environment),
  );
}
