import { expect, test } from 'vitest';
import { loadWeights } from '../../../src/tuner/index.js';
import { resolveSettings } from '../../../src/tuner/run/settings.js';

const startingFrom = (start, asked, onNotice) =>
  resolveSettings(asked, { starts: [loadWeights(start, { maximize: false })], onNotice });

test('starting weights are scaled into the bounds', () => {
  expect(startingFrom('height=4,holes=2', { bounds: 'height=1..3' }).initial).toEqual([
    [expect.closeTo(1.5), 0, expect.closeTo(0.75)],
  ]);
  expect(() => startingFrom('height=-1', { bounds: '0..1' })).toThrow(/outside the bounds/);
});

test('a start with other features is told which are not tuned', () => {
  const notices = [];
  expect(startingFrom('wells=1', {}, (notice) => notices.push(notice)).initial).toEqual([]);
  expect(notices.join()).toMatch(/does not tune wells/);
});
