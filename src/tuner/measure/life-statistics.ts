// Life from independent climbs. Most find a little less than their share of deaths and a few find far more,
// so the interval is that of a weighted count of rare events (Fay and Feuer, 1997), not a normal one.
import jStat from 'jstat';
import type { ClimbResult } from '../../ai/life/climb.js';
import { type Comparison, TAIL, verdictOf } from './comparison.js';
import { lowerBound } from './statistics.js';

export interface ClimbTally {
  readonly climbs: number;
  readonly lines: number;
  readonly deaths: number;
  readonly linesSquared: number;
  readonly deathsSquared: number;
  readonly linesByDeaths: number;
  /** In one climb. */
  readonly mostDeaths: number;
  /** Of the logarithm of lines ÷ deaths, over the climbs that have one. */
  readonly logs: { readonly count: number; readonly sum: number; readonly squares: number };
}

export interface Life {
  /** The mean lines of a game with no cap; its lower bound if no death was found. */
  readonly meanLines: number;
  /** 95%. There is no upper end if no death was found. */
  readonly interval: readonly [low: number, high: number | null];
  readonly climbs: number;
  /** Why the interval is not to be trusted, if so. */
  readonly doubt: 'few climbs' | 'skewed' | null;
}

export const NO_CLIMBS: ClimbTally = {
  climbs: 0,
  lines: 0,
  deaths: 0,
  linesSquared: 0,
  deathsSquared: 0,
  linesByDeaths: 0,
  mostDeaths: 0,
  logs: { count: 0, sum: 0, squares: 0 },
};

const ENOUGH_CLIMBS = 32;
/** A sample is skewed if one climb holds more than this share of its deaths. */
const MOST_SHARE = 0.2;
/** Keeps the gamma distribution defined where all climbs agree exactly. */
const LEAST_VARIANCE = 1e-8;

export function addClimb(tally: ClimbTally, { lines, deaths }: Pick<ClimbResult, 'lines' | 'deaths'>): ClimbTally {
  const { count, sum, squares } = tally.logs;
  const log = Math.log(lines / deaths);
  return {
    climbs: tally.climbs + 1,
    lines: tally.lines + lines,
    deaths: tally.deaths + deaths,
    linesSquared: tally.linesSquared + lines * lines,
    deathsSquared: tally.deathsSquared + deaths * deaths,
    linesByDeaths: tally.linesByDeaths + lines * deaths,
    mostDeaths: Math.max(tally.mostDeaths, deaths),
    logs: Number.isFinite(log) ? { count: count + 1, sum: sum + log, squares: squares + log * log } : tally.logs,
  };
}

/**
 * Of lines ÷ deaths, as a share of its square. A streak without a deadly climb hides most of the variance, but hardly
 * changes the spread of the logarithms. So it is at least what a log-normal distribution with that spread would have.
 */
function relativeVariance(tally: ClimbTally): number {
  const { climbs, lines, deaths, linesSquared, deathsSquared, linesByDeaths, logs } = tally;
  if (logs.count < 2) return 1;
  const seen = deathsSquared / deaths ** 2 - (2 * linesByDeaths) / (lines * deaths) + linesSquared / lines ** 2;
  const logNormal = Math.expm1((logs.squares - logs.sum ** 2 / logs.count) / (logs.count - 1)) / climbs;
  return Math.max((seen * climbs) / (climbs - 1), Math.min(logNormal, 1), LEAST_VARIANCE);
}

export function estimateLife(tally: ClimbTally): Life {
  const { climbs, lines, deaths, mostDeaths } = tally;
  if (deaths === 0) return { meanLines: lowerBound(lines), interval: [lowerBound(lines), null], climbs, doubt: null };
  const doubt = climbs < ENOUGH_CLIMBS ? 'few climbs' : mostDeaths > MOST_SHARE * deaths ? 'skewed' : null;
  if (lines === 0) return { meanLines: 0, interval: [0, -Math.log(TAIL) / deaths], climbs, doubt };

  const meanLines = lines / deaths;
  const lifeAt = (quantile: number, mean: number, variance: number): number =>
    meanLines / jStat.gamma.inv(quantile, mean ** 2 / variance, variance / mean);
  const variance = relativeVariance(tally);
  // The low end allows for one more climb like the most deadly so far.
  const surprise = mostDeaths / deaths - 1 / climbs;
  const interval = [lifeAt(1 - TAIL, 1 + surprise, variance + surprise ** 2), lifeAt(TAIL, 1, variance)] as const;
  return { meanLines, interval, climbs, doubt };
}

/** Half the width of the interval, as a share of the mean. A life of 0 is as precise as it can be. */
export function precisionOf({ meanLines, interval: [low, high] }: Life): number {
  if (high === null) return Number.POSITIVE_INFINITY;
  return meanLines === 0 ? 0 : (high - low) / 2 / meanLines;
}

/** Combines the two intervals on a logarithmic scale (Zou and Donner, 2008). A doubtful life gives no verdict. */
export function compareLives(first: Life, second: Life): Comparison {
  const [[firstLow, firstHigh], [secondLow, secondHigh]] = [first.interval, second.interval];
  const judged = (ratio: number | null, interval: Comparison['interval']): Comparison => ({
    verdict: first.doubt || second.doubt ? 'cannot tell' : verdictOf(interval),
    ratio,
    interval,
  });
  if (firstHigh === null || secondHigh === null || firstLow === 0 || secondLow === 0)
    return judged(null, [
      secondHigh ? firstLow / secondHigh : 0,
      firstHigh && secondLow ? firstHigh / secondLow : null,
    ]);

  const ratio = first.meanLines / second.meanLines;
  const reach = (firstEnd: number, secondEnd: number): number =>
    Math.exp(Math.hypot(Math.log(firstEnd / first.meanLines), Math.log(secondEnd / second.meanLines)));
  return judged(ratio, [ratio / reach(firstLow, secondHigh), ratio * reach(firstHigh, secondLow)]);
}
