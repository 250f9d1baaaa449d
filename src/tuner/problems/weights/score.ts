// Our weights, for the mean score of whole games.

import { describeRules } from '../../../game/rules.js';
import { POINTS } from '../../../game/scoring.js';
import { formatCount } from '../../input/numbers.js';
import { evaluate, QUICK_GAMES } from '../../measure/evaluate.js';
import { piecesFor } from '../../stats/pieces.js';
import { pointsOf } from '../../stats/score-statistics.js';
import { type Estimate, estimate, hasScore } from '../../stats/whole-games.js';
import { describeStyle, figureIn } from '../../stats/wording.js';
import { loadPreset } from '../../weights/presets.js';
import { byMean, type Sampler, type Sums } from '../by-mean.js';
import type { Problem, ProblemType } from '../problem.js';
import { playerUnder, weightsProblem } from './common.js';
import { DEFAULTS } from './defaults.js';
import { resolveWeights, type WeightsSettings } from './settings.js';

const YARDSTICK = 'tuned-score';

function estimateOf({ count, value, squares, capped = 0, lines = 0, cleared, tetrisLines, caps }: Sums): Estimate {
  const points = count > 0 ? { score: value, squares, lines: cleared, tetrisLines, caps } : undefined;
  return estimate({ games: count, capped, lines, points });
}

function open(settings: WeightsSettings): Problem {
  const { rules, maxLines } = settings;
  const playerOf = playerUnder(rules, settings);
  const sample: Sampler['sample'] = async (weights, jobs, seed) => {
    const { lines, capped, ...game } = await jobs.run({ kind: 'game', ...playerOf(weights), maxLines, seed });
    const { score: value, lines: cleared, tetrisLines, caps } = pointsOf(game, maxLines);
    return { value, cost: piecesFor(lines, 1, rules), lines, capped: Number(capped), cleared, tetrisLines, caps };
  };
  return {
    ...weightsProblem(settings, rules, {
      measure: 'score',
      unit: 'points',
      lead: 'They average',
      timesAs: 'times the score of',
    }),
    conditions: { objective: 'score', rules: describeRules(rules), 'line cap': maxLines },
    judge: byMean({
      cost: piecesFor(maxLines, 1, rules),
      sample,
      report: (sums) => ({ life: null, confirmed: sums.count > 0 ? estimateOf(sums) : null }),
    }),
    sample: (weights, jobs, seed) =>
      jobs
        .run({ kind: 'game', ...playerOf(weights), maxLines, seed })
        .then(({ score = 0, cached }) => ({ value: score, cached })),
    // No line is worth less than a single under NES scoring.
    costOf: (fitness, games) => piecesFor(Math.min(fitness / POINTS.nes[0], maxLines) * games, games, rules),
    remarksOn: ({ confirmed }) =>
      confirmed && 'meanLines' in confirmed && hasScore(confirmed)
        ? [`In ${formatCount(confirmed.games)} whole games: ${describeStyle(confirmed)}.`]
        : [],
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
