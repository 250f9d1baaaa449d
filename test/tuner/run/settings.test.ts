import { expect, test } from 'vitest';
import { resolveSettings } from '../../../src/tuner/run/settings.js';

test('starting weights are scaled into the bounds', () => {
  expect(resolveSettings({ start: 'height=4,holes=2', bounds: 'height=1..3' }).initial).toEqual([
    [expect.closeTo(1.5), 0, expect.closeTo(0.75)],
  ]);
  expect(() => resolveSettings({ start: 'height=-1', bounds: '0..1' })).toThrow(/outside the bounds/);
  expect(() => resolveSettings({ start: 'dt10' })).toThrow(/does not tune/);
});
