// Our weights, for the mean score of whole games.

import { describeRules } from '../../../game/rules.js';
import { POINTS } from '../../../game/scoring.js';
import { evaluate, QUICK_GAMES } from '../../measure/evaluate.js';
import { piecesFor } from '../../stats/pieces.js';
import { figureIn } from '../../stats/wording.js';
import { loadPreset } from '../../weights/presets.js';
import { byScore, remarksOnScore } from '../by-score.js';
import type { Problem, ProblemType } from '../problem.js';
import { playerUnder, weightsProblem } from './common.js';
import { DEFAULTS } from './defaults.js';
import { resolveWeights, type WeightsSettings } from './settings.js';

const YARDSTICK = 'tuned-score';

function open(settings: WeightsSettings): Problem {
  const { rules, maxLines } = settings;
  const playerOf = playerUnder(rules, settings);
  return {
    ...weightsProblem(settings, rules, {
      measure: 'score',
      unit: 'points',
      lead: 'They average',
      timesAs: 'times the score of',
    }),
    conditions: { objective: 'score', rules: describeRules(rules), 'line cap': maxLines },
    judge: byScore({
      maxLines,
      cost: piecesFor(maxLines, 1, rules),
      play: async (weights, jobs, seed) => {
        const game = await jobs.run({ kind: 'game', ...playerOf(weights), maxLines, seed });
        return { ...game, pieces: piecesFor(game.lines, 1, rules) };
      },
    }),
    sample: (weights, jobs, seed) =>
      jobs
        .run({ kind: 'game', ...playerOf(weights), maxLines, seed })
        .then(({ score = 0, cached }) => ({ value: score, cached })),
    // No line is worth less than a single under NES scoring.
    costOf: (fitness, games) => piecesFor(Math.min(fitness / POINTS.nes[0], maxLines) * games, games, rules),
    remarksOn: remarksOnScore,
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
