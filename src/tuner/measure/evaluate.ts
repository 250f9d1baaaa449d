import * as z from 'zod';
import { DEFAULT_MAX_LINES } from '../../ai/autoplay.js';
import type { Weights } from '../../ai/weights.js';
import { InputError } from '../../game/errors.js';
import { MIN_HEIGHT, makeRules, type Rules } from '../../game/rules.js';
import { type Evaluator, inParallel } from '../evaluators/evaluator.js';
import { type Venue, withEvaluator } from '../evaluators/venue.js';
import { conform } from '../input/conform.js';
import { LIMITS } from '../input/limits.js';
import { maxLinesSchema, rulesSchema, seedSchema, threadsSchema, weightsSchema } from '../input/schemas.js';
import { playableWeights } from '../weights/file.js';
import { addGame, type Comparison, compare, type Estimate, estimate, NO_GAMES, type Tally } from './statistics.js';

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

export interface Extrapolation {
  /** A guess from the trend on lower boards, not a measurement. */
  readonly meanLines: number;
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
  /** Null if too few lower boards ended their games to show a trend. */
  readonly extrapolated?: Extrapolation | null;
}

const DEFAULT_GAMES = 100;
const PROGRESS_MS = 250;
const TREND_BOARDS = 3;

/** Climbs from the lowest board while most games still end, and continues the growth of the last few. */
async function extrapolate(
  height: number,
  measureAt: (height: number) => Promise<Tally>,
): Promise<Extrapolation | null> {
  const boards: Extrapolation['from'] = [];
  for (let lower = MIN_HEIGHT; lower < height; lower++) {
    const measured = estimate(await measureAt(lower));
    if (measured.capped > measured.games / 2) break;
    if (measured.meanLines > 0) boards.push({ height: lower, ...measured });
  }
  const from = boards.slice(-TREND_BOARDS);
  if (from.length < 2) return null;
  const [first, last] = [from[0], from[from.length - 1]];
  const growth = (last.meanLines / first.meanLines) ** (1 / (last.height - first.height));
  return { meanLines: last.meanLines * growth ** (height - last.height), from };
}

async function measure(
  options: EvaluateOptions,
  evaluator: Evaluator,
  { signal, onProgress }: EvaluateEnvironment,
): Promise<Measurement> {
  const { weights, against, games = DEFAULT_GAMES, seed = 1, maxLines = DEFAULT_MAX_LINES } = options;
  const rules = makeRules(options);
  const started = performance.now();
  const piecesBefore = evaluator.piecesPlayed;
  const elapsed = (): number => (performance.now() - started) / 1000;
  const count = { games: 0, planned: 0, pieces: 0 };

  const tallyOf = async (played: Weights, height: number): Promise<Tally> => {
    let tally = NO_GAMES;
    count.planned += games;
    await inParallel(games, async (game) => {
      signal?.throwIfAborted();
      // No run tunes on these seeds.
      const result = await evaluator.play({
        weights: played,
        rules: { ...rules, height },
        maxLines,
        seed: `${seed}/evaluate/${game}`,
      });
      tally = addGame(tally, result);
      count.games++;
      count.pieces += result.pieces;
    });
    return tally;
  };

  const cancel = (): void => evaluator.cancel();
  const timer = setInterval(
    () => onProgress?.({ ...count, pieces: evaluator.piecesPlayed - piecesBefore, seconds: elapsed() }),
    PROGRESS_MS,
  );
  signal?.addEventListener('abort', cancel);
  try {
    const [own, other] = await Promise.all([tallyOf(weights, rules.height), against && tallyOf(against, rules.height)]);
    return {
      ...estimate(own),
      weights,
      rules,
      maxLines,
      ...(against && other && { against: { weights: against, ...estimate(other) }, comparison: compare(own, other) }),
      ...(options.extrapolate && {
        extrapolated: await extrapolate(rules.height, (height) => tallyOf(weights, height)),
      }),
      pieces: count.pieces,
      seconds: elapsed(),
    };
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', cancel);
  }
}

/** Measures weights on fresh games, and compares them with `against` on the same ones. */
export async function evaluate(options: EvaluateOptions, environment: EvaluateEnvironment = {}): Promise<Measurement> {
  const checked = conform(evaluateSchema, options);
  if (checked.extrapolate && makeRules(checked).height < MIN_HEIGHT + 2) {
    throw new InputError(
      `extrapolating needs two lower boards, so a height of at least ${MIN_HEIGHT + 2}; measure this one directly`,
    );
  }
  const playable = {
    ...checked,
    weights: playableWeights(checked.weights),
    against: checked.against && playableWeights(checked.against),
  };
  return withEvaluator({ ...environment, threads: checked.threads }, (evaluator) =>
    measure(playable, evaluator, environment),
  );
}
