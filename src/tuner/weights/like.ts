// Gives authors their weights back as they came: their own file, with only the numbers changed.

import { isDeepStrictEqual } from 'node:util';
import { canonicalWeights, featuresOf, nameWeights, type Weights, weightVector } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import type { Edit } from '../input/document.js';
import { decodeDocument, edited, inFile, readBytes } from '../input/document.js';
import type { Notify } from '../input/names.js';
import { fold, matchNames, quote, refuseUnknown, shellQuote } from '../input/names.js';
import { formatNumber } from '../input/param-file.js';
import { parseText } from '../input/syntax/syntaxes.js';
import type { Leaf } from '../input/syntax/tree.js';
import { isWrittenWhole } from '../input/syntax/tree.js';
import { splitAssignments } from './load.js';
import type { WeightsReading } from './loaded.js';
import { disputeOver } from './other-names.js';
import { hasOnlySizes } from './signs.js';
import { readAsWritten, type Written } from './written.js';

/** Enough to give the same integer weights again. */
const DIGITS = 6;

function largestOf(values: readonly number[]): number {
  return Math.max(...values.map(Math.abs));
}

/** Where the syntax has no types, as JSON has none, numbers that are all whole may well be integers in the program. */
function integersAmong(leaves: readonly Leaf[], vector: readonly number[]): boolean[] {
  const areAllWhole = leaves.every(isWrittenWhole) && vector.every(Number.isInteger);
  return leaves.map(({ isInteger = areAllWhole }) => isInteger);
}

/** Integers need our own scale for their precision, or the largest that their types can hold. */
function scaleForIntegers({ leaves, names }: Written, vector: readonly number[]): number {
  const scales = vector.map((weight, at) => {
    const [least, most] = leaves[at].limits ?? [-Infinity, Infinity];
    if (weight < 0 && least === 0)
      throw new InputError(
        `${quote(names[at])} would be negative, which its type cannot hold; give it a signed type, or name it in --subtracted`,
      );
    return weight === 0 ? 1 : (weight < 0 ? least : most) / weight;
  });
  return Math.min(1, ...scales);
}

/** Each number keeps its type. Without any integer, the numbers are as large as those in the file. */
function editsFor(written: Written, weights: Weights, notify?: Notify): Edit[] {
  const { weights: own, leaves, names } = written;
  const vector = weightVector(weights, featuresOf(own));
  const integers = integersAmong(leaves, vector);
  const scale = integers.includes(true)
    ? scaleForIntegers(written, vector)
    : (largestOf(Object.values(own)) || 1) / largestOf(vector);
  if (integers.includes(true) && scale < 1)
    notify?.(
      `To fit their types, the weights are rounded to a scale of ${Math.round(scale * largestOf(vector))}. They may play a little differently.`,
    );
  return leaves.map((leaf, at) => {
    if (!leaf.span || leaf.isAlias)
      throw new InputError(
        `${quote(names[at])} is ${leaf.isAlias ? 'an alias of another weight' : 'no plain number'}; give it a number of its own`,
      );
    const [scaled, whole] = [scale * vector[at], integers[at]];
    return [
      leaf.span,
      formatNumber({ value: whole ? Math.round(scaled) : Number(scaled.toPrecision(DIGITS)), whole }, leaf),
    ];
  });
}

function refuseMissing(own: Weights, weights: Weights): void {
  const missing = Object.entries(weights).flatMap(([name, weight]) => (weight !== 0 && !(name in own) ? name : []));
  if (missing.length > 0)
    throw new InputError(
      `it has no weight for ${missing.join(', ')}; add each, with any number, or export without --like`,
    );
}

/** What the user says of their code, which their numbers do not show. */
export interface LikeReading extends WeightsReading {
  /** Such as `height=maxHeight`: the feature that a name stands for. */
  readonly means?: string;
  /** The names of the weights whose terms the formula subtracts, or `none`. */
  readonly subtracted?: string;
}

function meaningsIn({ means }: LikeReading): Map<string, string> {
  if (means === undefined) return new Map();
  const [names, features] = splitAssignments(means, '--means', 'height=maxHeight');
  return new Map(names.map((name, at) => [fold(name), features[at].trim()]));
}

