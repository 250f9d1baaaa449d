import { expect, test } from 'vitest';
import { byLife } from '../../../../src/tuner/problems/weights/by-life.js';
import { record } from '../../../../src/tuner/run/stages/leaderboard.js';
import { addReplication, NO_REPLICATIONS } from '../../../../src/tuner/stats/life-statistics.js';

/** So many replications of full effort, around this life. */
function finalist(holes, life, replications, confirmed = false) {
  const results = Array.from({ length: replications }, (_, index) => ({
    lines: 1e4,
    deaths: ((index % 2) + 0.5) * (1e4 / life),
  }));
  const tally = results.reduce(addReplication, NO_REPLICATIONS);
  return { weights: { holes }, origin: 'swarm', tally, ...(confirmed && { confirmation: { tally } }) };
}

function answerAmong(finalists, incumbent) {
  const { leaderboard, answer } = record({ leaderboard: [], incumbent }, { judge: byLife() }, finalists);
  return leaderboard[answer].weights.holes;
}

test('a lucky figure from few replications does not lead', () => {
  expect(answerAmong([finalist(1, 5e6, 2), finalist(2, 1e6, 50)])).toBe(2);
  expect(answerAmong([finalist(1, 5e6, 50), finalist(2, 1e6, 50)])).toBe(1);
});

test.each([
  ['a small lead in a few replications', finalist(2, 2e6, 4, true), 1],
  ['a lead beyond doubt', finalist(2, 1e9, 4), 2],
  ['a small lead in a sound measurement', finalist(2, 2e6, 50, true), 2],
  ['a sound measurement that is far lower', finalist(2, 1e4, 50, true), 1],
])('the incumbent against %s', (_, challenger, answer) => {
  const incumbent = finalist(1, 1e6, 4, true);
  expect(answerAmong([incumbent, challenger], incumbent)).toBe(answer);
});
