import { existsSync } from 'node:fs';
import { FEATURES } from '../../ai/features.js';
import { InputError } from '../../game/errors.js';
import { makeRules } from '../../game/rules.js';
import { DEFAULT_WEIGHTS_FILE } from '../input/files.js';
import { fold, matchName, nearest, quote, refuseRepeats } from '../input/names.js';
import { parseNumber } from '../input/numbers.js';
import { EXAMPLE_WEIGHTS, type LoadedWeights, playableWeights, readWeightsFile } from './file.js';
import { loadPreset, presetNames } from './presets.js';

const DEFAULT_PRESET = 'tuned';

/** Splits "a=1,b=2" into features and the text of their values. */
export function parseAssignments(text: string, what: string, example: string): [string, string][] {
  const pairs = text
    .replace(/[,;\s]+$/, '')
    .split(/[,;\s]+(?=[a-z_][\w-]*\s*=)/i)
    .map((pair): [string, string] => {
      const [name, value, ...rest] = pair.split('=');
      if (value === undefined || rest.length > 0)
        throw new InputError(`${what} must be named, as in ${example}, not ${quote(text)}`);
      return [matchName(name, FEATURES, 'feature'), value];
    });
  refuseRepeats(
    pairs.map(([name]) => name),
    what,
  );
  return pairs;
}

/** Takes a preset's name, a file or `feature=weight` pairs; without any, the exported file or else a preset. */
export function loadWeights(spec?: string): LoadedWeights {
  if (spec === undefined)
    return existsSync(DEFAULT_WEIGHTS_FILE) ? readWeightsFile(DEFAULT_WEIGHTS_FILE) : loadPreset(DEFAULT_PRESET);
  const presets = presetNames();
  if (presets.some((preset) => fold(preset) === fold(spec))) return loadPreset(spec);
  if (existsSync(spec) || /[\\/]|\.json\w?$/i.test(spec)) return readWeightsFile(spec);
  if (!spec.includes('=') && /[a-z]{2}/i.test(spec)) {
    throw new InputError(
      `there is no file or preset ${quote(spec)}; did you mean "${nearest(spec, presets)}"? Presets: ${presets.join(', ')}.`,
    );
  }
  const pairs = parseAssignments(spec, 'the weights', EXAMPLE_WEIGHTS);
  const weights = Object.fromEntries(
    pairs.map(([feature, value]) => [feature, parseNumber(value, `the weight of ${feature}`)]),
  );
  return { weights: playableWeights(weights), rules: makeRules(), source: 'the command line' };
}
