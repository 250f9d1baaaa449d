// What identifies a result in the cache.

import { BEAM_VERSION } from '../../ai/beam/game.js';
import type { GameResult } from '../../ai/play/autoplay.js';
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

export function guidelineRulebook(search: { beamVersion?: number; searchWidth: number; timed?: boolean }): string {
  const { beamVersion = BEAM_VERSION, searchWidth, timed } = search;
  return `guideline v${beamVersion} width=${searchWidth}${timed ? ' timed' : ''}`;
}
