// A judge for any problem whose candidates are compared by the mean of their samples. A trial is as many samples as
// its effort, and all candidates meet the same seeds (common random numbers).
import jStat from 'jstat';
import { inParallel } from '../evaluators/evaluator.js';
import type { Figure } from '../measure/comparison.js';
import { addSums, meanInterval } from '../measure/score-statistics.js';
import { type Jobs, type Judge, LEAST_EFFORT, type Report, type Round } from './judge.js';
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
  /** Fields of the problem's own, for the answer and for a place in the ranking. */
  reportFields?(sums: Sums): object;
  standingFields?(sums: Sums): object;
}

/**
 * Fewer samples would hardly notice a rare, large loss, and the search would drift towards risk. Their mean score has a
 * standard error of 2% or 3%.
 */
const USUAL_TRIAL = { samples: 32, merit: (mean: number): number => 20 * Math.log1p(mean) };
/** They give an interval of ±2% or better. */
export const ENOUGH_SAMPLES = 10_000;

const NO_SAMPLES: Sums = { count: 0, value: 0, squares: 0, cost: 0 };

export function byMean(sampler: Sampler): Judge<Sums> {
  const { cost, games = 1, trial = USUAL_TRIAL, sample, reportFields, standingFields } = sampler;
  const figureOf = ({ count, value, squares }: Sums): Figure => {
    if (count === 0) return { mean: 0, interval: [0, null], rough: true };
    return { mean: value / count, interval: meanInterval(value, squares, count), rough: count < trial.samples };
  };
  const playRound: Judge<Sums>['playRound'] = async (candidates, { jobs, seed, winners }, { effort, trialsEach }) => {
    const each = effort * trialsEach;
    const samples = candidates.map((): Sums[] => []);
    const keys = candidates.map((candidate) => JSON.stringify(candidate));
    // A candidate that is listed again gets other seeds, or it would only repeat its samples.
    const repeats = keys.map((key, at) => keys.slice(0, at).filter((other) => other === key).length);
    const total = candidates.length * each;
    await inParallel(total, async (index) => {
      const at = Math.floor(index / each);
      const result = await sample(candidates[at], jobs, `${seed}/${repeats[at] * each + (index % each)}`, winners);
      samples[at][index % each] = { ...result, count: 1, squares: result.value ** 2 };
    });
    // In the order of their seeds: a sum of fractions would otherwise depend on which game ends first.
    const tallies = samples.map((own) => own.reduce(addSums, NO_SAMPLES));
    const spent = tallies.reduce((sum, tally) => sum + tally.cost, 0);
    const typical = jStat.median(tallies.map(({ value, count }) => value / count));
    const calibration = { effort: trial.samples, cost: spent / total, typical };
    return { tallies, games: games * total, cost: spent, calibration };
  };
  return {
    emptyTally: NO_SAMPLES,
    firstCalibration: { effort: trial.samples, cost },
    merge: addSums,
    probe: (candidate, jobs, seed) =>
      Promise.all(Array.from({ length: LEAST_EFFORT }, (_, index) => sample(candidate, jobs, `${seed}/${index}`))),
    playRound,
    // Half of the allowance at a time, so that a time limit finds most of the samples counted.
    confirm: async (candidate, { count }, setup, allowance): Promise<Round<Sums> | undefined> => {
      const affordable = Math.ceil(Math.floor(allowance / cost) / 2);
      const effort = Math.min(Math.max(affordable, count === 0 ? 1 : 0), ENOUGH_SAMPLES - count);
      return effort > 0 ? playRound([candidate], setup, { effort, trialsEach: 1 }) : undefined;
    },
    merit: ({ value, count }) => trial.merit(value / count),
    figureOf,
    standingOf: (sums) => ({ figure: figureOf(sums), fields: standingFields?.(sums) }),
    reportOf: (sums): Report => ({ figure: sums.count > 0 ? figureOf(sums) : undefined, fields: reportFields?.(sums) }),
  };
}
