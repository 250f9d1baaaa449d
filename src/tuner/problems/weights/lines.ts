// Our weights, for a long life. The swarm counts lines up to a cap, and the finals measure life with none.
import { FEATURE_SETS } from '../../../ai/features/features.js';
import { InputError } from '../../../game/errors.js';
import { describeRules, withoutScoring } from '../../../game/rules.js';
import { measureLife, QUICK_SECONDS } from '../../measure/life.js';
import { piecesFor } from '../../measure/pieces.js';
import type { Estimate } from '../../measure/statistics.js';
import { describeEstimate, figureIn } from '../../measure/wording.js';
import { loadPreset } from '../../weights/presets.js';
import type { ProblemType, SwarmProblem } from '../problem.js';
import { byLife } from './by-life.js';
import { playerUnder, weightsProblem } from './common.js';
import { DEFAULTS } from './defaults.js';
import { resolveWeights, type WeightsOptions, type WeightsSettings } from './settings.js';

function open(settings: WeightsSettings): SwarmProblem {
  const { maxLines, features } = settings;
  const rules = withoutScoring(settings.rules);
  const playerOf = playerUnder(rules, settings);
  const preset = features.length <= FEATURE_SETS.classic.length ? 'hidamari' : 'dt20';
  return {
    ...weightsProblem(settings, rules, {
      measure: 'life',
      unit: 'lines',
      lead: 'A game lasts',
      ratio: ['They last', 'times as long as'],
      logarithmic: true,
      captions: { fitness: 'The swarm’s games stop at the line cap. Life has none, and runs high in small rounds.' },
    }),
    conditions: { life: describeRules(rules) },
    bestPossible: maxLines,
    judge: byLife(playerOf, rules, maxLines),
    sample: (weights, jobs, seed) =>
      jobs.play({ ...playerOf(weights), maxLines, seed }).then(({ lines, cached }) => ({ value: lines, cached })),
    costOf: (fitness, games) => piecesFor(Math.min(fitness, maxLines) * games, games, rules),
    remarksOn: ({ confirmed }: { confirmed?: Estimate }) =>
      confirmed ? [`Confirmed by whole games: ${describeEstimate(confirmed)}.`] : [],
    yardstick: {
      preset,
      measure: (signal, threads) =>
        measureLife(
          { weights: loadPreset(preset).weights, ...rules, maxTime: QUICK_SECONDS, threads },
          { signal },
        ).then(figureIn),
    },
  };
}

export const lines: ProblemType<WeightsSettings> = {
  resolve(asked: WeightsOptions, sources): WeightsSettings {
    const settings = resolveWeights(asked, sources, DEFAULTS.lines);
    if ((asked.target ?? 0) <= settings.maxLines) return settings;
    throw new InputError(
      `the target of ${asked.target} lines lies above the cap of ${settings.maxLines}; lower it, or raise max-lines`,
    );
  },
  open,
};
