// From what a user asks for, to the weights that are tuned and the game that they play.

import { FEATURE_SETS } from '../../../ai/features/features.js';
import { featuresOf } from '../../../ai/features/weights.js';
import { InputError } from '../../../game/errors.js';
import { makeRules, RULES_VERSION, type RuleChoices, type Rules } from '../../../game/rules.js';
import { matchNames } from '../../input/names.js';
import { refuseOtherGames } from '../../weights/game-files.js';
import { fingerprintFor } from '../../weights/modules/load.js';
import { scaleOf } from '../../weights/scales.js';
import { featureNames } from '../../weights/schema.js';
import type { ProblemSettings, Sources } from '../problem.js';
import { type BoundsOption, resolveBounds, startingPositions } from './bounds.js';
import type { Defaults } from './defaults.js';

export interface WeightsOptions extends RuleChoices {
  readonly features?: string | readonly string[];
  readonly bounds?: BoundsOption;
  readonly maxLines?: number;
  readonly target?: number;
}

export interface WeightsSettings extends ProblemSettings {
  readonly rulesVersion: number;
  /** A feature's scale is a weight at which it affects the moves. */
  readonly scales: readonly number[];
  readonly rules: Rules;
  readonly maxLines: number;
}

const SETS: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(FEATURE_SETS));

/** The default features are those that suit the objective, and all of the user's own. */
function parseFeatures(spec: WeightsOptions['features'], defaults: Defaults, { module, onNotice }: Sources): string[] {
  if (spec === undefined) return [...defaults.features, ...Object.keys(module?.features ?? {})];
  const names = typeof spec === 'string' ? spec.split(/[,\s]+/).filter(Boolean) : spec;
  const vocabulary = featureNames(module?.features);
  const matched = matchNames(names, { ...vocabulary, known: [...vocabulary.known, ...SETS.keys()] }, onNotice);
  if (matched.length === 0)
    throw new InputError(
      'features is empty; give classic, dt, bertsekas, survival, score, all or a list such as height,holes',
    );
  return [...new Set(matched.flatMap((name) => (module?.features[name] ? [name] : (SETS.get(name) ?? [name]))))];
}

export function resolveWeights(asked: WeightsOptions, sources: Sources, defaults: Defaults): WeightsSettings {
  const { starts = [], module, onNotice } = sources;
  for (const start of starts) refuseOtherGames(start, 'a run for lines or score');
  if (defaults.scoring && asked.scoring === 'none')
    throw new InputError('a run for score needs a scoring; name one, or give --objective lines');
  const features = parseFeatures(asked.features, defaults, sources);
  const scales = features.map((feature) => scaleOf(feature, module?.features));
  const bounds = resolveBounds(asked.bounds, features, scales, featureNames(module?.features), onNotice);
  const fingerprint = fingerprintFor([...features, ...starts.flatMap(({ weights }) => featuresOf(weights))], module);
  return {
    rulesVersion: RULES_VERSION,
    features,
    ...fingerprint,
    ...(fingerprint.featureModule && { featureModulePath: module?.path }),
    scales,
    rules: makeRules({ ...asked, scoring: asked.scoring ?? defaults.scoring }),
    maxLines: asked.maxLines ?? defaults.maxLines,
    bounds,
    ...(starts.length > 0 && { starts: starts.map(({ weights }) => weights) }),
    initial: starts.flatMap((start) => startingPositions(start, features, bounds, onNotice)),
  };
}
