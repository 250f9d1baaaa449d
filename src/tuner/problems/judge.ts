// How the finals get work done for a problem, and compare its candidates.

import jStat from 'jstat';
import type { CachedGame, ResultKey } from '../jobs/keys.js';
import type { Job, JobResult, Kind } from '../jobs/kinds.js';
import { compareScoresInDuels, EVEN_SCORE } from '../stats/duels.js';
import type { Pentanomial } from '../stats/elo.js';
import { meanScore } from '../stats/elo.js';
import type { Life } from '../stats/life-statistics.js';
import type { Seen } from '../stats/paired.js';
import type { Figure, Mean, Verdict } from '../stats/verdict.js';
import { compareFigures, NOT_COMPARED } from '../stats/verdict.js';
import type { Estimate } from '../stats/whole-games.js';
import type { Mishaps } from './mishaps.js';
import type { Params } from './space.js';

/** `cached` says that no work was done for it. */
export type Cached<T> = T & { readonly cached: boolean };

/** The cache keeps no count of a game's pieces. */
export type KeptResult<K extends Kind> = K extends 'game' ? CachedGame : JobResult<K>;

/** Many results, of which only the total is worth keeping. The total is JSON, and so is what `finish` makes of it. */
export interface Series<Result, Total, Finished extends object> {
  /** All that decides the results, apart from the problem's own settings. */
  readonly inputs: unknown;
  readonly count: number;
  play(index: number, jobs: Jobs): Promise<Result>;
  readonly empty: Total;
  /** The results come in order. The total may be changed in place. */
  add(total: Total, result: Result, index: number): Total;
  finish(total: Total): Finished;
}

/** Gets work done through the run's cache. */
export interface Jobs {
  /** A job of our own games has a key of its own, and any other needs one. */
  run<K extends Kind>(job: Job<K>, key?: ResultKey): Promise<Cached<KeptResult<K>>>;
  /** Does any other work whose result is JSON. */
  remember<T extends object>(key: ResultKey, work: () => Promise<T>): Promise<Cached<T>>;
  /** Plays a series. The cache keeps each job only until a stored total includes it. */
  sum<Result, Total, Finished extends object>(series: Series<Result, Total, Finished>): Promise<Cached<Finished>>;
}

/** Jobs whose results stay in the cache only until they are forgotten. */
export interface PassingJobs extends Jobs {
  forget(): void;
}

/** What one round's trials tell the next. A judge may add to it. */
export interface Calibration {
  /** The effort of a full trial, which is one that can be relied on. */
  readonly effort: number;
  /** What a unit of effort costs. */
  readonly cost: number;
  /** The median result. */
  readonly typical?: number;
}

/** A smaller trial says next to nothing: it is the 6% of a full one in bench/small-samples.js. */
export const LEAST_EFFORT = 4;
/** This many full trials give a figure its interval: see bench/small-samples.js. */
export const TRIALS_TO_MEASURE = 48;
/** This many samples give an interval of ±2% or better. */
export const ENOUGH_SAMPLES = 10_000;

export interface RoundSetup {
  readonly jobs: Jobs;
  /** No other round and no search has this seed. */
  readonly seed: string;
  readonly calibration: Calibration;
  /** The opponents, where candidates play duels. */
  readonly winners?: readonly Params[];
  /** Under a time limit, a measurement starts with this many samples and then doubles, so that little is cut off. */
  readonly firstSamples?: number;
}

export interface RoundPlan {
  readonly effort: number;
  readonly trialsEach: number;
}

export interface Round<Tally = unknown> {
  /** Each candidate's tally of this round alone. */
  readonly tallies: Tally[];
  readonly games: number;
  readonly cost: number;
  readonly calibration: Calibration;
  readonly mishaps?: Mishaps;
}

/** What a summary says of a measured answer. Each problem fills in the fields that it has. */
export interface Report {
  readonly figure?: Figure;
  readonly life?: Life | null;
  readonly confirmed?:
    | Estimate
    | { readonly games: number; readonly meanAttack: number; readonly deaths: number }
    | null;
  readonly mean?: Mean | null;
}

