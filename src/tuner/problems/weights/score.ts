// Our weights, for the mean score of whole games.

import { describeRules } from '../../../game/rules.js';
import { POINTS } from '../../../game/scoring.js';
import { formatCount } from '../../input/numbers.js';
import { evaluate, QUICK_GAMES } from '../../measure/evaluate.js';
import { piecesFor } from '../../measure/pieces.js';
import { pointsOf } from '../../measure/score-statistics.js';
import { type Estimate, estimate, hasScore } from '../../measure/statistics.js';
import { describeStyle, figureIn } from '../../measure/wording.js';
import { loadPreset } from '../../weights/presets.js';
import { byMean, type Sampler, type Sums } from '../by-mean.js';
import type { ProblemType, SwarmProblem } from '../problem.js';
import { playerUnder, weightsProblem } from './common.js';
import { DEFAULTS } from './defaults.js';
import { resolveWeights, type WeightsSettings } from './settings.js';

const YARDSTICK = 'tuned-score';

function estimateOf({ count, value, squares, capped = 0, lines = 0, cleared, tetrisLines, caps }: Sums): Estimate {
  const points = count > 0 ? { score: value, squares, lines: cleared, tetrisLines, caps } : undefined;
  return estimate({ games: count, capped, lines, points });
}

function open(settings: WeightsSettings): SwarmProblem {
  const { rules, maxLines } = settings;
  const playerOf = playerUnder(rules, settings);
  const sample: Sampler['sample'] = async (weights, jobs, seed) => {
    const { lines, capped, ...game } = await jobs.play({ ...playerOf(weights), maxLines, seed });
    const { score: value, lines: cleared, tetrisLines, caps } = pointsOf(game, maxLines);
    return { value, cost: piecesFor(lines, 1, rules), lines, capped: Number(capped), cleared, tetrisLines, caps };
  };
  return {
    ...weightsProblem(settings, rules, {
      measure: 'score',
      unit: 'points',
      lead: 'They average',
      ratio: ['They score', 'times as much as'],
    }),
    conditions: { score: describeRules(rules), maxLines },
    judge: byMean({
      cost: piecesFor(maxLines, 1, rules),
      sample,
      reportFields: (sums) => ({ life: null, confirmed: sums.count > 0 ? estimateOf(sums) : null }),
      standingFields: estimateOf,
    }),
    sample: (weights, jobs, seed) =>
      jobs.play({ ...playerOf(weights), maxLines, seed }).then(({ score = 0, cached }) => ({ value: score, cached })),
    // No line is worth less than a single under NES scoring.
    costOf: (fitness, games) => piecesFor(Math.min(fitness / POINTS.nes[0], maxLines) * games, games, rules),
    remarksOn: ({ confirmed }: { confirmed?: Estimate }) =>
      hasScore(confirmed) ? [`In ${formatCount(confirmed.games)} whole games: ${describeStyle(confirmed)}.`] : [],
    yardstick: {
      preset: YARDSTICK,
      measure: (signal, threads) =>
        evaluate(
          { weights: loadPreset(YARDSTICK).weights, ...rules, maxLines, games: QUICK_GAMES, threads },
          { signal },
        ).then(figureIn),
    },
  };
}

export const score: ProblemType<WeightsSettings> = {
  resolve: (asked, sources) => resolveWeights(asked, sources, DEFAULTS.score),
  open,
};
