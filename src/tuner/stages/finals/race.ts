// Successive halving: everyone has trials, the worse half drops out, and the rest go on.
import { formatWeights } from '../../../ai/weights.js';
import type { Entrant, FinalsState } from '../../run/finals.js';
import { leftInStage, planRound } from './budget.js';
import type { Arena, Judge } from './judges/judge.js';

export function lineUp(entrants: readonly Entrant[], { noEvidence }: Judge): Pick<FinalsState, 'field' | 'racing'> {
  const keys = entrants.map(({ weights }) => formatWeights(weights));
  const field = entrants
    .filter((_, index) => keys.indexOf(keys[index]) === index)
    .map((entrant) => ({ ...entrant, tally: noEvidence }));
  return { field, racing: field.length };
}

/** Undefined when the race is over, or cannot be paid for. */
export async function halve(state: FinalsState, arena: Arena, survivors: number): Promise<FinalsState | undefined> {
  const racers = state.field.slice(0, state.racing);
  const roundsLeft = Math.ceil(Math.log2(racers.length / survivors));
  const racing = Math.max(Math.ceil(racers.length / 2), survivors);
  const plan = roundsLeft > 0 && planRound(state, racers.length, leftInStage(state) / roundsLeft);
  // A field that is too dear to race loses its worse half as it stands.
  if (!plan) return roundsLeft > 1 ? { ...state, racing } : undefined;
  const { judge } = arena;
  const { next, tallies } = await judge.playRound(state, arena, racers, plan);
  const ranked = racers
    .map((racer, index) => ({ ...racer, tally: tallies[index] }))
    .sort((a, b) => judge.merit(b.tally) - judge.merit(a.tally));
  return { ...next, field: [...ranked, ...state.field.slice(state.racing)], racing };
}
