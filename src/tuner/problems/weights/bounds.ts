// Where weights may lie, given that only their ratios matter.

import { featuresOf, WEIGHT_SCALE, weightVector } from '../../../ai/features/weights.js';
import { InputError } from '../../../game/errors.js';
import type { Axis } from '../../../pso/generations/method.js';
import { axisOver } from '../../../pso/generations/method.js';
import type { Range } from '../../../pso/options/space.js';
import { matchNames, type Notify, printable, type Vocabulary } from '../../input/names.js';
import { parseRange } from '../../input/numbers.js';
import { splitAssignments } from '../../weights/load.js';
import type { LoadedWeights } from '../../weights/loaded.js';
import type { ProblemSettings } from '../problem.js';
import type { ParamSpace } from '../space.js';

export type BoundsOption = string | [number, number] | Readonly<Record<string, Range | undefined>>;

const DEFAULT_RANGE: Range = [-1, 1];

function parseNamedBounds(text: string, vocabulary: Vocabulary, notify?: Notify): Record<string, Range> {
  const [names, ranges] = splitAssignments(text, 'bounds', 'height=0..1');
  const features = matchNames(names, vocabulary, notify);
  return Object.fromEntries(features.map((feature, at) => [feature, parseRange(ranges[at])]));
}

/** A range for all features is in the units of each one's scale; a range for one is taken as it stands. */
export function resolveBounds(
  spec: BoundsOption = {},
  features: readonly string[],
  scales: readonly number[],
  vocabulary: Vocabulary,
  notify?: Notify,
): Range[] {
  if (typeof spec === 'string') {
    const parsed = spec.includes('=') ? parseNamedBounds(spec, vocabulary, notify) : parseRange(spec);
    return resolveBounds(parsed, features, scales, vocabulary);
  }
  const [[low, high], named]: [Range, Exclude<BoundsOption, string | Range>] = Array.isArray(spec)
    ? [spec, {}]
    : [DEFAULT_RANGE, spec];
  const stray = Object.keys(named).find((feature) => !features.includes(feature));
  if (stray)
    throw new InputError(`bounds has ${stray}, which this run does not tune; add it to the features, or leave it out`);
  const bounds = features.map((feature, index): Range => named[feature] ?? [low * scales[index], high * scales[index]]);
  const backwards = bounds.find(([low, high]) => low > high);
  if (backwards) throw new InputError(`bounds must go from low to high, not ${backwards.join('..')}`);
  if (bounds.flat().every((bound) => bound === 0))
    throw new InputError('the bounds allow only weights that are all zero; widen them');
  return bounds;
}

/** Only ratios matter, so weights lie within bounds if some multiple of them does. Returns the middle such multiple. */
export function scaleInto(direction: readonly number[], bounds: readonly Range[]): number[] | undefined {
  const scales = direction.map((weight, axis) => {
    const [low, high] = bounds[axis];
    if (weight !== 0) return [low / weight, high / weight].sort((a, b) => a - b);
    return low <= 0 && high >= 0 ? [0, Number.POSITIVE_INFINITY] : [0, 0];
  });
  const least = Math.max(0, ...scales.map(([low]) => low));
  const most = Math.min(...scales.map(([, high]) => high));
  if (most <= 0 || least > most * (1 + 1 / WEIGHT_SCALE)) return undefined;
  return direction.map((weight, axis) =>
    Math.min(Math.max((weight * (least + most)) / 2, bounds[axis][0]), bounds[axis][1]),
  );
}

/** None if the start has no weight for any feature that is tuned. */
export function startingPositions(
  { weights, source }: LoadedWeights,
  features: readonly string[],
  bounds: readonly Range[],
  onNotice: Notify | undefined,
): number[][] {
  const untuned = featuresOf(weights).filter((feature) => !features.includes(feature));
  if (untuned.length > 0)
    onNotice?.(`This run does not tune ${untuned.join(', ')}. The weights from ${printable(source)} compete whole.`);
  const vector = weightVector(weights, features);
  if (vector.every((weight) => weight === 0)) return [];
  const position = scaleInto(vector, bounds);
  if (!position)
    throw new InputError(`the start from ${printable(source)} lies outside the bounds at any scale; widen them`);
  return [position];
}

/** The length of a position, with each weight in units of its feature's scale. */
export function scaledLength(position: readonly number[], scales: readonly number[]): number {
  return Math.hypot(...position.map((weight, axis) => weight / scales[axis]));
}

/** A space in which only a position's direction matters. */
export function directionSpace({
  scales,
  bounds,
  initial,
}: ProblemSettings & { readonly scales: readonly number[] }): Omit<ParamSpace, 'paramsAt'> {
  return {
    axes: directionAxes(bounds, initial[0]),
    scales,
    degreesOfFreedom: scales.length - 1,
    normOf: (position) => Math.hypot(...position) || 1,
    normalized(position): number[] {
      const length = scaledLength(position, scales) || 1;
      return position.map((weight) => weight / length);
    },
    contains: (position) => scaleInto(position, bounds) !== undefined,
  };
}

/** A search that starts at zero takes a first step of this share of a range, so that its mean can travel far inside the bounds. */
const STEP_FROM_ZERO = 0.02;

function directionAxes(bounds: readonly Range[], start: readonly number[] | undefined): Axis[] {
  const axes = bounds.map((range, axis) => axisOver(range, start?.[axis]));
  if (axes.some((axis) => axis.start !== 0)) return axes;
  return axes.map((axis) => {
    const step = STEP_FROM_ZERO * (axis.bounds[1] - axis.bounds[0]);
    return { ...axis, step, stepLimits: [0, step] };
  });
}