/** Beside a weight for the tallest column, `height` can only be the sum. */
function refuseAmbiguousNames(
  { weights: own, names, isOurs }: Written,
  costs: Weights,
  meanings: Map<string, string>,
): void {
  refuseUnknown(
    [...meanings.keys()].filter((said) => !names.some((name) => fold(name) === said)),
    { kind: 'name in --means:', known: names },
  );
  const features = featuresOf(own);
  const [question] = names.flatMap((name, at) => {
    const feature = features[at];
    const isSettled =
      isOurs ||
      meanings.has(fold(name)) ||
      weightVector(costs, [feature])[0] === 0 ||
      (feature === 'height' && 'maxHeight' in own);
    const dispute = isSettled ? undefined : disputeOver(name, feature);
    const flag = (meaning: string): string => `--means ${shellQuote(`${name}=${meaning}`)}`;
    return dispute
      ? `authors differ on ${quote(name)}. Here it is ${dispute}. If yours is ours, add ${flag(feature)}; otherwise name your feature there`
      : [];
  });
  if (question) throw new InputError(question);
}

/** Gives −1 for each weight whose term the user's formula subtracts, and 1 for any other. */
function termSigns({ names }: Written, { subtracted = 'none' }: LikeReading): number[] {
  const typed = subtracted === 'none' ? [] : subtracted.split(',').map((name) => name.trim());
  const named = matchNames(typed, { kind: 'name in --subtracted:', known: names, synonyms: {} });
  return names.map((name) => (named.includes(name) ? -1 : 1));
}

/** The weights as the user's code needs them. Unless it is said, the highest wins if those signs agree better. */
function inTheirSigns(written: Written, costs: Weights, reading: LikeReading): Weights {
  const features = featuresOf(written.weights);
  const [theirs, signs] = [weightVector(written.weights, features), termSigns(written, reading)];
  const ours = weightVector(costs, features).map((weight, at) => signs[at] * weight);
  const agreement = theirs.reduce((sum, weight, at) => sum + Math.sign(weight) * ours[at], 0);
  const isScores = written.maximize ?? reading.maximize ?? agreement < 0;
  if (isScores) reading.onNotice?.('Your file has scores, where the highest wins, and so has the new one.');
  return nameWeights(
    features,
    ours.map((weight) => (isScores ? 0 - weight : weight + 0)),
  );
}

/** A sign that differs from the file's may be a better weight, or a sign that the formula already has. */
function refuseDoubtfulSigns(
  { weights: own, names, isOurs, maximize }: Written,
  weights: Weights,
  reading: LikeReading,
): void {
  if (isOurs || maximize !== undefined || reading.subtracted !== undefined) return;
  const [before, after] = [own, weights].map((one) => weightVector(one, featuresOf(own)));
  const turned = names.filter((_, at) => before[at] * after[at] < 0).map(quote);
  if (turned.length === 0 && !hasOnlySizes(own)) return;
  const doubt =
    turned.length > 0
      ? `the sign of ${turned.join(', ')} would change`
      : 'it gives clearing lines the same sign as holes';
  throw new InputError(
    `${doubt}, and the signs of your formula cannot be seen. If it adds every term, add --subtracted none; otherwise name the weights that it subtracts, as in --subtracted ${shellQuote(names[0])}`,
  );
}

/** The bytes of the file at `path`, with these canonical weights in place of its own. */
export function rewriteLike(path: string, costs: Weights, reading: LikeReading): Uint8Array {
  const bytes = readBytes(path);
  return inFile(path, () => {
    const [decoded, meanings, own] = [decodeDocument(bytes), meaningsIn(reading), reading.module?.features];
    const written = readAsWritten(parseText(decoded.text, path).tree, own, reading.onNotice, meanings);
    refuseAmbiguousNames(written, costs, meanings);
    refuseMissing(written.weights, costs);
    const weights = inTheirSigns(written, costs, reading);
    if (isDeepStrictEqual(canonicalWeights(written.weights, own), weights)) return bytes;
    refuseDoubtfulSigns(written, weights, reading);
    return edited(decoded, editsFor(written, weights, reading.onNotice));
  });
}
