import { expect, test } from 'vitest';
import { randomStream } from '../../../src/game/randomizer.js';
import { comparePaired, leads, meanOf } from '../../../src/tuner/measure/paired.js';

const random = randomStream('paired');
const lives = (count) => Array.from({ length: count }, () => -Math.log(1 - random()));
const shareOf = (trial) => Array.from({ length: 2000 }).filter(trial).length / 2000;

test('without skew the interval is Student’s', () => {
  expect(meanOf([-1, -2, null, -3])).toEqual({
    value: -2,
    interval: [expect.closeTo(-4.484, 2), expect.closeTo(0.484, 2)],
  });
  expect([meanOf([0.1, 0.1, 0.1]), meanOf([7]), meanOf([null])]).toEqual([
    { value: 0.1, interval: [0.1, 0.1] },
    { value: 7, interval: null },
    null,
  ]);
});

test('the interval of 22 exponential results is seldom too low, or too high', () => {
  expect(shareOf(() => meanOf(lives(22)).interval[1] < 1)).toBeLessThan(0.055);
  expect(shareOf(() => meanOf(lives(22)).interval[0] > 1)).toBeLessThan(0.03);
});

test.each([3, 22, 122])('of equals with %d skewed results each, one in forty is called better at most', (pairs) => {
  expect(shareOf(() => comparePaired(lives(pairs), lives(pairs), 'max').verdict === 'better')).toBeLessThan(0.032);
});

test('pairing shows a gain that the luck of the seeds would hide, for either goal', () => {
  const luck = lives(10);
  const more = luck.map((one, seed) => one + 0.01 + seed / 1e4);
  expect(['max', 'min'].map((goal) => comparePaired(more, luck, goal).verdict)).toEqual(['better', 'worse']);
  expect(comparePaired(more, luck.toReversed(), 'max').verdict).toBe('unclear');
});

test('a failure counts as the worst result, and a candidate that often fails is never better', () => {
  const [often, steady] = [[null, null, ...new Array(10).fill(9)], new Array(12).fill(1)];
  expect(comparePaired(often, steady, 'max')).toMatchObject({
    verdict: 'unclear',
    difference: { value: expect.closeTo(80 / 12) },
  });
  expect([leads(often, steady, 'max'), leads(steady, often, 'max')]).toEqual([false, true]);
  expect(comparePaired(often.with(0, 9), steady, 'max').verdict).toBe('better');
});
