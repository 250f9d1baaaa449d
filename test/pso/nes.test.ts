// The expected values were worked out in NumPy, from the equations in the comments of nes.ts.
import { expect, test } from 'vitest';
import { distributionAround, mirroredDraws, updateDistribution } from '../../src/pso/evolution/nes.js';
import { near } from '../support/numbers.js';

const length = (point) => Math.hypot(...point);
// biome-ignore format: matrices
const BEFORE = { mean: [0.6, 0.8], factor: [[0.2, 0], [0.1, 0.3]], recentMeans: [[1, 0], [0.6, 0.8]] };
// biome-ignore format: a matrix
const RANKED = [[1, 0.5], [-1, -0.5], [-0.2, 1.5], [0.2, -1.5]];

test('it starts with the covariance of the points about their mean, and a little more', () => {
  expect(distributionAround([BEFORE.mean, [0.8, 0.6], [1, 0]], 0.1, length)).toMatchObject({
    mean: near([0.8637789, 0.50387103]),
    factor: near([
      [0.20182769, 0],
      [-0.25249499, 0.25136825],
    ]),
  });
});

test('draws come in mirrored pairs', () => {
  let drawn = 0;
  expect(mirroredDraws(BEFORE, 2, () => ++drawn).join(' ')).toBe('1,2 -1,-2 3,4 -3,-4');
});

test('where only direction matters, the mean and the factor are scaled back together', () => {
  const mean = [0.53036005, 0.8477725];
  expect(updateDistribution(BEFORE, RANKED, { stepSizeSignal: 0.2, meansKept: 2, normOf: length })).toEqual({
    mean: near(mean),
    factor: near([
      [0.17301013, 0.0033791],
      [0.09157372, 0.24245073],
    ]),
    recentMeans: near([BEFORE.mean, mean]),
  });
});

test('elsewhere the mean goes where the gradient takes it, and the step size changes by a tenth at most', () => {
  expect(updateDistribution(BEFORE, RANKED, { stepSizeSignal: -9, meansKept: 9, normOf: () => 1 })).toMatchObject({
    mean: near([0.66, 1.055]),
    factor: near([
      [0.1853107, 0.00361935],
      [0.09808438, 0.25968834],
    ]),
  });
});

test('a round of too few samples takes a shorter step', () => {
  const stepWith = (samplesForFullStep) =>
    updateDistribution(BEFORE, RANKED, {
      stepSizeSignal: 0,
      meansKept: 1,
      normOf: () => 1,
      samplesForFullStep,
    }).mean.map((value, axis) => value - BEFORE.mean[axis]);
  expect(stepWith(16)).toEqual(near(stepWith(4).map((step) => step / 4)));
  expect(stepWith(2)).toEqual(stepWith(4));
});
