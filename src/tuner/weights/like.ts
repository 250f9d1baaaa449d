// Gives authors their weights back as they came: their own file, with only the numbers changed.
import { isDeepStrictEqual } from 'node:util';
import { canonicalWeights, featuresOf, negateWeights, type Weights, weightVector } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import { decodeDocument, encodeDocument, inFile, parseDocument, readBytes, splitMark } from '../input/document.js';
import { printable, quote } from '../input/names.js';
import { formatNumber } from '../input/param-file.js';
import type { WeightsReading } from './loaded.js';
import { readAsWritten, type Written } from './written.js';

/** Enough to give the same integer weights again. */
const DIGITS = 6;

function largestOf(values: readonly number[]): number {
  return Math.max(...values.map(Math.abs));
}

/** Whether the file has scores, where the highest wins. Unless it is said, those are the signs that agree better. */
function hasScores({ maximize, weights: own }: Written, weights: Weights, reading: WeightsReading): boolean {
  const features = featuresOf(own);
  const [theirs, ours] = [own, weights].map((one) => weightVector(one, features));
  return maximize ?? (reading.maximize || theirs.reduce((sum, weight, at) => sum + weight * ours[at], 0) < 0);
}

/** As large as those in the file. Whole numbers there may be of a whole type, so they stay whole, and as ours are. */
function numeralsFor({ weights: own, leaves }: Written, weights: Weights): string[] {
  const vector = weightVector(weights, featuresOf(own));
  const whole = leaves.every(({ value }) => !/[.e]/i.test(`${value}`)) && vector.every(Number.isInteger);
  const scale = whole ? 1 : (largestOf(Object.values(own)) || 1) / largestOf(vector);
  return vector.map((weight) => formatNumber({ value: Number((scale * weight).toPrecision(DIGITS)), whole }));
}

function replaced(text: string, { leaves }: Written, numerals: readonly string[]): string {
  const edits = leaves.map(({ span }, at) => {
    if (!span) throw new InputError('one of its weights is an alias of another; give each a number of its own');
    return { span, numeral: numerals[at] };
  });
  return edits
    .sort((a, b) => b.span[0] - a.span[0])
    .reduce((edited, { span: [from, to], numeral }) => edited.slice(0, from) + numeral + edited.slice(to), text);
}

function refuseMissing(own: Weights, weights: Weights): void {
  const missing = Object.entries(weights).flatMap(([name, weight]) => (weight !== 0 && !(name in own) ? name : []));
  if (missing.length > 0)
    throw new InputError(
      `it has no weight for ${missing.join(', ')}; add each, with any number, or export without --like`,
    );
}

/** The bytes of the file at `path`, with these canonical weights in place of its own. */
export function rewriteLike(path: string, costs: Weights, reading: WeightsReading): Uint8Array {
  const bytes = readBytes(path);
  return inFile(path, () => {
    const decoded = decodeDocument(bytes);
    const written = readAsWritten(parseDocument(decoded), reading.module?.features, reading.onNotice);
    const { weights: own, names } = written;
    refuseMissing(own, costs);
    const isScores = hasScores(written, costs, reading);
    if (isScores) reading.onNotice?.(`${printable(path)} has scores, where the highest wins, and so has the new file.`);
    const weights = isScores ? negateWeights(costs) : costs;
    const [before, after] = [canonicalWeights(own, reading.module?.features), weights].map((one) =>
      weightVector(one, featuresOf(own)),
    );
    if (isDeepStrictEqual(before, after)) return bytes;

    const turned = names.filter((_, at) => before[at] * after[at] < 0).map(quote);
    if (turned.length > 0)
      reading.onNotice?.(
        `The sign of ${turned.join(', ')} has changed. If your code adds some terms and subtracts others, see to those.`,
      );
    const [mark, body] = splitMark(decoded.text);
    return encodeDocument({ ...decoded, text: mark + replaced(body, written, numeralsFor(written, weights)) });
  });
}
