// Life from independent replications. Most find a little less than their share of deaths and a few find far more,
// so the interval is that of a weighted count of rare events (Fay and Feuer, 1997), not a normal one.
import { LINES_PER_EFFORT, type ReplicationResult } from '../../ai/life/replication.js';
import { effortFor } from './importance.js';
import { addSums } from './score-statistics.js';
import { compareFigures, type Figure, TAIL, type Verdict } from './verdict.js';
import { gammaQuantile, lowerBound } from './whole-games.js';

export interface ReplicationTally {
  readonly count: number;
  readonly lines: number;
  readonly deaths: number;
  readonly linesSquared: number;
  readonly deathsSquared: number;
  readonly linesByDeaths: number;
  /** No single replication had more deaths than this. */
  readonly mostDeaths: number;
  /** These sums are of the logarithm of lines ÷ deaths, over the replications that had a death. */
  readonly logs: { readonly count: number; readonly sum: number; readonly squares: number };
}

export interface Life {
  /** The mean lines of a game with no cap; only its lower bound if the interval has no upper end. */
  readonly meanLines: number;
  /** 95%. There is no upper end if no death was found, or too few to support a mean. */
  readonly interval: readonly [low: number, high: number | null];
  /** The number of replications. */
  readonly climbs: number;
  /** Why the sample cannot give a trustworthy mean, if so. */
  readonly doubt: 'few climbs' | 'skewed' | null;
}

export const NO_REPLICATIONS: ReplicationTally = {
  count: 0,
  lines: 0,
  deaths: 0,
  linesSquared: 0,
  deathsSquared: 0,
  linesByDeaths: 0,
  mostDeaths: 0,
  logs: { count: 0, sum: 0, squares: 0 },
};

/** With fewer replications, the interval covers the truth too seldom: see bench/small-samples.js. */
const ENOUGH_REPLICATIONS = 32;
/** Below this many replications of full effort, the interval's low end is often too high: see bench/small-samples.js. */
const LEAST_SAMPLE_SIZE = 24;
/** An interval whose high end is more than this many times its low end says no more than a bound does. */
const WIDEST_INTERVAL = 10;
/** Over the root of the sample size, it bounds the logarithm of the overstatement: see bench/small-samples.js. */
const OVERSTATEMENT = 5;
/** A sample is skewed if one replication holds more than this share of its deaths. */
const MOST_SHARE = 0.2;
/** Keeps the gamma distribution defined where all replications agree exactly. */
const LEAST_VARIANCE = 1e-8;

export function mergeReplications(a: ReplicationTally, b: ReplicationTally): ReplicationTally {
  const [{ logs, ...sums }, { logs: moreLogs, ...more }] = [a, b];
  return { ...addSums(sums, more), mostDeaths: Math.max(a.mostDeaths, b.mostDeaths), logs: addSums(logs, moreLogs) };
}

export function addReplication(tally: ReplicationTally, { lines, deaths }: ReplicationResult): ReplicationTally {
  const log = Math.log(lines / deaths);
  return mergeReplications(tally, {
    count: 1,
    lines,
    deaths,
    linesSquared: lines * lines,
    deathsSquared: deaths * deaths,
    linesByDeaths: lines * deaths,
    mostDeaths: deaths,
    logs: Number.isFinite(log) ? { count: 1, sum: log, squares: log * log } : NO_REPLICATIONS.logs,
  });
}

/**
 * The variance of lines ÷ deaths, as a share of its square. A sample without one of the rare, large results hides most
 * of it, but hardly changes the spread of the logarithms. So it is at least that of a log-normal with that spread.
 */
function relativeVariance(tally: ReplicationTally): number {
  const { count, lines, deaths, linesSquared, deathsSquared, linesByDeaths, logs } = tally;
  if (logs.count < 2) return 1;
  const seen = deathsSquared / deaths ** 2 - (2 * linesByDeaths) / (lines * deaths) + linesSquared / lines ** 2;
  const logNormal = Math.expm1((logs.squares - logs.sum ** 2 / logs.count) / (logs.count - 1)) / count;
  return Math.max((seen * count) / (count - 1), Math.min(logNormal, 1), LEAST_VARIANCE);
}

