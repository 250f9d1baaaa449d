// Statistics of results that may have any sign and any skew. A null is a run that failed.
import jStat from 'jstat';
import { type Figure, TAIL } from './comparison.js';
import type { Rating } from './elo.js';

export type Goal = 'max' | 'min';
export type Results = readonly (number | null)[];

export interface Mean {
  readonly value: number;
  /** 95%. Null for a single result. */
  readonly interval: readonly [low: number, high: number] | null;
}

export interface PairedVerdict {
  readonly verdict: 'better' | 'unclear' | 'worse';
  /** The first mean less the second. Null until both have a result. */
  readonly difference: Mean | null;
  readonly pairs: number;
}

/** What a search found, against its start. */
export interface DifferenceVerdict extends PairedVerdict, Partial<Rating> {
  readonly found: Mean | null;
  readonly start: Mean | null;
}

/** With a larger share of failures, a candidate ranks below any with fewer. */
const TOLERATED_FAILURES = 0.1;

/** As a value of which more is better. */
export function meritOf(result: number | null, goal: Goal): number {
  return result === null ? Number.NEGATIVE_INFINITY : goal === 'max' ? result : -result;
}

/** From the ends of an interval of what the first gains on the second, in any order. */
export function verdictOnGain(ends: readonly number[]): PairedVerdict['verdict'] {
  return ends.every((gain) => gain > 0) ? 'better' : ends.every((gain) => gain < 0) ? 'worse' : 'unclear';
}

function succeeded(results: Results): number[] {
  return results.filter((result) => result !== null);
}

/**
 * Student's interval, corrected for skew by Hall's transformation (1992) if that is asked for. Differences go without:
 * between equal candidates they are symmetric.
 */
function meanWithInterval(values: readonly number[], skewed: boolean): Mean {
  const count = values.length;
  const value = values[0] + jStat.sum(values.map((one) => one - values[0])) / count;
  if (count < 2) return { value, interval: null };
  const moment = (power: number): number => jStat.sum(values.map((one) => (one - value) ** power)) / count;
  const deviation = Math.sqrt((moment(2) * count) / (count - 1));
  const skew = skewed ? moment(3) / deviation ** 3 || 0 : 0;
  const reach = jStat.studentt.inv(1 - TAIL, count - 1) / Math.sqrt(count);
  const corrected = (t: number): number => {
    const shifted = t - skew / (6 * count);
    const root = Math.cbrt(1 + skew * shifted);
    // This is 3 (root − 1) ÷ skew, in a form that holds at a skew of 0.
    return (3 * shifted) / (root ** 2 + root + 1);
  };
  return { value, interval: [value - deviation * corrected(reach), value - deviation * corrected(-reach)] };
}

/** Of the runs that gave a result. */
export function meanOf(results: Results): Mean | null {
  const values = succeeded(results);
  return values.length > 0 ? meanWithInterval(values, true) : null;
}

export function asFigure({ value, interval }: Mean): Figure {
  return { mean: value, interval: interval ?? [value, null], signed: true };
}

export function failuresIn(results: Results): number {
  return results.length - succeeded(results).length;
}

function failsMore(first: Results, second: Results): boolean {
  return failuresIn(first) > Math.max(TOLERATED_FAILURES * first.length, failuresIn(second));
}

/** For results of the same seeds in the same order. A failure counts as the worst result that either had. */
export function comparePaired(first: Results, second: Results, goal: Goal): PairedVerdict {
  const pairs = Math.min(first.length, second.length);
  if (succeeded(first).length === 0 || succeeded(second).length === 0)
    return { verdict: 'unclear', difference: null, pairs };
  const worst = succeeded([...first, ...second]).reduce((a, b) => (meritOf(a, goal) < meritOf(b, goal) ? a : b));
  const differences = first.slice(0, pairs).map((one, pair) => (one ?? worst) - (second[pair] ?? worst));
  const difference = meanWithInterval(differences, false);
  const verdict = verdictOnGain(difference.interval?.map((end) => meritOf(end, goal)) ?? [0]);
  const leaderFailsMore = verdict === 'better' ? failsMore(first, second) : failsMore(second, first);
  return { verdict: leaderFailsMore ? 'unclear' : verdict, difference, pairs };
}

/** The first of two independent means less the second. Their intervals are combined as in Newcombe's method 10 (1998). */
export function compareMeans(first: Mean, second: Mean): Mean {
  const [value, firstEnds, secondEnds] = [first.value - second.value, first.interval, second.interval];
  if (!firstEnds || !secondEnds) return { value, interval: null };
  const reach = (end: number): number => Math.hypot(firstEnds[end] - first.value, secondEnds[1 - end] - second.value);
  return { value, interval: [value - reach(0), value + reach(1)] };
}

/** Whether the first has done better so far, beyond doubt or not. */
export function leads(first: Results, second: Results, goal: Goal): boolean {
  if (failsMore(first, second) || failsMore(second, first)) return failsMore(second, first);
  return meritOf(comparePaired(first, second, goal).difference?.value ?? null, goal) > 0;
}

/** How a run's answer is measured and judged. */
export interface Statistics {
  meanOf(results: Results): Mean | null;
  compare(found: Results, start: Results, goal: Goal): PairedVerdict & Partial<Rating>;
}

export const PAIRED_T: Statistics = { meanOf, compare: comparePaired };
