import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findName, matchName } from '../input/names.js';
import { type LoadedWeights, readWeightsFile } from './file.js';

const PRESET_FOLDER = fileURLToPath(new URL('../../../data/presets', import.meta.url));

export function presetNames(): string[] {
  return readdirSync(PRESET_FOLDER)
    .map((file) => file.replace(/\.json$/, ''))
    .sort();
}

export function isPreset(name: string): boolean {
  return findName(name, { known: presetNames() }) !== undefined;
}

export function loadPreset(name: string): LoadedWeights {
  const preset = matchName(name, { kind: 'preset', known: presetNames() });
  return { ...readWeightsFile(join(PRESET_FOLDER, `${preset}.json`)), source: `preset ${preset}` };
}
