// A judge for someone's program. A tally is every result, in the order of the seeds, so that two can be compared in pairs.

import { duelFigure, pairsIn } from '../../stats/duels.js';
import type { Background, Results } from '../../stats/paired.js';
import { comparePaired, leads, meanOf, meritOf } from '../../stats/paired.js';
import type { Figure } from '../../stats/verdict.js';
import { asFigure, asMean } from '../../stats/verdict.js';
import type { Cached, Jobs, Judge, Report, Round } from '../judge.js';
import { comparingInElo, ENOUGH_SAMPLES, samplesInRound } from '../judge.js';
import type { Mishaps, Sample } from '../mishaps.js';
import { addMishaps, mishapsIn } from '../mishaps.js';
import type { Params } from '../space.js';

/** `place` tells apart the games that share a seed. */
export type Sampling = (candidate: Params, jobs: Jobs, seed: string, place: number) => Promise<Cached<Sample>>;

const CALIBRATION = { effort: 1, cost: 1 };

/** Every measurement of the run plays the seeds that begin with `sharedSeed`, so an earlier answer stays comparable. */
export function byPairs(sample: Sampling, background: Background, sharedSeed: string): Judge<Results> {
  const { goal } = background;
  const play = (
    candidates: readonly Params[],
    jobs: Jobs,
    seed: string,
    first: number,
    seeds: number,
  ): Promise<Round<Results>> => {
    const games = seeds * candidates.length;
    return jobs.sum({
      inputs: [candidates, seed, first],
      count: games,
      play: (index, own) =>
        sample(
          candidates[index % candidates.length],
          own,
          `${seed}/${first + Math.floor(index / candidates.length)}`,
          0,
        ),
      empty: { tallies: candidates.map((): (number | null)[] => []), mishaps: {} as Mishaps },
      add: ({ tallies, mishaps }, result, index) => {
        tallies[index % candidates.length].push(result.value);
        return { tallies, mishaps: addMishaps(mishaps, mishapsIn(candidates[index % candidates.length], result)) };
      },
      finish: (total) => ({ ...total, games, cost: games, calibration: CALIBRATION }),
    });
  };
  const reportOf: Judge<Results>['reportOf'] = (results, seen) => {
    const mean = meanOf(results, { ...background, seen });
    return { mean, figure: mean ? asFigure(mean) : undefined };
  };
  return {
    emptyTally: [],
    firstCalibration: CALIBRATION,
    merge: (a, b) => [...a, ...b],
    playRound: (candidates, { jobs, seed }, { effort, trialsEach }) =>
      play(candidates, jobs, seed, 0, effort * trialsEach),
    confirm: async (candidate, { length }, setup, allowance): Promise<Round<Results> | undefined> => {
      // Every game costs the same, so without a time limit one round can take them all.
      const seeds = setup.firstSamples
        ? samplesInRound(length, allowance, setup)
        : Math.min(Math.floor(allowance), ENOUGH_SAMPLES - length);
      return seeds > 0 ? play([candidate], setup.jobs, sharedSeed, length, seeds) : undefined;
    },
    merit: (results) => meritOf(meanOf(results)?.value ?? null, goal),
    standingOf: (results) => reportOf(results).figure,
    reportOf,
    compare: (first, second, seen) => comparePaired(first, second, { ...background, seen }),
    leads: (first, second, beyondNoise) => leads(first, second, goal, beyondNoise || first.length < second.length / 2),
  };
}

/** The same for a bot whose results are scores in pairs of duels. `opponent` is its own start, if it plays that. */
export function inDuels(judge: Judge<Results>, name: string, opponent: Params | undefined): Judge<Results> {
  const figureOf = (results: Results): Figure | undefined => duelFigure(pairsIn(results), name);
  return {
    ...judge,
    opponent,
    standingOf: figureOf,
    reportOf: (results): Report => {
      const figure = figureOf(results);
      return { figure, mean: figure ? asMean(figure) : null };
    },
    ...comparingInElo(pairsIn, opponent !== undefined),
  };
}
