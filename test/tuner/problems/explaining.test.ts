import { expect, test } from 'vitest';
import { DEFAULT_RULES } from '../../../src/game/rules.js';
import { holeCostOf } from '../../../src/tuner/problems/weights/hole-cost.js';
import { movesChanged } from '../../../src/tuner/problems/weights/sensitivity.js';

test('weights with holes of either sign can give a hole the same cost', () => {
  expect(holeCostOf({ height: 10_000, bumpiness: 2500, holes: -1600 })).toEqual({
    total: 8400,
    parts: { height: 10_000, holes: -1600 },
    steps: 3.36,
  });
  expect(holeCostOf({ height: 500, bumpiness: 3125, holes: 10_000 }).steps).toBe(3.36);
});

test('a hole makes two transitions in its column, and raises one column of ten', () => {
  expect(holeCostOf({ columnTransitions: 7, height3: 50, landingHeight: 9 }).parts).toEqual({
    columnTransitions: 14,
    height3: 5,
  });
});

test("nothing is claimed of a hole where a feature of the user's own may count it", () => {
  expect(holeCostOf({ holes: 1, mine: 2 }, { mine: () => 0 })).toBeUndefined();
});

test('a feature that is too light to decide a move matters least', () => {
  const shares = movesChanged({
    weights: { height: 6000, bumpiness: 3000, holes: 4001, tetrises: 1 },
    rules: DEFAULT_RULES,
  });
  expect([shares.tetrises, shares.bumpiness > 0.1]).toEqual([0, true]);
});
