import type { Round, RoundSetup } from '../../problems/judge.js';
import type { FinalsState } from '../../run/finals.js';
import type { Context } from '../context.js';

export function setupOf(state: FinalsState, { settings, jobs }: Context): RoundSetup {
  const { stage, pass, round, calibration, winners } = state;
  const seed = `${settings.seed}/${stage}/${pass.number > 0 ? `${pass.number}.` : ''}${round}`;
  return { jobs, seed, calibration, winners };
}

export function afterRound(state: FinalsState, { games, cost, calibration }: Round): FinalsState {
  return { ...state, round: state.round + 1, spent: state.spent + cost, games: state.games + games, calibration };
}
