// The expected values were worked out in NumPy, from the equations in the comments of the two files.
import { expect, test } from 'vitest';
import { equationsOf } from '../../../src/ai/life/normal-equations.js';
import { refit } from '../../../src/tuner/stats/importance.js';
import { near } from '../../support/numbers.js';

const entrance = (state, importance, weight, parent) => ({ state, importance, weight, parent, deathWeight: 0 });

test("a tree's normal equations are those of one step of Poisson regression, within and between its levels", () => {
  const low = [entrance([1, 0], 0.2, 1), entrance([0, 1], 0.7, 2), entrance([2, 2], 0.4, 1)];
  const high = [entrance([3, 1], 1.1, 0.2, low[0]), entrance([2, 4], 1.8, 0.3, low[1])];
  // Half of this level dies, so it is left out.
  const last = [entrance([9, 9], 2.5, 0.1, high[1])];
  const deaths = [0.01, 0.05, 0.03, 0.01].map((weight, at) =>
    entrance([], 0, weight, [high[0], last[0], low[2], low[2]][at]),
  );
  expect(equationsOf({ levels: [low, high, last], deaths }, (state) => [...state])).toEqual({
    products: near([0.52992, -0.020112, 1.0753]),
    targets: near([0.055986, 0.52626]),
  });
});

const START = { score: [0.5, -0.5], memory: null };
const RESULTS = [
  { deaths: 0.04, equations: { products: [2, 0.5, 1], targets: [1, 2] } },
  { deaths: 0.01, equations: { products: [1, -0.2, 3], targets: [-1, 0.5] } },
  { deaths: 5, equations: null },
];

test('the fit weighs each replication by the root of its deaths, shrinks to the last fit, and remembers earlier rounds', () => {
  const first = refit(START, RESULTS);
  expect([first.score, refit(first, RESULTS.slice(1)).score]).toEqual([
    [0.142, 0.698],
    [-0.045, 0.619],
  ]);
});

test('among different candidates, no replication counts for more than ten typical ones', () => {
  expect(refit(START, RESULTS, 500).score).toEqual([0.094, 0.594]);
});
