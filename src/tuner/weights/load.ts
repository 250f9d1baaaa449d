import { existsSync, statSync } from 'node:fs';
import { InputError } from '../../game/errors.js';
import { DEFAULT_WEIGHTS_FILE } from '../input/files.js';
import { didYouMean, findName, matchNames, quote } from '../input/names.js';
import { readPath } from '../input/paths.js';
import { EXAMPLE_WEIGHTS, interpretWeights, type LoadedWeights, readWeightsFile, type WeightsReading } from './file.js';
import { loadPreset, presetNames } from './presets.js';
import { featureNames } from './schema.js';

const DEFAULT_PRESET = 'tuned';

const LOOKS_LIKE_FILE = /[\\/]|\.(json\w?|ya?ml|toml|txt|py|[cm]?[jt]s)$/i;
const TYPED = 'the command line';

export interface WeightsSearch extends WeightsReading {
  /** The best weights of every run, by its name. Called only if nothing else matches. */
  readonly runs?: () => ReadonlyMap<string, () => LoadedWeights>;
}

/** Splits "a=1,b=2" into features and the text of their values. */
export function parseAssignments(
  text: string,
  what: string,
  example: string,
  { module, onNotice }: WeightsReading,
): Record<string, string> {
  const pairs = text
    .replace(/[,;\s]+$/, '')
    .split(/[,;\s]+(?=[a-z_][\w-]*\s*[=:])/i)
    .map((pair) => pair.split(/[=:]/));
  if (pairs.some((pair) => pair.length !== 2))
    throw new InputError(`${what} must be named, as in ${example}, not ${quote(text)}`);
  const features = matchNames(
    pairs.map(([name]) => name.trim()),
    featureNames(module?.features),
    onNotice,
  );
  return Object.fromEntries(features.map((feature, index) => [feature, pairs[index][1]]));
}

function readTyped(spec: string, reading: WeightsReading): LoadedWeights {
  if (/[{[(\n]/.test(spec)) return readWeightsFile(TYPED, Buffer.from(spec), reading);
  const weights = parseAssignments(spec, 'the weights', EXAMPLE_WEIGHTS, reading);
  return interpretWeights({ weights }, TYPED, reading);
}

/** Takes, in this order: a preset, a file, a run, or the weights themselves. Without any, the exported file or else a preset. */
export function searchWeights(spec: string | undefined, search: WeightsSearch = {}): LoadedWeights {
  if (spec === undefined)
    return searchWeights(existsSync(DEFAULT_WEIGHTS_FILE) ? DEFAULT_WEIGHTS_FILE : DEFAULT_PRESET, search);
  const presets = presetNames();
  if (findName(spec, { known: presets })) return loadPreset(spec);
  const found = existsSync(readPath(spec));
  if (found && !statSync(readPath(spec)).isDirectory()) return readWeightsFile(spec, undefined, search);
  // Plainly weights, so there is no need to open the database.
  if (/\{|[=:] *[-+−.\d]/.test(spec)) return readTyped(spec, search);

  const runs = search.runs?.() ?? new Map<string, () => LoadedWeights>();
  const ofRun = runs.get(spec);
  if (ofRun) return ofRun();
  if (found || LOOKS_LIKE_FILE.test(spec)) return readWeightsFile(spec, undefined, search);
  if (spec.includes('=') || !/[a-z]{2}/i.test(spec)) return readTyped(spec, search);
  const meant = didYouMean(spec, [...presets, ...runs.keys()]);
  throw new InputError(`there is no preset, file or run ${quote(spec)}${meant} Presets: ${presets.join(', ')}.`);
}
