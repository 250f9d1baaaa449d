import { expect, test } from 'vitest';
import { withFirstWinner, withoutOldTrials, withWinnerOfRound } from '../../../../src/tuner/run/stages/winners.js';

const context = { problem: { winnersKept: 4, judge: { emptyTally: 'none' } } };

test('the pool starts with the leader of the swarm, and ends with winners from the latest half of the rounds', () => {
  let state = withFirstWinner({ field: [{ weights: 'leader' }, { weights: 'second' }] }, context);
  expect(state.winners).toEqual(['leader']);
  for (let round = 1; round <= 80; round++) state = withWinnerOfRound({ ...state, round }, round, 80, context);
  expect(withFirstWinner({ ...state, field: [{ weights: 'later' }] }, context).winners).toEqual([50, 60, 70, 80]);
});

test('trials against an earlier pool are forgotten, but not the answer, nor a measurement', () => {
  const leaderboard = [{ weights: 'a' }, { weights: 'b' }, { weights: 'c', confirmation: {} }];
  const state = { leaderboard: leaderboard.map((one) => ({ ...one, tally: 1 })), answer: 1 };
  expect(withoutOldTrials(state, context)).toEqual({
    leaderboard: leaderboard.slice(1).map((one) => ({ ...one, tally: 'none' })),
    answer: 0,
  });
  expect(withoutOldTrials(state, { problem: {} })).toBe(state);
});
