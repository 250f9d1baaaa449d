// Where candidates play duels, their opponents are the earlier winners of the run.
import type { Params } from '../../problems/space.js';
import type { Entrant, FinalsState } from '../../run/finals.js';
import type { Context } from '../context.js';

/** The swarm's leader is the first. */
export function withFirstWinner(state: FinalsState, leaders: readonly Entrant[], { problem }: Context): FinalsState {
  if (!problem.winnersKept || state.winners) return state;
  return { ...state, winners: leaders.slice(0, 1).map(({ weights }) => weights) };
}

/** At even intervals, so that the pool spans the latest half of the rounds. */
export function withWinnerOfRound(state: FinalsState, winner: Params, rounds: number, context: Context): FinalsState {
  const { winnersKept } = context.problem;
  if (!winnersKept || state.round % Math.ceil(rounds / (2 * winnersKept)) !== 0) return state;
  return { ...state, winners: [...(state.winners ?? []), winner].slice(-winnersKept) };
}

/** Trials against another pool do not compare with those that follow. The answer stays, unmeasured. */
export function withoutOldTrials(state: FinalsState, { problem }: Context): FinalsState {
  if (!problem.winnersKept) return state;
  const leaderboard = state.leaderboard
    .slice(state.answer, state.answer + 1)
    .map(({ confirmation: _, ...finalist }) => ({ ...finalist, tally: problem.judge.emptyTally }));
  return { ...state, leaderboard, answer: 0 };
}
