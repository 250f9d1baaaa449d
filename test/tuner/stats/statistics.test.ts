import { expect, test } from 'vitest';
import { randomStream } from '../../../src/game/randomizer.js';
import { addGame, compareGames, estimate, NO_GAMES } from '../../../src/tuner/stats/whole-games.js';

const TRIALS = 4000;

function simulate(random, mean, games, cap) {
  const lives = Array.from({ length: games }, () => Math.floor(-mean * Math.log(1 - random())));
  return lives.reduce((tally, life) => addGame(tally, { lines: Math.min(life, cap), capped: life >= cap }), NO_GAMES);
}

test.each([
  [3, Infinity],
  [30, Infinity],
  [300, Infinity],
  [10, 10_000],
  [100, 5000],
  [100, 1000],
  [200, 200],
])('with %d games capped at %d the interval covers a mean of 10,000 about 95% of the time', (games, cap) => {
  const random = randomStream(games);
  const intervals = Array.from({ length: TRIALS }, () => estimate(simulate(random, 10_000, games, cap)).interval);
  const coverage = intervals.filter(([low, high]) => low <= 10_000 && (high ?? Infinity) >= 10_000).length / TRIALS;
  expect(coverage).toBeGreaterThan(0.93);
  expect(coverage).toBeLessThan(0.975);
});

test('the interval matches a chi-square table', () => {
  // With 20 degrees of freedom the 2.5% and 97.5% points are 9.591 and 34.170.
  expect(estimate({ games: 10, capped: 0, lines: 1000 })).toMatchObject({
    meanLines: 100,
    interval: [expect.closeTo(2000 / 34.17, 1), expect.closeTo(2000 / 9.591, 1)],
  });
  const [low, high] = estimate({ games: 1e8, capped: 0, lines: 1e10 }).interval;
  expect([low, high]).toEqual([expect.closeTo(100 - 0.0196, 3), expect.closeTo(100 + 0.0196, 3)]);
});

test('a game without a line leaves room for a longer life', () => {
  expect(estimate({ games: 1, capped: 0, lines: 0 }).interval).toEqual([0, expect.closeTo(-1 / Math.log(0.975), 2)]);
});

test('when no game ends there is only a lower bound', () => {
  expect(estimate({ games: 30, capped: 30, lines: 3000 })).toMatchObject({
    meanPlayed: 100,
    interval: [expect.closeTo(1001.4, 1), null],
  });
});

test.each([Infinity, 1000])('equals are told apart about 5% of the time, with a cap of %d', (cap) => {
  const random = randomStream(1);
  const verdicts = Array.from(
    { length: TRIALS },
    () => compareGames(simulate(random, 1000, 40, cap), simulate(random, 1000, 40, cap)).verdict,
  );
  expect(Math.abs(verdicts.filter((verdict) => verdict !== 'unclear').length / TRIALS - 0.05)).toBeLessThan(0.015);
});

test('verdicts', () => {
  const [long, short, endless, dead] = [
    [0, 20_000],
    [0, 10_000],
    [100, 50_000],
    [0, 0],
  ].map(([capped, lines]) => ({ games: 100, capped, lines }));
  const pairs = [
    [long, short],
    [short, long],
    [endless, short],
    [short, endless],
    [endless, endless],
    [dead, short],
    [dead, dead],
  ];
  expect(pairs.map(([a, b]) => compareGames(a, b).verdict)).toEqual([
    'better',
    'worse',
    'better',
    'worse',
    'unclear',
    'worse',
    'unclear',
  ]);
});
