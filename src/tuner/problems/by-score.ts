// A judge for any game whose candidates are compared by the mean score of whole games.

import type { GameResult } from '../../ai/play/autoplay.js';
import { formatCount } from '../input/numbers.js';
import { pointsOf } from '../stats/score-statistics.js';
import { type Estimate, estimate, hasScore } from '../stats/whole-games.js';
import { describeStyle } from '../stats/wording.js';
import { byMean, type Sums } from './by-mean.js';
import type { Jobs, Judge, Report } from './judge.js';
import type { Params } from './space.js';

interface ScoredGames {
  readonly maxLines: number;
  /** The pieces of a game that reaches the cap. */
  readonly cost: number;
  play(weights: Params, jobs: Jobs, seed: string): Promise<GameResult>;
}

function estimateOf({ count, value, squares, capped = 0, lines = 0, cleared, tetrisLines, caps }: Sums): Estimate {
  const points = count > 0 ? { score: value, squares, lines: cleared, tetrisLines, caps } : undefined;
  return estimate({ games: count, capped, lines, points });
}

export function byScore({ maxLines, cost, play }: ScoredGames): Judge<Sums> {
  return byMean({
    cost,
    sample: async (weights, jobs, seed) => {
      const { lines, capped, pieces, ...game } = await play(weights, jobs, seed);
      const { score: value, lines: cleared, tetrisLines, caps } = pointsOf(game, maxLines);
      return { value, cost: pieces, lines, capped: Number(capped), cleared, tetrisLines, caps };
    },
    report: (sums) => ({ life: null, confirmed: sums.count > 0 ? estimateOf(sums) : null }),
  });
}

export function remarksOnScore({ confirmed }: Report): string[] {
  return confirmed && 'meanLines' in confirmed && hasScore(confirmed)
    ? [`In ${formatCount(confirmed.games)} whole games: ${describeStyle(confirmed)}.`]
    : [];
}
