// What each game plays unless it is given other weights. The page needs these too, so no file is read here.
import type { Ruleset } from '../../game/guideline/ruleset.js';

export const DROP_PRESET = 'tuned';
export const GUIDELINE_PRESET = 'tuned-attack';
export const TETRIO_PRESET = 'tuned-tetrio';

export function presetFor(rules: Ruleset | undefined): string {
  return rules?.base === 'tetrio' ? TETRIO_PRESET : GUIDELINE_PRESET;
}
