import * as z from 'zod';
import type { Weights } from '../../ai/features/weights.js';
import { featuresOf } from '../../ai/features/weights.js';
import { defaultMaxLines, type GameResult } from '../../ai/play/autoplay.js';
import { refuseUnknownOptions } from '../../game/errors.js';
import { makeRules, type Rules } from '../../game/rules.js';
import { LIMITS, refuseLongDetails } from '../input/limits.js';
import { maxLinesSchema, ruleChoicesSchema, seedSchema, threadsSchema } from '../input/schemas.js';
import { type Evaluator, playInOrder } from '../jobs/evaluator.js';
import { EVALUATOR_KEYS, type EvaluatorOptions, withEvaluator } from '../jobs/open.js';
import type { Life } from '../stats/life-statistics.js';
import { piecesFor } from '../stats/pieces.js';
import { compareScores } from '../stats/score-statistics.js';
import type { Verdict } from '../stats/verdict.js';
import { addGame, compareGames, type Estimate, estimate, NO_GAMES, type Tally } from '../stats/whole-games.js';
import { type FeatureModule, fingerprintFor, loadFeatureModule } from '../weights/modules/load.js';
import { weightsSchema } from '../weights/schema.js';
import { measureLifeOn } from './life.js';
import { checkOptions, needsOfWeights } from './measured-weights.js';
import { type Work, watching } from './watching.js';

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

export interface EvaluateProgress extends Work {
  readonly games: number;
  readonly planned: number;
  /** The fraction goes from 0 to 1. A game in play counts by how far it has got towards the cap. */
  readonly fraction?: number;
}

export interface EvaluateEnvironment extends Omit<EvaluatorOptions, 'threads'> {
  /** Rejects the call. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: EvaluateProgress) => void;
}

export interface Measurement extends Estimate {
  readonly weights: Weights;
  readonly rules: Rules;
  readonly maxLines: number;
  readonly pieces: number;
  readonly seconds: number;
  /** With `details`, each game has its result here, in the order of the seeds. */
  readonly results?: readonly GameResult[];
  readonly against?: Estimate & Pick<Measurement, 'weights' | 'results'>;
  /** The comparison is of the scores, where the rules have a scoring. */
  readonly comparison?: Verdict;
  /** The life, as `measureLife` gives it. */
  readonly extrapolated?: Life;
}

export const DEFAULT_GAMES = 100;
/** Someone at a page will wait for this many scored games. */
export const QUICK_GAMES = 300;

/** Two players' games on the same seeds. */
interface PairedTallies {
  readonly own: Tally;
  readonly other: Tally;
  /** The sum of each seed's two scores multiplied. */
  readonly products: number;
}

function decide({ own, other, products }: PairedTallies): Verdict {
  return own.points && other.points
    ? compareScores(own.points, other.points, products, own.games)
    : compareGames(own, other);
}

async function measure(
  options: EvaluateOptions,
  evaluator: Evaluator,
  module: FeatureModule | undefined,
  { signal, clock, onProgress }: EvaluateEnvironment,
): Promise<Measurement> {
  const rules = makeRules(options);
  const { weights, against, games = DEFAULT_GAMES, seed = 1, maxLines = defaultMaxLines(rules) } = options;

  const count = { games: 0, planned: against ? 2 * games : games, pieces: 0 };

  const [ownResults, otherResults]: (GameResult[] | undefined)[] = options.details ? [[], []] : [];

  const play = async (played: Weights, game: number): Promise<GameResult> => {
    const player = { weights: played, rules, ...fingerprintFor(featuresOf(played), module) };
    // No run tunes on these seeds.
    const result = await evaluator.run({ kind: 'game', ...player, maxLines, seed: `${seed}/evaluate/${game}` });
    count.games++;
    count.pieces += result.pieces;
    return result;
  };

  const playAll = async (): Promise<PairedTallies> => {
    const tallies = { own: NO_GAMES, other: NO_GAMES, products: 0 };
    const playBoth = (game: number): Promise<[GameResult, GameResult | undefined]> => {
      signal?.throwIfAborted();
      return Promise.all([play(weights, game), against && play(against, game)]);
    };
    await playInOrder(games, playBoth, ([own, other]) => {
      tallies.own = addGame(tallies.own, own, maxLines);
      ownResults?.push(own);
      if (other) otherResults?.push(other);
      if (other) tallies.other = addGame(tallies.other, other, maxLines);
      tallies.products += (own.score ?? 0) * (other?.score ?? 0);
    });
    return tallies;
  };

  const extrapolate = async (): Promise<Life> => {
    const life = await measureLifeOn(evaluator, { weights, ...rules, seed }, module, { signal, clock });
    const { meanLines, interval, climbs, doubt, pieces } = life;
    signal?.throwIfAborted();
    count.pieces += pieces;
    return { meanLines, interval, climbs, doubt };
  };

  const report = (work: Work): void => {
    const inPlay = Math.max(work.pieces - count.pieces, 0) / piecesFor(maxLines, 1, rules);
    onProgress?.({ ...count, ...work, fraction: Math.min((count.games + inPlay) / count.planned, 1) });
  };

  return watching(evaluator, { signal, clock }, report, async (seconds) => {
    const tallies = await playAll();
    const { own, other } = tallies;
    return {
      ...estimate(own),
      weights,
      rules,
      maxLines,
      ...(ownResults && { results: ownResults }),
      ...(against && {
        against: { weights: against, ...estimate(other), ...(otherResults && { results: otherResults }) },
        comparison: decide(tallies),
      }),
      ...(options.extrapolate && { extrapolated: await extrapolate() }),
      pieces: count.pieces,
      seconds: seconds(),
    };
  });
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
