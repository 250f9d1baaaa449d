// The finals after the evolution strategy: a short race, and then its winner beside the start, on fresh seeds.
import { isDeepStrictEqual } from 'node:util';
import { inParallel } from '../../evaluators/evaluator.js';
import { comparePaired, failuresIn, type Goal, leads } from '../../measure/paired.js';
import type { Sample } from '../../problems/problem.js';
import type { Entrant } from '../../run/finals.js';
import type { PairedEntrant, PairedFinals } from '../../run/paired-finals.js';
import type { EvolutionContext } from '../context.js';
import { startsOf } from '../finals/confirm.js';
import { distinct } from '../finals/race.js';
import type { FailureCount } from './failures.js';

export interface RoundPlan {
  /** No earlier finals of the run had it. */
  readonly seed: string;
  readonly raceSeeds: number;
  /** The most runs that this round may take. */
  readonly runs: number;
}

function lineUp(entrants: readonly Entrant[]): PairedEntrant[] {
  return distinct(entrants).map((entrant) => ({ ...entrant, results: [] }));
}

export function beginFinals(racers: readonly Entrant[], budget: number): PairedFinals {
  return { format: 'paired', stage: 'final', budget, spent: 0, games: 0, racers: lineUp(racers), confirmed: [] };
}

/** The first racer is an average of many results, which a few lucky ones must not outweigh. */
function winnerOf([favourite, ...others]: readonly PairedEntrant[], goal: Goal): PairedEntrant {
  const alwaysFails = favourite.results.length > 0 && failuresIn(favourite.results) === favourite.results.length;
  return others
    .filter(({ results }) => alwaysFails || comparePaired(results, favourite.results, goal).verdict === 'better')
    .reduce((best, other) => (leads(other.results, best.results, goal) ? other : best), favourite);
}

async function playSeeds(
  entrants: readonly PairedEntrant[],
  seed: string,
  count: number,
  { problem, jobs }: EvolutionContext,
  failures: FailureCount,
): Promise<PairedEntrant[]> {
  const samples = entrants.map((): Sample[] => []);
  await inParallel(count * entrants.length, async (index) => {
    const [place, game] = [index % entrants.length, Math.floor(index / entrants.length)];
    const { weights, results } = entrants[place];
    samples[place][game] = await problem.sample(weights, jobs, `${seed}/${results.length + game}`, place);
  });
  return entrants.map((entrant, place) => {
    for (const sample of samples[place]) failures.add(entrant.weights, sample);
    return { ...entrant, results: [...entrant.results, ...samples[place].map(({ value }) => value)] };
  });
}

/** Plays one round, or moves on to the next stage. */
export async function advanceFinals(
  state: PairedFinals,
  plan: RoundPlan,
  context: EvolutionContext,
  failures: FailureCount,
): Promise<PairedFinals> {
  const { stage, racers, confirmed, budget, spent } = state;
  const entrants = stage === 'final' ? racers : confirmed;
  const wanted = stage !== 'final' ? budget : racers.length > 1 ? plan.raceSeeds - racers[0].results.length : 0;
  const seeds = Math.min(wanted, Math.floor(Math.min(plan.runs, budget - spent) / entrants.length));
  if (seeds > 0) {
    const played = await playSeeds(entrants, `${plan.seed}/${stage}`, seeds, context, failures);
    const total = spent + seeds * entrants.length;
    return { ...state, [stage === 'final' ? 'racers' : 'confirmed']: played, spent: total, games: total };
  }
  if (stage !== 'final') return { ...state, stage: 'done' };
  const [winner, [start]] = [winnerOf(racers, context.problem.goal), startsOf(context.settings)];
  const finalists = !start ? [winner] : isDeepStrictEqual(start.weights, winner.weights) ? [start] : [winner, start];
  return { ...state, stage: 'confirm', confirmed: lineUp(finalists) };
}
