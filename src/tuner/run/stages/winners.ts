// Where candidates play duels, their opponents are the earlier winners of the run.
import type { Params } from '../../problems/space.js';
import type { FinalsState } from '../finals-state.js';
import type { Context } from './stage.js';

/** The pool begins with the search's leader. */
export function withFirstWinner(state: FinalsState, { problem }: Context): FinalsState {
  if (!problem.winnersKept || state.winners) return state;
  return { ...state, winners: state.field.slice(0, 1).map(({ weights }) => weights) };
}

/** Winners join at even intervals, so that the pool spans the latest half of the rounds. */
export function withWinnerOfRound(state: FinalsState, winner: Params, rounds: number, context: Context): FinalsState {
  const { winnersKept } = context.problem;
  if (!winnersKept || state.round % Math.ceil(rounds / (2 * winnersKept)) !== 0) return state;
  return { ...state, winners: [...(state.winners ?? []), winner].slice(-winnersKept) };
}

/** Trials against an earlier pool do not compare with those that follow. The answer stays, and so does every measurement. */
export function withoutOldTrials(state: FinalsState, { problem }: Context): FinalsState {
  if (!problem.winnersKept) return state;
  const kept = state.leaderboard.filter(({ confirmation }, place) => confirmation || place === state.answer);
  const leaderboard = kept.map((finalist) => ({ ...finalist, tally: problem.judge.emptyTally }));
  return { ...state, leaderboard, answer: Math.max(kept.indexOf(state.leaderboard[state.answer]), 0) };
}
