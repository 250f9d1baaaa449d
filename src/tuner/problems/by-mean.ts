// A judge for any problem whose candidates are compared by the mean of their samples. A trial is as many samples as
// its effort, and all candidates meet the same seeds (common random numbers).

import jStat from 'jstat';
import { addSums, meanInterval } from '../stats/score-statistics.js';
import type { Figure } from '../stats/verdict.js';
import {
  comparingByRatio,
  type Jobs,
  type Judge,
  LEAST_EFFORT,
  type Report,
  type Round,
  samplesInRound,
} from './judge.js';
import type { Params } from './space.js';

/** The sum of each number that the samples have, and `count` and `squares` of their values. */
export type Sums = Readonly<Record<string, number>>;

export interface Sampler {
  /** What a sample costs if it goes well. */
  readonly cost: number;
  /** The games in a sample, by default one. A time limit is planned by the share of them that were not cached. */
  readonly games?: number;
  /** The samples of a full trial, and a scale on which the standard error of their mean is about a half. */
  readonly trial?: { readonly samples: number; merit(mean: number): number };
  sample(
    candidate: Params,
    jobs: Jobs,
    seed: string,
    winners?: readonly Params[],
  ): Promise<Sums & { value: number; cost: number }>;
  /** The problem's own part of the report on an answer. */
  report?(sums: Sums): Report;
}

/**
 * Fewer samples would hardly notice a rare, large loss, and the search would drift towards risk. Their mean score has a
 * standard error of 2% or 3%.
 */
const USUAL_TRIAL = { samples: 32, merit: (mean: number): number => 20 * Math.log1p(mean) };
const NO_SAMPLES: Sums = { count: 0, value: 0, squares: 0, cost: 0 };

export function byMean(sampler: Sampler): Judge<Sums> {
  const { cost, games = 1, trial = USUAL_TRIAL, sample, report } = sampler;
  const figureOf = ({ count, value, squares }: Sums): Figure | undefined =>
    count > 0
      ? { mean: value / count, interval: meanInterval(value, squares, count), rough: count < trial.samples }
      : undefined;

  const playRound: Judge<Sums>['playRound'] = (candidates, { jobs, seed, winners }, { effort, trialsEach }) => {
    const [each, keys] = [effort * trialsEach, candidates.map((candidate) => JSON.stringify(candidate))];
    // A candidate that is listed again gets other seeds, or it would only repeat its samples.
    const repeats = keys.map((key, at) => keys.slice(0, at).filter((other) => other === key).length);
    const count = candidates.length * each;
    return jobs.sum({
      inputs: [candidates, seed, winners],
      count,
      play: (index, own) => {
        const at = Math.floor(index / each);
        return sample(candidates[at], own, `${seed}/${repeats[at] * each + (index % each)}`, winners);
      },
      empty: candidates.map(() => NO_SAMPLES),
      add: (tallies, result, index) => {
        const at = Math.floor(index / each);
        tallies[at] = addSums<Sums>(tallies[at], { ...result, count: 1, squares: result.value ** 2 });
        return tallies;
      },
      finish: (tallies): Round<Sums> => {
        const spent = tallies.reduce((sum, tally) => sum + tally.cost, 0);
        const typical = jStat.median(tallies.map((tally) => tally.value / tally.count));
        return {
          tallies,
          games: games * count,
          cost: spent,
          calibration: { effort: trial.samples, cost: spent / count, typical },
        };
      },
    });
  };

  return {
    emptyTally: NO_SAMPLES,
    firstCalibration: { effort: trial.samples, cost },
    merge: addSums,
    probe: (candidate, jobs, seed) =>
      Promise.all(Array.from({ length: LEAST_EFFORT }, (_, index) => sample(candidate, jobs, `${seed}/${index}`))),
    playRound,
    confirm: async (candidate, { count }, setup, allowance): Promise<Round<Sums> | undefined> => {
      const effort = samplesInRound(count, allowance / cost, setup);
      return effort > 0 ? playRound([candidate], setup, { effort, trialsEach: 1 }) : undefined;
    },
    merit: ({ value, count }) => trial.merit(value / count),
    standingOf: figureOf,
    reportOf: (sums) => ({ figure: figureOf(sums), ...report?.(sums) }),
    ...comparingByRatio(figureOf),
  };
}
