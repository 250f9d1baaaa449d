import { expect, test } from 'vitest';
import { scaleOf } from '../../../src/tuner/weights/scales.js';

test('a feature that leaps when lines clear is scaled by its leaps', () => {
  expect(['holes', 'deepWells', 'holeBurial', 'weightedCells'].map((name) => scaleOf(name))).toEqual([1, 1, 0.3, 0.05]);
});
