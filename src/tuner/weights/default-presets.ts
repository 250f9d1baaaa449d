// What each game plays unless it is given other weights. The page needs these too, so no file is read here.
import type { Ruleset } from '../../game/guideline/ruleset.js';

export const DROP_PRESET = 'tuned';
export const GUIDELINE_PRESET = 'tuned-attack';
export const TETRIO_PRESET = 'tuned-tetrio';
export const NES_PRESET = 'tuned-nes';
const SLOW_NES_PRESET = 'tuned-nes12';
/** Up to this many taps a second, the preset for slow hands scores more. */
const SLOW_HANDS = 20;

export function presetFor(rules: Ruleset | undefined): string {
  return rules?.base === 'tetrio' ? TETRIO_PRESET : GUIDELINE_PRESET;
}

export function nesPresetFor(hz: number | undefined): string {
  return hz !== undefined && hz <= SLOW_HANDS ? SLOW_NES_PRESET : NES_PRESET;
}
