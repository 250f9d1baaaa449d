import { expect, test } from 'vitest';
import { ratingsCovered } from '../../../bench/simulated-matches.js';
import { createStream } from '../../../src/pso/state/random.js';
import { ratingOf } from '../../../src/tuner/stats/elo.js';
import { ratingsOf } from '../../../src/tuner/stats/ratings.js';

const meeting = (first, second, pairs) => ({ players: [first, second], pairs });
const THREE = [meeting(0, 1, [2, 0, 5, 1, 8]), meeting(0, 2, [1, 0, 3, 0, 12]), meeting(1, 2, [4, 1, 6, 0, 5])];

test('two players are as far apart as their match says', () => {
  const [first, second] = ratingsOf(2, THREE.slice(0, 1));
  expect(first.elo - second.elo).toBeCloseTo(ratingOf(THREE[0].pairs).elo, 6);
  expect(first.elo + second.elo).toBeCloseTo(0, 6);
});

test('each player is expected to score what it did score', () => {
  const elos = ratingsOf(3, THREE).map(({ elo }) => elo);
  const expected = (player, other) => 32 / (1 + 10 ** ((elos[other] - elos[player]) / 400));
  expect(expected(0, 1) + expected(0, 2)).toBeCloseTo(22.5 + 27, 6);
  expect(expected(2, 0) + expected(2, 1)).toBeCloseTo(5 + 15.5, 6);
});

test('a player who wins or loses every game gets a bound, and changes no other rating', () => {
  const swept = [0, 1, 2].flatMap((player) => [
    meeting(player, 3, [16, 0, 0, 0, 0]),
    meeting(player, 4, [0, 0, 0, 0, 16]),
  ]);
  const ratings = ratingsOf(5, [...THREE, ...swept, meeting(3, 4, [0, 0, 0, 0, 16])]);
  expect(ratings.slice(0, 3)).toEqual(ratingsOf(3, THREE));
  expect(ratings.slice(3)).toEqual([
    { elo: null, interval: [expect.toSatisfy((low) => low > 400 && low < 800), null] },
    { elo: null, interval: [null, expect.toSatisfy((high) => high < -400 && high > -800)] },
  ]);
});

test.each([0, 0.7])('with luck %d, the intervals of six players cover 93 to 97 in a hundred', (luck) => {
  const [random, elos] = [createStream(`coverage/${luck}`), [0, 40, 80, 120, 160, 200]];
  const shares = Array.from({ length: 400 }, () => ratingsCovered({ elos, luck }, 40, random));
  expect(shares.reduce((sum, share) => sum + share) / shares.length).toSatisfy((share) => share > 0.93 && share < 0.97);
});
