// Successive halving (Karnin, Koren and Somekh, 2013): all have trials, the worse half drops out, and the rest go on.
// Unlike theirs, it ranks by the trials of all rounds together.
import type { Contender, Entrant, FinalsState } from '../../run/finals.js';
import type { Context } from '../context.js';
import { leftInStage, planRound } from './budget.js';
import { record } from './leaderboard.js';
import { afterRound, setupOf } from './rounds.js';

/**
 * Finalists that die early make a round look cheap, and the next, without them, would spend what the confirmation
 * needs. So a trial's cost keeps this share of its last estimate, which leaves an error that the margin can pay for.
 */
const LEAST_COST_SHARE = 0.8;

/** Of entrants whose keys are equal, only the first. */
export function distinct(
  entrants: readonly Entrant[],
  keys: unknown[] = entrants.map(({ weights }) => weights),
): Entrant[] {
  const texts = keys.map((key) => JSON.stringify(key));
  return entrants.filter((_, index) => texts.indexOf(texts[index]) === index);
}

/** Of entrants that behave alike, only the first. */
export async function withoutDuplicates(entrants: readonly Entrant[], context: Context): Promise<Entrant[]> {
  const { settings, problem, jobs } = context;
  const candidates = distinct(entrants);
  const probes = candidates.map(({ weights }) => problem.judge.probe(weights, jobs, `${settings.seed}/probe`));
  return distinct(candidates, await Promise.all(probes));
}

export function lineUp(entrants: readonly Entrant[], { problem }: Context): Pick<FinalsState, 'field' | 'racing'> {
  const field = entrants.map((entrant) => ({ ...entrant, tally: problem.judge.emptyTally }));
  return { field, racing: field.length };
}

/** Undefined when the race is over, or cannot be paid for. */
export async function halve(state: FinalsState, context: Context, survivors: number): Promise<FinalsState | undefined> {
  const racers = state.field.slice(0, state.racing);
  const roundsLeft = Math.ceil(Math.log2(racers.length / survivors));
  const racing = Math.max(Math.ceil(racers.length / 2), survivors);
  const plan = roundsLeft > 0 && planRound(state, racers.length, leftInStage(state) / roundsLeft);
  // A field that is too large for the budget loses its worse half without trials.
  if (!plan) return roundsLeft > 1 ? { ...state, racing } : undefined;
  const { judge } = context.problem;
  const candidates = racers.map(({ weights }) => weights);
  const round = await judge.playRound(candidates, setupOf(state, context), plan);
  const results = racers.map((racer, index): Contender => ({ ...racer, tally: round.tallies[index] }));
  const ranked = results
    .map((result, index) => ({ ...result, tally: judge.merge(racers[index].tally, result.tally) }))
    .sort((a, b) => judge.merit(b.tally) - judge.merit(a.tally));
  const field = [...ranked, ...state.field.slice(state.racing)];
  const leastCost = state.stage === 'final' ? LEAST_COST_SHARE * state.calibration.cost : 0;
  const calibration = { ...round.calibration, cost: Math.max(round.calibration.cost, leastCost) };
  return record({ ...afterRound(state, { ...round, calibration }), field, racing }, judge, results);
}
