// What a weights file says, whoever wrote it, and where it says it.

import type { Feature, OwnFeatures } from '../../ai/features/features.js';
import { InputError } from '../../game/errors.js';
import { findName, fold, matchNames, type Notify, quote, refuseUnknown } from '../input/names.js';
import { dataOf, type Entry, isLeaf, type Leaf, type Tree } from '../input/syntax/tree.js';
import { locateWeights } from './locate.js';
import { describeDispute, isPits } from './other-names.js';
import { checkFile, FILE_KEYS, featureNames, WEIGHTS_FORMAT_VERSION, type WeightsFile } from './schema.js';

/** A written file also has the name and the place of each weight, in the order of `weights`. */
export interface Written extends WeightsFile {
  readonly names: readonly string[];
  readonly leaves: readonly Leaf[];
  /** The file is in our own format, so its names mean what ours do. */
  readonly isOurs: boolean;
  /** This file's weights are in the order of our features, which exports and runs follow. */
  readonly file: WeightsFile;
}

/** Other programs use these names too, for anything. */
const DESCRIPTIVE_KEYS = ['version', 'fitness', 'life', 'confirmed', 'versusStart', 'inert', 'note'];

/** The value of a key of our own format. */
export function settingIn(tree: Tree, key: string): unknown {
  const entry = 'entries' in tree ? tree.entries.find(([name]) => findName(name, FILE_KEYS) === key) : undefined;
  return entry && dataOf(entry[1]);
}

function isInEffect([name, value]: Entry): boolean {
  const key = findName(name, FILE_KEYS) ?? name;
  return key === 'credit' ? isLeaf(value) && typeof value.value === 'string' : !DESCRIPTIVE_KEYS.includes(key);
}

/** The features that these names stand for. With `notify`, it says how we define those on which authors disagree. */
export function featuresNamed(names: readonly string[], own: OwnFeatures | undefined, notify?: Notify): string[] {
  const vocabulary = featureNames(own);
  const meanings = names.map((name) => findName(name, vocabulary));
  // Beside holes, pits must be something else.
  const hasHoles = names.some((name, at) => meanings[at] === 'holes' && !isPits(name));
  const unknown = names.filter((name, at) => !meanings[at] || (hasHoles && meanings[at] === 'holes' && isPits(name)));
  refuseUnknown(unknown, vocabulary);
  const features = matchNames(names, vocabulary, notify);
  for (const line of names.flatMap((name, at) => describeDispute(name, features[at]) ?? [])) notify?.(line);
  return features;
}

/** `meanings` has the feature that the user says a name stands for. */
export function readAsWritten(
  tree: Tree,
  own: OwnFeatures | undefined,
  notify?: Notify,
  meanings: ReadonlyMap<string, string> = new Map(),
): Written {
  const version = Number(settingIn(tree, 'version'));
  if (Number.isInteger(version) && version > WEIGHTS_FORMAT_VERSION) {
    throw new InputError(
      `it has format version ${version}, and this release reads up to ${WEIGHTS_FORMAT_VERSION}; upgrade tetris-tuner, or remove the version if another program wrote it`,
    );
  }
  const { path, weights, settings, leftOut } = locateWeights(tree, featureNames(own));
  const isUsualPlace = path.length === 0 || path.join().toLowerCase() === 'weights';
  if (!isUsualPlace) notify?.(`Read ${quote(path.join('.'))} as weights.`);
  if (leftOut.length > 0) notify?.(`Left out what seems to be no weight: ${quote(leftOut.join(', '))}.`);

  const names = weights.map(([name]) => name);
  const isOurs = version === WEIGHTS_FORMAT_VERSION && names.every((name) => featureNames(own).known.includes(name));
  const features = featuresNamed(
    names.map((name) => meanings.get(fold(name)) ?? name),
    own,
    isOurs ? undefined : notify,
  );
  const entries = weights.map(([, value], at): Entry => [features[at], value]);
  const checked = checkFile(
    dataOf({ entries: [...settings.filter(isInEffect), ['weights', { entries }]] }),
    own,
    notify,
  );
  const file = isOurs ? { ...checked, version } : checked;

  return {
    ...file,
    weights: Object.fromEntries(features.map((feature) => [feature, file.weights[feature as Feature]])),
    file,
    names,
    isOurs: isOurs || file.provenance !== undefined,
    leaves: entries.map(([, leaf]) => leaf as Leaf),
  };
}
