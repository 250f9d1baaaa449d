import { expect, test } from 'vitest';
import { withFirstWinner, withoutOldTrials, withWinnerOfRound } from '../../../src/tuner/stages/finals/winners.js';

const context = { problem: { winnersKept: 4, judge: { emptyTally: 'none' } } };

test('the pool starts with the leader of the swarm, and ends with winners from the latest half of the rounds', () => {
  let state = withFirstWinner({}, [{ weights: 'leader' }, { weights: 'second' }], context);
  expect(state.winners).toEqual(['leader']);
  for (let round = 1; round <= 80; round++) state = withWinnerOfRound({ ...state, round }, round, 80, context);
  expect(withFirstWinner(state, [{ weights: 'later' }], context).winners).toEqual([50, 60, 70, 80]);
});

test('trials against an earlier pool are forgotten, but not the answer', () => {
  const leaderboard = ['a', 'b', 'c'].map((weights) => ({ weights, tally: 1, confirmation: {} }));
  const state = { leaderboard, answer: 1 };
  expect(withoutOldTrials(state, context)).toEqual({ leaderboard: [{ weights: 'b', tally: 'none' }], answer: 0 });
  expect(withoutOldTrials(state, { problem: {} })).toBe(state);
});
