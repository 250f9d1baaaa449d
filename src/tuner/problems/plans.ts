// How a run is divided into stages. A problem with millions of cheap samples and one with a few costly ones differ here.

export interface StagePlan {
  readonly name: 'heats' | 'refine' | 'final' | 'confirm';
  readonly kind: 'race' | 'refine' | 'compare';
  /** A race drops the worse half in each round (successive halving), or keeps a favourite that only a paired test unseats. */
  readonly policy?: 'halving' | 'favourite';
  /** The stage may take this share of the finals' budget, but no more than so many full trials. One without has the rest. */
  readonly allowance?: Allowance;
}

export interface Allowance {
  readonly share: number;
  readonly trials: number;
}

export interface Plan {
  /** This optimizer searches unless the user asks for another. */
  readonly optimizer: 'swarm' | 'evolution';
  /** The share of a limit that the search has, where all the stages follow. */
  readonly searchShare: number;
  /** The finals, which follow the search. */
  readonly stages: readonly StagePlan[];
  /** What is kept back because the cost of a trial is known only afterwards. */
  readonly margin: Allowance;
  /** Where the budget counts games, a run has one by default, of which the finals keep a part. */
  readonly total?: { readonly usual: number; keptForFinals(total: number): number };
}

/**
 * Heats thin out the search's leaders, an evolution strategy refines the survivors, the best of both race in the final, and
 * the winner is measured on fresh seeds. The shares are a choice of policy: the last gives the default run a life to ±20%.
 * In runs of ten seconds, a search with 0.1 to 0.25 of the time did alike, and 0.5 halved the life with nine features.
 */
export const CHEAP_SAMPLES: Plan = {
  optimizer: 'swarm',
  searchShare: 0.2,
  stages: [
    { name: 'heats', kind: 'race', policy: 'halving', allowance: { share: 0.06, trials: 256 } },
    { name: 'refine', kind: 'refine' },
    { name: 'final', kind: 'race', policy: 'halving', allowance: { share: 0.12, trials: 256 } },
    { name: 'confirm', kind: 'compare', allowance: { share: 0.21, trials: 512 } },
  ],
  margin: { share: 0.05, trials: 64 },
};

/** The verdict's seeds grow as this power of the total: 22 of 300 games, and 122 of 3,000. It is a choice of policy. */
const VERDICT_SEEDS = { factor: 0.3, power: 0.75, fewest: 3 };
/** The race costs this much beside the verdict's seeds: three racers play 15% as many each. */
const RACE_COST = 0.45;
/** The results of the finals are all stored, and more would narrow no interval that matters. */
const MOST_FINALS_GAMES = 20_000;

/** An evolution strategy has most of the games. A short race and a paired comparison with any start follow. */
export function costlySamples(parameters: number, hasStart: boolean): Plan {
  const compared = hasStart ? 2 : 1;
  const keptForFinals = (total: number): number => {
    const seeds = Math.max(Math.round(VERDICT_SEEDS.factor * total ** VERDICT_SEEDS.power), VERDICT_SEEDS.fewest);
    return Math.min(Math.floor((compared + RACE_COST) * seeds), MOST_FINALS_GAMES);
  };
  return {
    optimizer: 'evolution',
    searchShare: 0.8,
    stages: [
      { name: 'final', kind: 'race', policy: 'favourite' },
      {
        name: 'confirm',
        kind: 'compare',
        allowance: { share: compared / (compared + RACE_COST), trials: Number.POSITIVE_INFINITY },
      },
    ],
    margin: { share: 0, trials: 0 },
    total: { usual: 500 + 100 * parameters, keptForFinals },
  };
}
