import { isBuiltIn, type OwnFeatures } from '../../ai/features/features.js';
import { canonicalWeights, featuresOf, negateWeights, WEIGHT_SCALE, type Weights } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import { makeRules } from '../../game/rules.js';
import { decodeDocument, inFile, parseDocument, readBytes } from '../input/document.js';
import { printable, quote } from '../input/names.js';
import { readBeamFile } from './guideline.js';
import type { LoadedWeights, WeightsReading } from './loaded.js';
import { type FeatureModule, fingerprintFor } from './modules/load.js';
import type { WeightsFile } from './schema.js';
import { looksNegated, signHint } from './signs.js';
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
  if (module.fingerprint !== fingerprint)
    reading.onNotice?.(`The feature module has changed since the weights from ${printable(source)} were tuned.`);
  return module;
}

/** `source` says in words where they came from. */
export function interpretWeights(file: WeightsFile, source: string, reading: WeightsReading = {}): LoadedWeights {
  const { maximize, onNotice } = reading;
  const module = moduleFor(file.featureModule, source, reading);
  const rules = makeRules(file.rules);
  // A run's export holds costs, whatever the flag says of other weights beside it.
  const maximized = maximize === true && file.maximize === undefined && file.provenance === undefined;
  const flipped = maximized || file.maximize === true;
  const weights = playableWeights(flipped ? negateWeights(file.weights) : file.weights, module?.features);
  if (flipped) onNotice?.(`Flipped the signs of the weights from ${printable(source)}: here they are costs.`);
  if (onNotice && looksNegated({ weights, rules, ownFeatures: module?.features })) onNotice(signHint(source, flipped));
  const fingerprint = fingerprintFor(featuresOf(weights), module);
  return { weights, rules, credit: file.credit, source, ...fingerprint, ...(maximized && { maximized }) };
}

/** With `bytes`, `path` only names the file in messages. */
export function readWeightsFile(
  path: string,
  bytes: Uint8Array = readBytes(path),
  reading: WeightsReading = {},
): LoadedWeights {
  return inFile(path, () => {
    const tree = parseDocument(decodeDocument(bytes));
    const ofBeam = readBeamFile(tree, path, reading);
    if (ofBeam) return ofBeam;
    // The module comes first, as it knows some of the names.
    const module = moduleFor(settingIn(tree, 'featureModule'), path, reading);
    const { file } = readAsWritten(tree, module?.features, reading.onNotice);
    return interpretWeights({ ...file, featureModule: undefined }, path, { ...reading, module });
  });
}
