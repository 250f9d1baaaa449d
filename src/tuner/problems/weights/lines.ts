// Our weights, for a long life. The search counts lines up to a cap, and the finals measure life with none.

import { FEATURE_SETS } from '../../../ai/features/features.js';
import { InputError } from '../../../game/errors.js';
import { describeRules, withoutScoring } from '../../../game/rules.js';
import { measureLife, QUICK_SECONDS } from '../../measure/life.js';
import type { Life } from '../../stats/life-statistics.js';
import { linesWithin, piecesFor } from '../../stats/pieces.js';
import { describeEstimate, figureIn } from '../../stats/wording.js';
import { loadPreset } from '../../weights/presets.js';
import type { Report } from '../judge.js';
import type { Problem, ProblemType, Sources } from '../problem.js';
import { byLife } from './by-life.js';
import { playerUnder, weightsProblem } from './common.js';
import { DEFAULTS } from './defaults.js';
import { resolveWeights, type WeightsOptions, type WeightsSettings } from './settings.js';

/** Whole games confirm the life only where the two intervals meet. */
function describeWholeGames({ life, confirmed }: Report): string[] {
  if (!confirmed || !('meanLines' in confirmed)) return [];
  const isBelow = (first: Life['interval'], second: Life['interval']): boolean =>
    first[1] !== null && first[1] < second[0];
  const differs = life && (isBelow(life.interval, confirmed.interval) || isBelow(confirmed.interval, life.interval));
  const lead = !life
    ? 'Whole games give'
    : differs
      ? 'Whole games disagree, so one of the two figures is off:'
      : 'Confirmed by whole games:';
  return [`${lead} ${describeEstimate(confirmed)}.`];
}

function open(settings: WeightsSettings): Problem {
  const { maxLines, features } = settings;
  const rules = withoutScoring(settings.rules);
  const playerOf = playerUnder(rules, settings);
  const preset = features.length <= FEATURE_SETS.classic.length ? 'hidamari' : 'dt20';
  return {
    ...weightsProblem(settings, rules, {
      measure: 'life',
      unit: 'lines',
      lead: 'A game lasts',
      timesAs: 'times as long as',
      logarithmic: true,
      captions: { fitness: 'The search’s games stop at the line cap. Life has none, and runs high in small rounds.' },
    }),
    conditions: { objective: 'life', rules: describeRules(rules) },
    bestPossible: maxLines,
    judge: byLife(playerOf, rules, maxLines),
    sample: (weights, jobs, seed) =>
      jobs
        .run({ kind: 'game', ...playerOf(weights), maxLines, seed })
        .then(({ lines, cached }) => ({ value: lines, cached })),
    costOf: (fitness, games) => piecesFor(Math.min(fitness, maxLines) * games, games, rules),
    remarksOn: describeWholeGames,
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

/** The default cap is lowered to two digits that the search can afford, but not below a target. */
function capWithin(
  { maxLines, rules }: WeightsSettings,
  { target = 1 }: WeightsOptions,
  { gameCost }: Sources,
): number {
  if (gameCost === undefined) return maxLines;
  return Math.min(Math.max(Number(linesWithin(gameCost, rules).toPrecision(2)), target), maxLines);
}

export const lines: ProblemType<WeightsSettings> = {
  resolve(asked: WeightsOptions, sources): WeightsSettings {
    const uncapped = resolveWeights(asked, sources, DEFAULTS.lines);
    const settings = asked.maxLines ? uncapped : { ...uncapped, maxLines: capWithin(uncapped, asked, sources) };
    if ((asked.target ?? 0) <= settings.maxLines) return settings;
    throw new InputError(
      `the target of ${asked.target} lines lies above the cap of ${settings.maxLines}; lower it, or raise max-lines`,
    );
  },
  open,
};
