import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findName, matchName } from '../input/names.js';
import { readWeightsFile } from './file.js';
import type { LoadedWeights } from './loaded.js';

const PRESET_FOLDER = fileURLToPath(new URL('../../../data/presets', import.meta.url));

export function allPresets(): string[] {
  return readdirSync(PRESET_FOLDER)
    .map((file) => file.replace(/\.json$/, ''))
    .sort();
}

/** Lists the presets that `playGame` and `evaluate` can play. */
export function presetNames(): string[] {
  return allPresets().filter((name) => !loadPreset(name).game);
}

export function isPreset(name: string): boolean {
  return findName(name, { known: allPresets() }) !== undefined;
}

export function loadPreset(name: string): LoadedWeights {
  const preset = matchName(name, { kind: 'preset', known: allPresets() });
  const { byFlag: _, ...loaded } = readWeightsFile(join(PRESET_FOLDER, `${preset}.json`), undefined, {
    maximize: false,
  });
  return { ...loaded, source: `preset ${preset}` };
}
