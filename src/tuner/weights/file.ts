import { isBuiltIn, type OwnFeatures } from '../../ai/features/features.js';
import { canonicalWeights, featuresOf, WEIGHT_SCALE, type Weights } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import { makeRules } from '../../game/rules.js';
import { decodeDocument, inFile, readBytes } from '../input/document.js';
import { printable, quote } from '../input/names.js';
import { parseText } from '../input/syntax/syntaxes.js';
import { readGameFile } from './game-files.js';
import type { LoadedWeights, WeightsReading } from './loaded.js';
import { type FeatureModule, fingerprintFor, hasFingerprint } from './modules/load.js';
import { refuseTallestAsHeight } from './other-names.js';
import type { WeightsFile } from './schema.js';
import { asCosts } from './signs.js';
import { readAsWritten, settingIn } from './written.js';

export const EXAMPLE_WEIGHTS = 'height=2.3,bumpiness=0.85,holes=1.4';

/** Canonical weights that prefer some moves to others, with no weight lost to rounding. */
export function playableWeights(weights: Weights, own?: OwnFeatures): Weights {
  const canonical = canonicalWeights(weights, own);
  if (Object.values(canonical).every((weight) => weight === 0)) {
    throw new InputError(`the weights are all zero, so every move would tie; give some such as ${EXAMPLE_WEIGHTS}`);
  }
  const lost = featuresOf(weights)
    .filter((feature) => isBuiltIn(feature, own))
    .find((feature) => weights[feature] !== 0 && canonical[feature] === 0);
  if (lost) {
    throw new InputError(
      `${lost} is under 1/${2 * WEIGHT_SCALE} of the largest weight and would round to zero; raise it, or write 0`,
    );
  }
  return canonical;
}

/** The module that was named, or else the one that can be found. It may have changed, as that is how it gets better. */
function moduleFor(fingerprint: unknown, source: string, reading: WeightsReading): FeatureModule | undefined {
  if (fingerprint === undefined) return reading.module;
  const module = reading.module ?? reading.findModule?.(fingerprint);
  if (!module)
    throw new InputError(
      `the weights need the feature module with fingerprint ${quote(fingerprint)}; give its file with --feature-module`,
    );
  if (!hasFingerprint(module, fingerprint))
    reading.onNotice?.(`The feature module has changed since the weights from ${printable(source)} were tuned.`);
  return module;
}

/** `source` says in words where they came from. */
export function interpretWeights(file: WeightsFile, source: string, reading: WeightsReading = {}): LoadedWeights {
  const module = moduleFor(file.featureModule, source, reading);
  const rules = makeRules(file.rules);
  const costs = asCosts(file, source, { ...reading, module }, (weights) => ({
    weights: playableWeights(weights, module?.features),
  }));
  return { ...costs, rules, credit: file.credit, source, ...fingerprintFor(featuresOf(costs.weights), module) };
}

/** If `bytes` are given, `path` only names the file in messages. */
export function readWeightsFile(
  path: string,
  bytes: Uint8Array = readBytes(path),
  reading: WeightsReading = {},
): LoadedWeights {
  return inFile(path, () => {
    const decoded = decodeDocument(bytes);
    const { tree } = parseText(decoded.text, path);
    const ofOwnGame = readGameFile(tree, path, reading);
    if (ofOwnGame) return ofOwnGame;
    // The module comes first, as it knows some of the names.
    const module = moduleFor(settingIn(tree, 'featureModule'), path, reading);
    const { file, names } = readAsWritten(tree, module?.features, reading.onNotice);
    refuseTallestAsHeight(names, decoded.text);
    return interpretWeights({ ...file, featureModule: undefined }, path, { ...reading, module });
  });
}
