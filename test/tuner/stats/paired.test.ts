import { expect, test } from 'vitest';
import { SHAPES, shareCalledBetter } from '../../../bench/simulated-programs.js';
import { randomStream } from '../../../src/game/randomizer.js';
import { comparePaired, leads, meanOf, seenIn, withLatest } from '../../../src/tuner/stats/paired.js';
import { describeVerdict } from '../../../src/tuner/stats/wording.js';
import { near } from '../../support/numbers.js';

const random = randomStream('paired');
const lives = (count) => Array.from({ length: count }, () => -Math.log(1 - random()));
const shareOf = (trial) => Array.from({ length: 2000 }).filter(trial).length / 2000;

const MAX = { goal: 'max' };

test('without skew, the end that no disaster can move is Student’s', () => {
  expect(meanOf([-1, -2, null, -3])).toMatchObject({ value: -2, interval: { 1: expect.closeTo(0.484, 2) } });
  expect([meanOf([7]), meanOf([null])]).toEqual([{ value: 7, interval: null }, null]);
});

test('equal results give an interval of no width only where the program has no seed', () => {
  const capped = new Array(100).fill(1000);
  expect(meanOf(capped).interval).toEqual([expect.closeTo(963.8, 1), 1000]);
  expect(meanOf(capped, { goal: 'max', isUnseeded: true }).interval).toEqual([1000, 1000]);
});

test('results that are never negative have no negative bound', () => {
  expect(meanOf([1, 2, 200]).interval[0]).toBe(0);
});

test.each([1e-200, 1e200])('results near %d are judged as those near 1 are', (scale) => {
  const [first, second] = [lives(30), lives(30)];
  const times = (factor, values) => values.map((value) => factor * value);
  const plain = comparePaired(first, second, MAX);
  const scaled = comparePaired(times(scale, first), times(scale, second), MAX);
  expect([scaled.verdict, times(1 / scale, scaled.interval)]).toEqual([plain.verdict, near(plain.interval)]);
  expect(times(1 / scale, meanOf(times(scale, first)).interval)).toEqual(near(meanOf(first).interval));
});

test.each(Object.entries(SHAPES))('with %s results, a false gain is seldom called, and a sure one is', (_, shape) => {
  for (const games of [4, 22, 122])
    expect(shareCalledBetter(shape.noBetter, shape.start, games, 1000, random)).toBeLessThanOrEqual(0.05);
  expect(shareCalledBetter(shape.sureGain, shape.start, 49, 200, random)).toBeGreaterThan(0.9);
});

test('a few pairs are too few to tell, and the verdict says how many would', () => {
  const found = comparePaired([5, 9, 2, 7], [4, 3, 6, 5], MAX);
  expect(describeVerdict(found, { other: 'yours' })).toMatch(
    /^unclear: too few games to tell; .* about \d+ games each would tell$/,
  );
  expect(describeVerdict(comparePaired([], [], MAX), { other: 'yours' })).toBe('not compared');
});

test("a small gain is called once the search's later games have met no disaster", () => {
  const [found, start] = [100, 96].map((mean) => lives(22).map((luck) => mean + luck / 4));
  const verdictAfter = (results) => {
    const stretches = results.reduce((before, result) => withLatest(before, result, 'max'), []);
    return comparePaired(found, start, { goal: 'max', seen: seenIn(stretches, 'max') }).verdict;
  };
  const calm = new Array(250).fill(99);
  expect([[], calm.with(5, 0), calm.with(200, 0)].map(verdictAfter)).toEqual(['unclear', 'better', 'unclear']);
});

test('the interval of 22 exponential results is seldom too low, or too high', () => {
  expect(shareOf(() => meanOf(lives(22)).interval[1] < 1)).toBeLessThan(0.055);
  expect(shareOf(() => meanOf(lives(22)).interval[0] > 1)).toBeLessThan(0.03);
});

test.each([3, 22, 122])('of equals with %d skewed results each, one in forty is called better at most', (pairs) => {
  expect(shareOf(() => comparePaired(lives(pairs), lives(pairs), MAX).verdict === 'better')).toBeLessThan(0.032);
});

test('pairing shows a gain that the luck of the seeds would hide, for either goal', () => {
  const luck = Array.from({ length: 100 }, (_, seed) => (4 * seed) / 100 - 2);
  const more = luck.map((one, seed) => one + 0.15 + seed / 1e4);
  expect(['max', 'min'].map((goal) => comparePaired(more, luck, { goal }).verdict)).toEqual(['better', 'worse']);
  expect(comparePaired(more, luck.toReversed(), MAX).verdict).toBe('unclear');
});

test('a failure counts as the worst result, and a candidate that often fails is never better', () => {
  const [often, steady] = [[null, null, ...new Array(10).fill(9)], new Array(12).fill(1)];
  expect(comparePaired(often, steady, MAX)).toMatchObject({
    verdict: 'unclear',
    difference: { value: expect.closeTo(80 / 12) },
  });
  expect([leads(often, steady, 'max'), leads(steady, often, 'max')]).toEqual([false, true]);
  expect(comparePaired(often.with(0, 9), steady, MAX).verdict).toBe('better');
});