/** How the finals compare candidates: by *trials*, which cost more and say more with more effort. A tally is JSON. */
export interface Judge<Tally = unknown> {
  readonly emptyTally: Tally;
  readonly firstCalibration: Calibration;
  /** The candidate that is itself the opponent of every measurement. It scores a half, and keeps the empty tally. */
  readonly opponent?: Params;
  merge(a: Tally, b: Tally): Tally;
  /** A small trial, outside the budget. Candidates that behave alike get the same result. */
  probe?(candidate: Params, jobs: Jobs, seed: string): Promise<unknown>;
  playRound(candidates: readonly Params[], setup: RoundSetup, plan: RoundPlan): Promise<Round<Tally>>;
  /** Where candidates can play each other, this gives the tally of each pair's first against its second. */
  playPairs?(pairs: readonly (readonly Params[])[], setup: RoundSetup, plan: RoundPlan): Promise<Round<Tally>>;
  /** Plays one more round of measuring, unless enough is known or the allowance is too small. */
  confirm(candidate: Params, known: Tally, setup: RoundSetup, allowance: number): Promise<Round<Tally> | undefined>;
  /** A value to rank by, on a scale where the standard error of a full trial is about a half. */
  merit(tally: Tally): number;
  /** The figure for the ranking. Its trials had a part in the choice, and an empty tally has none. */
  standingOf(tally: Tally): Figure | undefined;
  /** The report on trials that had no part in the choice. */
  reportOf(tally: Tally, seen?: Seen): Report;
  compare(first: Tally, second: Tally, seen?: Seen): Verdict;
  /** Whether the first has done better in a sound measurement. With `beyondNoise`, luck must not explain the lead. */
  leads(first: Tally, second: Tally, beyondNoise?: boolean): boolean;
}

/** How a judge compares whose figures are independent and never negative. */
export function comparingByRatio<Tally>(
  figureOf: (tally: Tally) => Figure | undefined,
): Pick<Judge<Tally>, 'compare' | 'leads'> {
  const compare = (own: Tally, other: Tally): Verdict => {
    const [first, second] = [own, other].map(figureOf);
    return first && second ? compareFigures(first, second) : NOT_COMPARED;
  };
  const leads = (own: Tally, other: Tally, beyondNoise = false): boolean => {
    const [first, second] = [figureOf(own), figureOf(other)];
    return beyondNoise
      ? compare(own, other).verdict === 'better'
      : !!first && !first.rough && first.mean > (second?.mean ?? 0);
  };
  return { compare, leads };
}

/** How a judge compares whose scores are shares of the points. A missing score is that of the opponent itself, if it `playsToo`. */
export function comparingInElo<Tally>(
  pairsOf: (tally: Tally) => Pentanomial,
  playsToo: boolean,
): Pick<Judge<Tally>, 'compare' | 'leads'> {
  const compare = (own: Tally, other: Tally): Verdict => {
    const [first, second] = [own, other].map(pairsOf);
    const counts = [first, second].map((pairs) => Math.round(jStat.sum(pairs))).filter(Boolean);
    if (counts.length < (playsToo ? 1 : 2)) return NOT_COMPARED;
    const scoreIn = (pairs: Pentanomial): Mean => (jStat.sum(pairs) > 0 ? meanScore(pairs) : EVEN_SCORE);
    return compareScoresInDuels(scoreIn(first), scoreIn(second), Math.min(...counts));
  };
  const leads = (own: Tally, other: Tally, beyondNoise = false): boolean => {
    const { verdict, difference } = compare(own, other);
    const isSound = jStat.sum(pairsOf(own)) >= jStat.sum(pairsOf(other)) / 2 || jStat.sum(pairsOf(own)) === 0;
    return verdict === 'better' || (!beyondNoise && isSound && (difference?.value ?? 0) > 0);
  };
  return { compare, leads };
}

/** How many samples the next round of a measurement takes: half of what is affordable, so that the rest can make up for it. */
export function samplesInRound(
  known: number,
  affordable: number,
  { firstSamples = ENOUGH_SAMPLES }: RoundSetup,
): number {
  const half = Math.max(Math.ceil(Math.floor(affordable) / 2), known === 0 ? 1 : 0);
  return Math.min(half, Math.max(known, firstSamples), ENOUGH_SAMPLES - known);
}
