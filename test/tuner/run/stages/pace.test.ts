import { expect, test } from 'vitest';
import { CHEAP_SAMPLES } from '../../../../src/tuner/problems/plans.js';
import { searchDeadline } from '../../../../src/tuner/run/stages/budget.js';
import { Pace } from '../../../../src/tuner/run/stages/pace.js';

test('the search has a share of the time that a pass begins with, or all of it without finals', () => {
  const deadline = (finals, progress) =>
    searchDeadline(
      { settings: { maxTime: 100, finals, optimizer: 'swarm' }, problem: { plan: CHEAP_SAMPLES } },
      progress,
    );
  expect([deadline(true, {}), deadline(true, { extendedAt: { seconds: 50 } }), deadline(false, {})]).toEqual([
    20, 60, 100,
  ]);
});

test("the budget follows the search's pace and then the rounds', but not that of the cache", () => {
  const pace = new Pace(1e6);
  expect(pace.affordableIn(90)).toBe(9e7);
  pace.observe(0, 5);
  expect(pace.affordableIn(90)).toBe(9e7);
  pace.observe(1e6, 10);
  expect(pace.affordableIn(80) / 8e6).toBeCloseTo(1.1, 1);
  expect(pace.affordableIn(-1)).toBe(0);
});
