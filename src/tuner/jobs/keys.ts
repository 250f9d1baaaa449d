// What identifies a result in the cache.

import { createHash } from 'node:crypto';
import { BEAM_FEATURE_SETS } from '../../ai/beam/feature-sets.js';
import { BEAM_VERSION } from '../../ai/beam/game.js';
import type { BeamWeights } from '../../ai/beam/weights.js';
import { weightVector } from '../../ai/features/weights.js';
import { NES_VERSION } from '../../ai/nes/game.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import type { NesRules } from '../../game/nes/rules.js';
import type { Rules } from '../../game/rules.js';
import { RULES_VERSION } from '../../game/rules.js';

export type CachedGame = Omit<GameResult, 'pieces'>;

/** `plan` is whatever else decides the result. It is empty for a game of straight drops. */
export type ResultKey = readonly [rulebook: string, weights: string, seed: string, plan: string];

interface Rulebook {
  readonly rules: Rules;
  readonly features: readonly string[];
  readonly rulesVersion?: number;
  readonly featureModule?: string;
  readonly maxLines?: number;
  /** The id of a run that shares no results, because a feature module may read anything. */
  readonly id?: string;
}

/** The cap is part of a rulebook only with a scoring, as a score says nothing of the score at a lower cap. */
export function rulebookOf(rulebook: Rulebook): string {
  const { rules, features, rulesVersion = RULES_VERSION, featureModule, maxLines, id } = rulebook;
  const { height, preview, randomizer, hold, scoring } = rules;
  const first = `v${rulesVersion} height=${height} preview=${preview} ${randomizer} ${features.toSorted()}`;
  return [first, featureModule, hold && 'hold', scoring && `scoring=${scoring} cap=${maxLines}`, id && `run=${id}`]
    .filter(Boolean)
    .join(' ');
}

interface GuidelineSearch {
  readonly beamVersion?: number;
  readonly searchWidth: number;
  readonly timed?: boolean;
  readonly ruleset?: Ruleset;
}

export function guidelineRulebook({
  beamVersion = BEAM_VERSION,
  searchWidth,
  timed,
  ruleset,
}: GuidelineSearch): string {
  const rules = ruleset && `rules=${ruleset.base}:${digestOfRules(ruleset)}`;
  return [`guideline v${beamVersion} width=${searchWidth}`, timed && 'timed', rules].filter(Boolean).join(' ');
}

/** The name of the rules' file does not count, and nor does the order of their fields. */
function digestOfRules({ file: _, ...rules }: Ruleset): string {
  const fields = Object.entries(rules).flatMap(([group, value]) =>
    typeof value === 'object' ? Object.entries(value).map((field) => `${group}.${field}`) : `${group},${value}`,
  );
  return createHash('sha256').update(fields.sort().join(' ')).digest('hex').slice(0, 16);
}

/** The features of the set `guideline` are known by their places, and any other by its name. */
export function beamWeightsKey(weights: BeamWeights): string {
  const { guideline, all } = BEAM_FEATURE_SETS;
  const others = all.filter((feature) => weights[feature] && !guideline.includes(feature));
  return [...weightVector(weights, guideline), ...others.map((feature) => `${feature}=${weights[feature]}`)].join();
}

interface NesSearch {
  readonly nesVersion?: number;
  readonly rules: NesRules;
  readonly plies: number;
}

export function nesRulebook({ nesVersion = NES_VERSION, rules, plies }: NesSearch): string {
  const { level, hz, reaction, maxLines } = rules;
  return `nes v${nesVersion} level=${level} hz=${hz} reaction=${reaction} cap=${maxLines} plies=${plies}`;
}
