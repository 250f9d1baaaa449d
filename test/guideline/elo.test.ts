import { expect, test } from 'vitest';
import { covers, sequentialTest, shareOf } from '../../bench/simulated-matches.js';
import { createStream } from '../../src/pso/state/random.js';
import { comparingInElo } from '../../src/tuner/problems/judge.js';
import { pairsIn } from '../../src/tuner/stats/duels.js';
import { ratingOf } from '../../src/tuner/stats/elo.js';
import { sprtOf } from '../../src/tuner/stats/sprt.js';
import { describeRating } from '../../src/tuner/stats/wording.js';
import { LONG } from '../support/long.js';
import { near } from '../support/numbers.js';

test('many pairs give the interval and the ratio of the normal approximation', () => {
  const pairs = [800, 2000, 3800, 2400, 1000];
  const eloAt = (score) => 400 * Math.log10(score / (1 - score));
  const [mean, variance] = [0.52, 0.0721];
  const reach = 1.96 * Math.sqrt(variance / 10_000);
  expect(ratingOf(pairs)).toEqual({
    elo: near(eloAt(mean)),
    interval: near([eloAt(mean - reach), eloAt(mean + reach)], 1),
  });
  const high = 1 / (1 + 10 ** (-10 / 400));
  const llr = (10_000 * (high - 0.5) * (2 * mean - 0.5 - high)) / (2 * variance);
  expect(sprtOf(pairs, [0, 10])).toEqual({ llr: near(llr, 0), verdict: 'H1' });
});

test('the same score is surer where the pairs were split', () => {
  const [[, split], [, swept]] = [
    [5, 0, 90, 0, 5],
    [50, 0, 0, 0, 50],
  ].map((pairs) => ratingOf(pairs).interval);
  expect(split).toBeLessThan(swept / 2);
});

test('a sweep has an infinite lead but a finite end, and equal pairs prove little', () => {
  expect(ratingOf([0, 0, 0, 0, 10])).toEqual({ elo: null, interval: [expect.any(Number), null] });
  expect(describeRating(ratingOf([10, 0, 0, 0, 0]), 'lee')).toMatch(/^at most −\d+ Elo over lee \(95% bound\)$/);
  expect(ratingOf([0, 0, 3, 0, 0]).interval[1]).toBeGreaterThan(100);
  expect(sprtOf([0, 0, 0, 0, 3], [0, 10]).verdict).toBe('undecided');
});

test("a bot's verdict is that of a match, and less sure where its start must play too", () => {
  const [found, start] = [[1, 1, 0.5, 1, 1, 1, 1, 1, 1, 1, 1, null], new Array(12).fill(0.5)];
  const { elo, interval } = ratingOf([1, 0, 1, 0, 10]);
  const { compare } = comparingInElo(pairsIn, true);
  expect(compare(found, [])).toMatchObject({
    verdict: 'better',
    elo,
    interval: near(interval),
  });
  expect(compare(found, start).interval[0]).toBeLessThan(interval[0] - 5);
  expect(compare([1, 1], [])).toMatchObject({ verdict: 'unclear', elo: null });
});

test.each([
  [{ elo: 0 }, 100],
  [{ elo: 150, luck: 0.7 }, 200],
  [{ elo: -300, draws: 0.1 }, 40],
])('the interval covers %j in %i games', LONG, (players, games) => {
  const random = createStream('coverage');
  const share = shareOf(1000, () => covers(players, games, random));
  expect(share).toBeGreaterThan(0.935);
  expect(share).toBeLessThan(0.99);
});

test.each([
  [0, 'H1'],
  [60, 'H0'],
])('at %i Elo, the sequential test says %s one time in twenty', LONG, (elo, wrong) => {
  const random = createStream('errors');
  const share = shareOf(1000, () => sequentialTest({ elo, luck: 0.5 }, [0, 60], random).verdict === wrong);
  expect(share).toBeGreaterThan(0.02);
  expect(share).toBeLessThan(0.065);
});

test.each([0, 30, 60])('at %i Elo, the interval after a sequential test covers what it says', LONG, (elo) => {
  const random = createStream('stopped');
  const share = shareOf(1000, () => sequentialTest({ elo }, [0, 60], random).isCovered);
  expect(share).toBeGreaterThan(0.94);
  expect(share).toBeLessThan(0.99);
});
