import { expect, test } from 'vitest';
import { canonicalWeights } from '../../../src/ai/features/weights.js';
import { inertFeatures, withoutFeatures } from '../../../src/tuner/problems/weights/inert.js';

const rules = { height: 20, preview: 0, randomizer: 'bag' };
const ownFeatures = {
  constant: () => 7,
  rows: ({ height }) => height,
  nearTheTop: ({ heights }) => Math.max(Math.max(...heights) - 18, 0),
};
const inertIn = (weights) => inertFeatures({ weights: canonicalWeights(weights, ownFeatures), rules, ownFeatures });
const good = { landingHeight: 4.5, rowTransitions: 3.2, columnTransitions: 9.3, holes: 7.9, wells: 3.4 };

test('features that never vary are inert, but not one that matters only near death', () => {
  expect(inertIn({ ...good, constant: 50, rows: -3, nearTheTop: 20 })).toEqual(['constant', 'rows']);
});

test('weights keep a feature, even if none has a say', () => {
  expect(inertIn({ constant: 1 })).toEqual([]);
});

test('without an inert feature, the largest of the others sets the scale', () => {
  expect(withoutFeatures({ holes: 2000, height: 500, constant: 10_000 }, ['constant'])).toEqual({
    holes: 10_000,
    height: 2500,
    constant: 0,
  });
});
