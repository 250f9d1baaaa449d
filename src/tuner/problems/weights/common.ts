// What tuning our weights for lines and for score have in common.

import { randomUUID } from 'node:crypto';
import type { OwnFeatures } from '../../../ai/features/features.js';
import { WEIGHT_SCALE, weightsAlong } from '../../../ai/features/weights.js';
import { InputError } from '../../../game/errors.js';
import { describeRules, RULES_VERSION, type Rules } from '../../../game/rules.js';
import { formatCount } from '../../input/numbers.js';
import { rulebookOf } from '../../jobs/keys.js';
import type { GameSpec } from '../../jobs/kinds.js';
import { loadedModule } from '../../weights/modules/load.js';
import { loadStoredModule, rememberModule } from '../../weights/modules/stored.js';
import { CHEAP_SAMPLES } from '../plans.js';
import type { Inert, OwnCode, Problem, Terms } from '../problem.js';
import { shapedSpace } from '../search-shape.js';
import type { Params } from '../space.js';
import { holeCostOf } from './hole-cost.js';
import { inertFeatures, withoutFeatures } from './inert.js';
import { dropCovariance, movesChanged } from './sensitivity.js';
import type { WeightsSettings } from './settings.js';

/** The budget counts pieces. The least gives a rough life, and the most lets the default run end in a minute. */
const BUDGET = { least: 300_000, mostForEachFeature: 32_000_000, entrant: 150_000 };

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

function moduleCode(settings: WeightsSettings): OwnCode {
  const { featureModule: stored, featureModulePath: path, id } = settings;
  return {
    remember: () => path !== undefined && rememberModule(path),
    resumed: (resuming): Partial<WeightsSettings> => {
      const module = resuming.module ?? loadStoredModule(resuming.name, path, resuming);
      if (!module)
        throw new InputError(
          `this run has features of its own, whose file is not where it was; name it with --feature-module (fingerprint ${stored})`,
        );
      // Only a run of format 4 or below has no id, and its fingerprint leaves out what the module reads.
      const fingerprint = id === undefined ? module.codeFingerprint : module.fingerprint;
      if (fingerprint !== stored)
        throw new InputError(
          `the feature module, or something that it imports or reads, has changed since this run began (${stored}, now ${fingerprint}); restore it, or start a new run with tune --start. If nothing was edited, use the version of Node that began the run`,
        );
      return { id: id ?? randomUUID(), featureModule: module.fingerprint, featureModulePath: module.path };
    },
  };
}

/** `rulesOfPlay` is the part of the rules that its games need. */
export function weightsProblem(
  settings: WeightsSettings,
  rulesOfPlay: Rules,
  terms: Omit<Terms, 'costUnit'>,
): Omit<Problem, 'judge' | 'sample' | 'costOf' | 'conditions'> {
  const { features, scales, rules, maxLines, featureModule } = settings;
  const ownFeatures = (): OwnFeatures | undefined => loadedModule(featureModule ?? '')?.features;
  const paramsAt = (position: readonly number[]): Params => weightsAlong(features, position, ownFeatures());
  const covarianceAt = (weights: Params): number[][] =>
    dropCovariance({ weights, rules, ownFeatures: ownFeatures() }, scales);
  return {
    space: shapedSpace(settings, paramsAt, covarianceAt),
    plan: { ...CHEAP_SAMPLES, optimizer: 'evolution' },
    needs: { featureModule },
    code: featureModule === undefined ? undefined : moduleCode(settings),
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
    },
    findInert: (weights): Inert | undefined => {
      const inert = inertFeatures({ weights, rules, ownFeatures: ownFeatures() });
      return inert.length > 0
        ? { features: inert, without: withoutFeatures(weights, inert, ownFeatures()) }
        : undefined;
    },
    holeCostOf: (weights) => holeCostOf(weights, ownFeatures()),
    // A module is never loaded only to show a run.
    movesChanged:
      featureModule && !ownFeatures()
        ? undefined
        : (weights): Params => movesChanged({ weights, rules, ownFeatures: ownFeatures() }),
    checkResumable: () => checkResumable(settings),
  };
}
