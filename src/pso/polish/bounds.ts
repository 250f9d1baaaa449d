// The strategy searches all real numbers, and these map its points on to the axes.
import { type Axis, spanOf, within } from '../options/space.js';

/** Of the starting range. bench/constants.js measures it. */
const BEND_SHARE = 0.02;

function bendOf(axis: Axis): number {
  return axis.type === 'float' ? BEND_SHARE * spanOf(axis) : 0;
}

function mirrored(x: number, low: number, high: number): number {
  const [beyond, width] = [Math.max(low - x, x - high), high - low];
  if (beyond <= 0) return x;
  const lap = beyond % (2 * width);
  const inward = Math.min(lap, 2 * width - lap);
  return x < low ? low + inward : high - inward;
}

/**
 * Hansen's linear and quadratic transformation, as in pycma's BoundTransform. It bends smoothly on to a bound and
 * mirrors beyond it, so there is no plateau to get lost on. Integers are only clamped: their margin brings them back.
 */
export function intoBounds(axis: Axis, x: number): number {
  const [{ low, high }, bend] = [axis, bendOf(axis)];
  if (bend === 0) return within(axis, x);
  const folded = mirrored(x, low - bend, high + bend);
  if (folded < low + bend) return low + (folded - low + bend) ** 2 / (4 * bend);
  return folded > high - bend ? high - (high + bend - folded) ** 2 / (4 * bend) : folded;
}

/** A point that `intoBounds` takes to this coordinate. */
export function outOfBounds(axis: Axis, coordinate: number): number {
  const [{ low, high }, bend] = [axis, bendOf(axis)];
  if (coordinate < low + bend) return low - bend + 2 * Math.sqrt(bend * Math.max(coordinate - low, 0));
  return coordinate > high - bend ? high + bend - 2 * Math.sqrt(bend * Math.max(high - coordinate, 0)) : coordinate;
}

/** The nearer bound if it lies within `reach`, and otherwise the coordinate itself. */
export function ontoNearBound({ low, high }: Axis, coordinate: number, reach: number): number {
  const nearer = coordinate - low < high - coordinate ? low : high;
  return Math.abs(nearer - coordinate) < reach ? nearer : coordinate;
}
