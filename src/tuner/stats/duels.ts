// Statistics of scores in pairs of duels. A t-test would take a few equal scores for certainty.

import jStat from 'jstat';
import type { Pentanomial } from './elo.js';
import { addPair, eloOf, meanScore, NO_PAIRS_PLAYED } from './elo.js';
import type { Results } from './paired.js';
import type { Figure, Mean, Verdict } from './verdict.js';
import { asFigure, differenceOfMeans, differenceVerdict } from './verdict.js';

/** A pair that failed has lost both games. */
export function pairsIn(results: Results): Pentanomial {
  return results.reduce<Pentanomial>((pairs, score) => addPair(pairs, score ?? 0), NO_PAIRS_PLAYED);
}

/** The pairs that have this count, sum and sum of squares, if no game was a draw. Draws are rare, and move them little. */
export function pairsWithSums(count: number, sum: number, squares: number): Pentanomial {
  const split = Math.min(4 * (sum - squares), 2 * sum, 2 * (count - sum));
  return [count - sum - split / 2, 0, split, 0, sum - split / 2];
}

export function duelFigure(pairs: Pentanomial, opponent: string): Figure | undefined {
  return jStat.sum(pairs) > 0 ? { ...asFigure(meanScore(pairs)), opponent } : undefined;
}

/** What a player scores against itself. */
export const EVEN_SCORE: Mean = { value: 0.5, interval: [0.5, 0.5] };

/** Compares the scores of two players against one opponent. */
export function compareScoresInDuels(first: Mean, second: Mean, pairs?: number): Verdict {
  const found = differenceVerdict(differenceOfMeans(first, second), pairs);
  const inElo = (gain: number | null): number | null => {
    const [from, to] = [eloOf(second.value), gain === null ? null : eloOf(second.value + gain)];
    return from === null || to === null ? null : to - from;
  };
  return {
    ...found,
    elo: inElo(first.value - second.value),
    interval: [inElo(found.interval[0]), inElo(found.interval[1])],
  };
}
