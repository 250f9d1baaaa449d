import { formatWeights } from '../../ai/features/weights.js';
import type { Norm } from '../../pso/evolution/nes.js';
import type { Axis } from '../../pso/generations/method.js';
import type { ShapeAt } from '../../pso/generations/mirrored.js';
import { formatCount } from '../input/numbers.js';

/** A candidate: a number for each name. Stored runs and summaries have it under the key `weights`. */
export type Params = Readonly<Record<string, number>>;

export function vectorOf(params: Params, names: readonly string[]): number[] {
  return names.map((name) => params[name] ?? 0);
}

export interface ParamSpace {
  /** A parameter's scale is the size of a large step. */
  readonly scales: readonly number[];
  readonly degreesOfFreedom: number;
  /** Where an evolution strategy starts and how it steps, if the problem knows better than the bounds do. */
  readonly axes?: readonly Axis[];
  readonly normOf: Norm;
  /** The finals also ask for positions outside the bounds. */
  paramsAt(position: readonly number[]): Params;
  contains(position: readonly number[]): boolean;
  /** Where only a position's direction matters, this gives it a length of 1 in units of the scales. */
  normalized?(position: number[]): number[];
  /** How an evolution strategy should sample around a position. */
  readonly shapeAt?: ShapeAt;
  /** Where refining can pay for only a few samples a round: how many it takes to trust their whole step. */
  readonly samplesForFullStep?: number;
  /** The step size stays fixed where results are too noisy to steer it. */
  readonly fixedStepSize?: boolean;
  /** The shape in which to search around a candidate, in units of the scales and of its norm. */
  covarianceAt?(candidate: Params): number[][];
}

/** Up to this many numbers are shown whole, which is enough for all the features of our own AIs. */
export const MOST_SHOWN = 64;
const SHOWN_OF_MANY = 6;

/** The candidate in a line. Of many numbers it has only the first. */
export function describeParams(params: Params): string {
  const entries = Object.entries(params);
  if (entries.length <= MOST_SHOWN) return formatWeights(params);
  return `${formatWeights(Object.fromEntries(entries.slice(0, SHOWN_OF_MANY)))} and ${formatCount(entries.length - SHOWN_OF_MANY)} more`;
}
