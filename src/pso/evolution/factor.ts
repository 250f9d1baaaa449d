// A, where a strategy's covariance is A Aᵀ. With many dimensions only its diagonal is kept, as in separable NES, so that
// the cost of a sample is linear in them.

import { clamp, meanOf } from '../generations/method.js';
import type { Range } from '../options/space.js';
import { dot } from './gaussian.js';

/** The rows of a square matrix, or else its diagonal. */
export type Factor = number[][] | number[];

/** Above this, learning how the axes go together would take more samples than any run has. */
export const MOST_COUPLED_DIMENSIONS = 200;

/** The covariance is learnt at the first rate, and each axis alone sooner, at the second. */
const SHAPE_RATE = 0.1;
const AXIS_RATE = 0.4;

function isDiagonal(factor: Factor): factor is number[] {
  return typeof factor[0] === 'number';
}

export function factorWith(deviations: number[]): Factor {
  if (deviations.length > MOST_COUPLED_DIMENSIONS) return deviations;
  return deviations.map((deviation, row) => deviations.map((_, column) => (row === column ? deviation : 0)));
}

/** Gives A z. */
export function times(factor: Factor, z: readonly number[]): number[] {
  return isDiagonal(factor) ? factor.map((entry, axis) => entry * z[axis]) : factor.map((row) => dot(row, z));
}

/** The standard deviation along each axis. */
export function deviationsOf(factor: Factor): number[] {
  return isDiagonal(factor) ? factor : factor.map((row) => Math.hypot(...row));
}

/** Multiplies each deviation by `growth`, as far as the limits of its axis allow. */
export function grownWithin(factor: Factor, growth: number, limitsAt: (axis: number) => Range): Factor {
  const deviations = deviationsOf(factor);
  const grown = deviations.map((deviation, axis) => clamp(growth * deviation, limitsAt(axis)));
  return isDiagonal(factor)
    ? grown
    : factor.map((row, axis) => row.map((entry) => entry * (grown[axis] / deviations[axis])));
}

/** A (I + η Σ u z zᵀ) to first order, and then each column by its own share of that sum. Neither changes the volume. */
export function reshaped(factor: Factor, draws: readonly (readonly number[])[], utilities: number[]): Factor {
  const [dimensions, samples] = [factor.length, 2 * draws.length];
  const axisRate = (AXIS_RATE * samples) / (dimensions + samples);
  const diagonal = factor.map((_, axis) =>
    draws.reduce((sum, z, pair) => sum + utilities[pair] * z[axis] * z[axis], 0),
  );
  const trace = meanOf(diagonal);
  if (isDiagonal(factor)) return factor.map((entry, axis) => entry * Math.exp(axisRate * (diagonal[axis] - trace)));

  const shapeRate = (SHAPE_RATE * samples) / ((dimensions * (dimensions + 1)) / 2 + samples);
  const byAxis = factor.map((_, axis) => draws.map((z) => z[axis]));
  const stretches = diagonal.map((entry) => Math.exp(axisRate * (entry - trace) - shapeRate * trace));
  return factor.map((row) => {
    const offsets = draws.map((z, pair) => utilities[pair] * dot(row, z));
    return row.map((entry, column) => (entry + shapeRate * dot(offsets, byAxis[column])) * stretches[column]);
  });
}
