// How a run by the evolution strategy divides its budget.

/** The verdict's seeds grow as this power of the budget: 22 of 300 runs, and 122 of 3,000. It is a choice of policy. */
const VERDICT = { factor: 0.3, power: 0.75, fewest: 3 };
/** Fewer seeds cannot show a lead beyond doubt, so a small budget has no race. */
const RACE = { share: 0.15, fewest: 3, racers: 3 };
/** Of a time limit. */
export const SEARCH_SHARE = 0.8;

export function defaultEvaluations(parameters: number): number {
  return 500 + 100 * parameters;
}

function verdictSeeds(evaluations: number): number {
  return Math.max(Math.round(VERDICT.factor * evaluations ** VERDICT.power), VERDICT.fewest);
}

export function raceSeeds(evaluations: number): number {
  const seeds = Math.round(RACE.share * verdictSeeds(evaluations));
  return seeds < RACE.fewest ? 0 : seeds;
}

/** What the finals keep of so many runs. */
export function finalsRuns(evaluations: number, hasStart: boolean): number {
  return RACE.racers * raceSeeds(evaluations) + (hasStart ? 2 : 1) * verdictSeeds(evaluations);
}
