import { expect, test } from 'vitest';
import { loadWeights } from '../../../src/tuner/weights/load.js';
import { presetNames } from '../../../src/tuner/weights/presets.js';

test('weights on the command line', () => {
  expect(loadWeights('Height=-2, holes = 1e0;landing-height=−1').weights).toEqual({
    height: -10_000,
    holes: 5000,
    landingHeight: -5000,
  });
  expect(() => loadWeights('height=2,3,holes=1')).toThrow(/ambiguous/);
  expect(() => loadWeights('2.3,0.85,1.4')).toThrow(/must be named/);
  expect(() => loadWeights('holes=1,holes=2')).toThrow(/twice/);
  expect(() => loadWeights('hidamary')).toThrow(/did you mean "hidamari"/);
});

test('every preset loads', () => {
  expect(presetNames()).toEqual(['bcts', 'dellacherie', 'dt10', 'dt20', 'hidamari', 'tuned', 'tuned-dt']);
  for (const name of presetNames()) expect(Math.max(...Object.values(loadWeights(name).weights))).toBe(10_000);
});
