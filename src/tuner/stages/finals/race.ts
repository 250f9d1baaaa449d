// Successive halving: everyone has trials, the worse half drops out, and the rest go on.
import { formatWeights } from '../../../ai/weights.js';
import type { Entrant, FinalsState } from '../../run/finals.js';
import { leftInStage, planRound } from './budget.js';
import type { Arena } from './judges/judge.js';

function firstOfEach<T>(items: readonly T[], keys: readonly string[]): T[] {
  return items.filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** Up to `most` entrants. Of those that play the very same games, only the first races. */
export async function lineUp(
  entrants: readonly Entrant[],
  arena: Arena,
  most: number = entrants.length,
): Promise<Pick<FinalsState, 'field' | 'racing'>> {
  const { judge } = arena;
  const distinct = firstOfEach(
    entrants,
    entrants.map(({ weights }) => formatWeights(weights)),
  );
  const probes = await Promise.all(distinct.map(({ weights }) => judge.probe(arena, weights)));
  const field = firstOfEach(
    distinct,
    probes.map((probe) => JSON.stringify(probe)),
  )
    .slice(0, most)
    .map((entrant) => ({ ...entrant, tally: judge.noEvidence }));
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
