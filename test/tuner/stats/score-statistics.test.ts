import { expect, test } from 'vitest';
import { randomStream } from '../../../src/game/randomizer.js';
import { compareScores } from '../../../src/tuner/stats/score-statistics.js';
import { addGame, estimate, NO_GAMES } from '../../../src/tuner/stats/whole-games.js';

const gameOf = (score) => ({ lines: 230, capped: true, score, clears: [0, 0, 0, 0] });
const tallyOf = (scores) => scores.reduce((tally, score) => addGame(tally, gameOf(score), 230), NO_GAMES);

test('a lost game forfeits the rest of its lines', () => {
  const won = { lines: 10, capped: true, score: 3600, clears: [0, 0, 0, 3] };
  const lost = { lines: 4, capped: false, score: 200, clears: [0, 2, 0, 0] };
  expect(estimate(addGame(addGame(NO_GAMES, won, 10), lost, 10))).toMatchObject({
    meanScore: 1900,
    pointsPerLine: 190,
    tetrisShare: 0.75,
    lostShare: 0.5,
  });
});

test.each([
  [30, 0.03],
  [100, 0.02],
  [1000, 0.05],
  [100, 0.5],
])('over %d games, of which a share of %d is lost, the interval holds the mean 93 times in 100', (games, risk) => {
  const random = randomStream(games);
  const play = () => (random() < risk ? 56_000 * random() : 50_000 + 12_000 * random());
  const truth = 56_000 * (1 - risk / 2);
  const intervals = Array.from(
    { length: 400 },
    () => estimate(tallyOf(Array.from({ length: games }, play))).scoreInterval,
  );
  expect(intervals.filter(([low, high]) => low <= truth && truth <= high).length).toBeGreaterThanOrEqual(372);
});

test('paired games tell apart what the two intervals cannot, and call equals apart one time in twenty', () => {
  const random = randomStream(1);
  const match = (lead) => {
    const luck = Array.from({ length: 50 }, () => 40_000 * random());
    const [first, second] = [lead, 0].map((extra) => luck.map((score) => score + extra + 1000 * random()));
    const products = first.reduce((sum, score, game) => sum + score * second[game], 0);
    return compareScores(tallyOf(first).points, tallyOf(second).points, products, 50).verdict;
  };
  expect([match(500), match(-500)]).toEqual(['better', 'worse']);
  const wrong = Array.from({ length: 1000 }, () => match(0)).filter((verdict) => verdict !== 'unclear');
  expect(wrong.length).toBeGreaterThan(25);
  expect(wrong.length).toBeLessThan(75);
});