export function estimateLife(tally: ReplicationTally): Life {
  const { count, lines, deaths, mostDeaths } = tally;
  if (deaths === 0)
    return { meanLines: lowerBound(lines), interval: [lowerBound(lines), null], climbs: count, doubt: null };
  const doubt = count < ENOUGH_REPLICATIONS ? 'few climbs' : mostDeaths > MOST_SHARE * deaths ? 'skewed' : null;
  if (lines === 0) return { meanLines: 0, interval: [0, -Math.log(TAIL) / deaths], climbs: count, doubt };

  const meanLines = lines / deaths;
  const lifeAt = (quantile: number, mean: number, variance: number): number =>
    meanLines / ((variance / mean) * gammaQuantile(quantile, mean ** 2 / variance));
  const variance = relativeVariance(tally);
  // The low end allows for one more replication with as many deaths as the largest so far.
  const surprise = mostDeaths / deaths - 1 / count;
  const interval = [lifeAt(1 - TAIL, 1 + surprise, variance + surprise ** 2), lifeAt(TAIL, 1, variance)] as const;
  return { meanLines, interval, climbs: count, doubt };
}

/** Half the width of the interval, as a share of the mean. A life of 0 is as precise as it can be. */
export function precisionOf({ meanLines, interval: [low, high] }: Life): number {
  if (high === null) return Number.POSITIVE_INFINITY;
  return meanLines === 0 ? 0 : (high - low) / 2 / meanLines;
}

/** Counts the sample in replications of full effort. A death that was met without splitting counts as one more. */
function sampleSize({ lines, deaths }: ReplicationTally): number {
  return lines / (LINES_PER_EFFORT * effortFor(lines / deaths)) + deaths;
}

/**
 * A 95% lower bound for a sample of any size. A small one misses the rarer ways of dying, and so overstates the life.
 * The bound is never less than that of whole games with as many lines and deaths.
 */
export function lifeBound(tally: ReplicationTally): number {
  const { lines, deaths } = tally;
  if (deaths === 0) return lowerBound(lines);
  const overstatement = Math.exp(OVERSTATEMENT / Math.sqrt(sampleSize(tally)));
  return Math.max(lines / deaths / overstatement, lines / gammaQuantile(1 - 2 * TAIL, deaths + 1));
}

export function isVague([low, high]: Life['interval']): boolean {
  return high === null || (low > 0 && high > WIDEST_INTERVAL * low);
}

/** The figure's interval holds for a sample of any size. */
export function lifeFigure(tally: ReplicationTally): Figure {
  const { meanLines, interval, doubt } = estimateLife(tally);
  const [low, high] = interval;
  const rough = isVague(interval) || tally.count < ENOUGH_REPLICATIONS || sampleSize(tally) < LEAST_SAMPLE_SIZE;
  return { mean: meanLines, interval: [rough || doubt ? Math.min(low, lifeBound(tally)) : low, high], rough };
}

/** What may be said of the life: its estimate where the sample supports one, and otherwise its lower bound. */
export function supportedLife(tally: ReplicationTally): Life {
  const life = estimateLife(tally);
  if (tally.deaths === 0 || !lifeFigure(tally).rough) return life;
  const bound = lifeBound(tally);
  return { meanLines: bound, interval: [bound, null], climbs: tally.count, doubt: 'few climbs' };
}

/** A doubtful life gives no verdict. */
export function compareLives(first: Life, second: Life): Verdict {
  const [a, b] = [first, second].map(({ meanLines, interval }): Figure => ({ mean: meanLines, interval }));
  const doubt = first.doubt ?? second.doubt;
  return {
    ...compareFigures(a, b),
    ...(doubt && { verdict: 'unclear', doubt: doubt === 'skewed' ? doubt : 'too few games' }),
  };
}
