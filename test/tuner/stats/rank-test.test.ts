import { expect, test } from 'vitest';
import { randomStream } from '../../../src/game/randomizer.js';
import { holm, mannWhitney } from '../../../src/tuner/stats/rank-test.js';
import { near } from '../../support/numbers.js';

test("the U test gives the p of the example in SciPy's manual", () => {
  expect(mannWhitney([19, 22, 16, 29, 24], [20, 11, 17, 12])).toEqual(near(0.111347, 5));
  expect(mannWhitney([1, 1], [1, 1])).toBe(1);
});

test.each([4, 5, 10])('between %d skewed runs of equal settings, it errs at most one time in twenty', (runs) => {
  const random = randomStream(`ranks/${runs}`);
  const sample = () => Array.from({ length: runs }, () => Math.floor(Math.exp(8 * random())));
  const errors = Array.from({ length: 4000 }, () => mannWhitney(sample(), sample())).filter((p) => p < 0.05);
  expect([errors.length / 4000 > 0.015, errors.length / 4000 < 0.055]).toEqual([true, true]);
});

test("Holm's correction keeps the order of the tests", () => {
  expect(holm([0.04, 0.01, 0.03, 0.6])).toEqual([0.09, 0.04, 0.09, 0.6].map((p) => near(p)));
});
