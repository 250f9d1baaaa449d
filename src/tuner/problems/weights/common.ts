// What tuning our weights for lines and for score have in common.
import type { OwnFeatures } from '../../../ai/features/features.js';
import { WEIGHT_SCALE, weightsAlong } from '../../../ai/features/weights.js';
import { InputError } from '../../../game/errors.js';
import { describeRules, RULES_VERSION, type Rules } from '../../../game/rules.js';
import type { GameSpec } from '../../evaluators/evaluator.js';
import { rulebookOf } from '../../evaluators/keys.js';
import { formatCount } from '../../input/numbers.js';
import { loadedModule } from '../../weights/modules/load.js';
import type { Inert, SwarmProblem, Terms } from '../problem.js';
import type { Params } from '../space.js';
import { directionSpace } from './bounds.js';
import { inertFeatures, withoutFeatures } from './inert.js';
import { needsShape, searchCovariance } from './sensitivity.js';
import type { WeightsSettings } from './settings.js';

/** In pieces. The least gives a rough life, and the most lets the default run end in a minute. */
const BUDGET = { least: 300_000, mostForEachFeature: 48_000_000, entrant: 150_000 };

/** The part of a job that says who plays, and by which rules. */
export type PlayerOf = (weights: Params) => Pick<GameSpec, 'weights' | 'rules' | 'featureModule'>;

export function playerUnder(rules: Rules, { featureModule }: WeightsSettings): PlayerOf {
  return (weights) => ({ weights, rules, ...(featureModule && { featureModule }) });
}

function checkResumable({ rulesVersion }: WeightsSettings): void {
  if (rulesVersion !== RULES_VERSION) {
    throw new InputError(
      `this run was played under rules version ${rulesVersion}, not ${RULES_VERSION}; export it, or start a new run`,
    );
  }
}

/** `rulesOfPlay` is the part of the rules that its games need. */
export function weightsProblem(
  settings: WeightsSettings,
  rulesOfPlay: Rules,
  terms: Omit<Terms, 'costUnit'>,
): Omit<SwarmProblem, 'judge' | 'sample' | 'costOf'> {
  const { features, scales = features.map(() => 1), bounds, rules, maxLines, featureModule } = settings;
  const ownFeatures = (): OwnFeatures | undefined => loadedModule(featureModule ?? '')?.features;
  return {
    space: {
      ...directionSpace(scales, bounds),
      paramsAt: (position) => weightsAlong(features, position, ownFeatures()),
      covarianceAt: needsShape(features)
        ? (weights): number[][] => searchCovariance({ weights, rules, ownFeatures: ownFeatures() }, scales)
        : undefined,
    },
    fingerprint: rulebookOf({ ...settings, rules: rulesOfPlay }),
    budget: { least: BUDGET.least, most: BUDGET.mostForEachFeature * features.length, entrant: BUDGET.entrant },
    terms: {
      ...terms,
      costUnit: 'pieces',
      extent: WEIGHT_SCALE,
      facts: { Rules: describeRules(rules), 'Line cap': formatCount(maxLines) },
      captions: {
        params: 'Only the ratios of weights matter, so the largest is always ±10,000, and many dots lie on an edge.',
        ...terms.captions,
      },
    },
    fields: {
      best: { rules, ...(featureModule && { featureModule }) },
      provenance: { maxLines },
      finals: { height: rules.height },
    },
    findInert: (weights): Inert | undefined => {
      const inert = inertFeatures({ weights, rules, ownFeatures: ownFeatures() });
      return inert.length > 0
        ? { features: inert, without: withoutFeatures(weights, inert, ownFeatures()) }
        : undefined;
    },
    checkResumable: () => checkResumable(settings),
  };
}
