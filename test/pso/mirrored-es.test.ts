import { expect, test } from 'vitest';
import {
  mirroredPoints,
  orthogonalDraws,
  startStrategy,
  updateStrategy,
  usualPairs,
  utilitiesOf,
} from '../../src/pso/evolution/mirrored-es.js';
import { createStream, randomNormal } from '../../src/pso/state/random.js';
import { near } from '../support/numbers.js';

const axis = (more = {}) => ({ start: 0, step: 1, stepLimits: [1e-9, 1e9], bounds: [-1e9, 1e9], ...more });
const sum = (values) => values.reduce((total, value) => total + value);

function search(axes, valueAt, generations) {
  const random = createStream('test');
  let strategy = startStrategy(axes);
  while (strategy.generations < generations) {
    const pairs = orthogonalDraws(axes.length, usualPairs(axes.length, strategy.generations), random).map((z) => ({
      z,
      values: mirroredPoints(strategy, axes, z).map((point) => valueAt(point, random)),
    }));
    strategy = updateStrategy(strategy, axes, valueAt(strategy.mean, random), pairs);
  }
  return { ...strategy, steps: strategy.factor.map((row) => Math.hypot(...row)) };
}

test('utilities sum to 0, fall with the rank, and are shared by ties and by failures', () => {
  const [best, failed, tied, alsoFailed, alsoTied] = utilitiesOf([9, -Infinity, 2, -Infinity, 2]);
  expect([best + failed + tied + alsoFailed + alsoTied, tied, failed]).toEqual([
    expect.closeTo(0),
    alsoTied,
    alsoFailed,
  ]);
  expect(best - tied).toBeCloseTo((1.2 / 5) * Math.log(Math.sqrt(3 * 5)));
  expect(tied).toBeGreaterThan(failed);
});

test('draws have the length √n, and are at right angles within each group of n', () => {
  const draws = orthogonalDraws(3, 5, createStream('test'));
  const products = draws.map((a) => draws.map((b) => sum(a.map((one, axis) => one * b[axis]))));
  const other = expect.not.closeTo(0);
  const [zero, three] = [expect.closeTo(0, 10), expect.closeTo(3, 10)];
  expect([products[1], products[4]]).toEqual([
    [zero, three, zero, other, other],
    [other, other, other, zero, three],
  ]);
});

// The expected values were worked out in NumPy, from the equations in the comments of mirrored-es.ts.
test('one generation moves the mean, the factor, the rate and the average as the equations say', () => {
  // biome-ignore format: a matrix
  const before = { generations: 5, mean: [1, 2], factor: [[0.5, 0], [0.2, 1]], rate: 1, path: [0.6, -0.3], average: [0, 1], averaged: 2 };
  const pairs = [
    { z: [1, 1], values: [9, 1] },
    { z: [1, -1], values: [3, 4] },
    { z: [-0.2, 1.4], values: [7, 2] },
  ];
  expect(updateStrategy(before, [axis(), axis()], 5, pairs)).toEqual({
    generations: 6,
    mean: near([1.18417006, 2.92815297]),
    factor: near([
      [0.52150536, 0.00823519],
      [0.22548131, 1.01551594],
    ]),
    rate: near(0.98885256),
    path: near([0.8458544, 0.69331329]),
    average: near([0.58440458, 1.9515706]),
    averaged: near(2.02628471),
  });
});

test('without noise it converges far from its start, and the average keeps up', () => {
  const { average } = search([axis(), axis(), axis()], (x) => -sum(x.map((one) => (one - 500) ** 2)), 200);
  expect(average).toEqual(new Array(3).fill(expect.closeTo(500, 4)));
});

test('under noise the steps stay large, the rate falls, and the average is far closer than a step', () => {
  const noisy = (x, random) => randomNormal(random) - sum(x.map((one) => (one - 2) ** 2));
  const { average, steps, rate } = search([axis(), axis(), axis()], noisy, 400);
  expect(Math.min(...steps)).toBeGreaterThan(0.15);
  expect(rate).toBeLessThan(0.5);
  expect(Math.hypot(...average.map((one) => one - 2))).toBeLessThan(0.1);
});

test('it learns a narrow valley that lies across the axes', () => {
  const { average } = search([axis(), axis()], ([x, y]) => -1e4 * (x - y) ** 2 - (x + y - 20) ** 2, 300);
  expect(average).toEqual([expect.closeTo(10, 3), expect.closeTo(10, 3)]);
});

test('it finds its way off a plateau', () => {
  expect(search([axis()], ([x]) => Math.max(50 - Math.abs(x - 100), 0), 150).average[0]).toBeCloseTo(100, 0);
});

test('on a plateau, steps pass their limit', () => {
  const axes = [axis({ stepLimits: [0.1, 1] })];
  expect(search(axes, ([x]) => Math.max(2 - Math.abs(x - 4), 0), 60).average[0]).toBeCloseTo(4, 1);
});

test('samples keep to the bounds, and steps to their limits', () => {
  const seen = [];
  const axes = [axis({ bounds: [-1, 2] }), axis({ stepLimits: [0.25, 1] })];
  const { average, steps } = search(axes, ([x, y]) => seen.push(x) && x - 100 * Math.round(y) ** 2, 100);
  expect([Math.min(...seen) >= -1, Math.max(...seen), average[0], steps[1]]).toEqual([
    true,
    2,
    expect.closeTo(2, 1),
    expect.closeTo(0.25, 1),
  ]);
});
