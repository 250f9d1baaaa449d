import { expect, test } from 'vitest';
import { dropCovariance } from '../../../src/tuner/problems/weights/sensitivity.js';

const rules = { height: 10, preview: 0, randomizer: 'uniform' };
const sum = (heights) => heights.reduce((total, height) => total + height);
const ownFeatures = {
  twin: ({ heights }) => sum(heights),
  huge: ({ heights }) => 100 * heights[0],
  flat: () => 1,
};

test('the search is wide where no move changes, and narrow where many do', () => {
  const weights = { height: 5000, twin: 5000, bumpiness: 3000, huge: 0, flat: 0 };
  const covariance = dropCovariance({ weights, rules, ownFeatures }, [1, 1, 1, 1, 1]);
  const deviation = (...direction) =>
    Math.sqrt(
      sum(covariance.flatMap((row, a) => row.map((entry, b) => (direction[a] ?? 0) * entry * (direction[b] ?? 0)))),
    ) / Math.hypot(...direction);

  // One twin may take the other's weight, and a constant may have any.
  expect([deviation(1, -1), deviation(0, 0, 0, 0, 1)]).toEqual([expect.closeTo(1), expect.closeTo(1)]);
  expect(deviation(0, 0, 1)).toBeLessThan(0.9 * deviation(1, -1));
  expect(deviation(0, 0, 0, 1)).toBeLessThan(deviation(0, 0, 1) / 20);
});
