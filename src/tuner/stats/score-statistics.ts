// A game's score is bounded, so a mean of many is nearly normal. But a lost game scores far less than the others,
// and a sample may have none.

import jStat from 'jstat';
import type { GameResult } from '../../ai/play/autoplay.js';
import { ratioVerdict, TAIL, type Verdict } from './verdict.js';

/** Sums over games. */
export interface Points {
  readonly score: number;
  readonly squares: number;
  /** The lines include those by which a last clear passed the cap. */
  readonly lines: number;
  readonly tetrisLines: number;
  readonly caps: number;
}

export interface ScoreEstimate {
  readonly meanScore: number;
  /** 95%. One game gives no upper end. */
  readonly scoreInterval: readonly [low: number, high: number | null];
  /** The points are divided by all lines up to the cap, so a lost game forfeits the rest. */
  readonly pointsPerLine: number;
  /** This share of the lines was cleared in tetrises. */
  readonly tetrisShare: number;
  /** This share of the games was lost. */
  readonly lostShare: number;
}

export function pointsOf({ score = 0, clears = [] }: Partial<GameResult>, maxLines: number): Points {
  const lines = clears.map((count, index) => count * (index + 1));
  const allLines = lines.reduce((sum, one) => sum + one, 0);
  return { score, squares: score ** 2, lines: allLines, tetrisLines: lines.at(-1) ?? 0, caps: maxLines };
}

/** Adds two records of sums, key by key. */
export function addSums<Sums extends Record<keyof Sums, number>>(a: Sums | undefined, b: Sums): Sums {
  const sums = { ...a, ...b };
  if (a) for (const key in b) (sums[key] as number) = (a[key] ?? 0) + b[key];
  return sums;
}

/** Half the width of the interval of a mean, from the squares about it. */
function margin(squares: number, count: number): number {
  return jStat.studentt.inv(1 - TAIL, count - 1) * Math.sqrt(Math.max(squares, 0) / (count - 1) / count);
}

/** Gives the interval of a mean of values that are never negative. The low end allows for one more value of 0. */
export function meanInterval(sum: number, squares: number, count: number): ScoreEstimate['scoreInterval'] {
  const end = (size: number, side: number): number => sum / size + side * margin(squares - sum ** 2 / size, size);
  return [Math.max(end(count + 1, -1), 0), count > 1 ? end(count, 1) : null];
}

export function estimateScore(points: Points, games: number, lost: number): ScoreEstimate {
  const { score, squares } = points;
  return {
    meanScore: score / games,
    scoreInterval: meanInterval(score, squares, games),
    pointsPerLine: score / points.caps,
    tetrisShare: points.tetrisLines / (points.lines || 1),
    lostShare: lost / games,
  };
}

/** Compares games in pairs with the same pieces. `products` is the sum of each pair's scores multiplied. */
export function compareScores(first: Points, second: Points, products: number, games: number): Verdict {
  if (second.score === 0 || games < 2) {
    const better = games > 1 && meanInterval(first.score, first.squares, games)[0] > 0;
    return { verdict: better ? 'better' : 'unclear', ratio: null, interval: [0, null] };
  }
  const ratio = first.score / second.score;
  const residuals = first.squares - 2 * ratio * products + ratio ** 2 * second.squares;
  const reach = margin(residuals, games) / (second.score / games);
  return ratioVerdict(ratio, [Math.max(ratio - reach, 0), ratio + reach]);
}
