// The sequential probability ratio test between two leads in Elo, and the interval that holds once it has stopped.

import jStat from 'jstat';
import type { Pentanomial, Rating } from './elo.js';
import { bisect, eloOf, lossAt, meanScore, ratingOf, scoreAt } from './elo.js';
import { TAIL } from './verdict.js';

/** Each of the sequential test's two errors. */
export const SPRT_ERROR = 0.05;
export const SPRT_BOUND = Math.log((1 - SPRT_ERROR) / SPRT_ERROR);

export interface Sprt {
  /** The logarithm of the likelihood ratio. */
  readonly llr: number;
  /** H1 is that the lead is the higher of the two that are tested, and H0 that it is the lower. */
  readonly verdict: 'H1' | 'H0' | 'undecided';
}

export function sprtOf(pairs: Pentanomial, [elo0, elo1]: readonly [number, number]): Sprt {
  const llr = lossAt(pairs, scoreAt(elo0)) - lossAt(pairs, scoreAt(elo1));
  return { llr, verdict: llr >= SPRT_BOUND ? 'H1' : llr <= -SPRT_BOUND ? 'H0' : 'undecided' };
}

const [INTEGRATION_STEPS, REFLECTIONS] = [400, 20];

/**
 * The chance that a Brownian motion with this drift leaves the band of ±`bound` at the top, within a time of 1.
 * The density of that moment is a sum over the mirror images of the bound.
 */
function chanceOfLeaving(bound: number, drift: number): number {
  const step = 1 / INTEGRATION_STEPS;
  let chance = 0;
  for (let moment = step / 2; moment < 1; moment += step) {
    for (let reflection = 0; reflection < REFLECTIONS; reflection++) {
      const image = (2 * reflection + 1) * bound;
      const exponent = drift * bound - (drift ** 2 * moment) / 2 - image ** 2 / (2 * moment);
      chance += ((-1) ** reflection * step * image * Math.exp(exponent)) / Math.sqrt(2 * Math.PI * moment ** 3);
    }
  }
  return chance;
}

/**
 * A test stops when luck has carried it to a bound, so the usual interval lies too far out. Here its inner end is the
 * lead at which one test in forty would stop at that bound so soon. As in fishtest, the test is taken for a Brownian motion.
 */
export function sequentialRating(pairs: Pentanomial, hypotheses: readonly [number, number]): Rating {
  const [rating, { verdict }] = [ratingOf(pairs), sprtOf(pairs, hypotheses)];
  if (verdict === 'undecided') return rating;
  const { value, interval } = meanScore(pairs);
  const [low, high] = hypotheses.map(scoreAt);
  const [middle, side] = [(low + high) / 2, verdict === 'H1' ? 1 : -1];
  const inner = interval[verdict === 'H1' ? 0 : 1];
  const standardError = Math.abs(value - inner) / jStat.normal.inv(1 - TAIL, 0, 1);
  // In these units the match has lasted for a time of 1, and the bound is where it stands.
  const driftAt = (score: number): number => (side * (score - middle)) / standardError;
  const end = bisect(inner, (1 - side) / 2, (score) => chanceOfLeaving(driftAt(value), driftAt(score)) > TAIL);
  return {
    ...rating,
    interval: verdict === 'H1' ? [eloOf(end), rating.interval[1]] : [rating.interval[0], eloOf(end)],
  };
}

/**
 * Players who split every pair never move a test whose leads lie on both sides of 0 by much. It can end once those pairs
 * speak as strongly against each of its leads as a bound would.
 */
export function rulesOutBothLeads(pairs: Pentanomial, hypotheses: readonly [number, number]): boolean {
  return pairs[2] === jStat.sum(pairs) && hypotheses.every((elo) => lossAt(pairs, scoreAt(elo)) >= SPRT_BOUND);
}

/** An estimate from fewer pairs would swing wildly. */
const FEWEST_PAIRS_FOR_ESTIMATE = 10;

/** About how many more pairs the test will take, if the ratio goes on as a Brownian motion with the drift and spread that it has had. */
export function pairsLeft(pairs: Pentanomial, hypotheses: readonly [number, number]): number | undefined {
  const [count, { llr }] = [jStat.sum(pairs), sprtOf(pairs, hypotheses)];
  if (count < FEWEST_PAIRS_FOR_ESTIMATE) return undefined;
  const ofPairs = pairs.map((_, outcome) => sprtOf(pairs.with(outcome, pairs[outcome] + 1), hypotheses).llr - llr);
  const drift = llr / count;
  const variance = jStat.sum(pairs.map((some, outcome) => some * (ofPairs[outcome] - drift) ** 2)) / count;
  // Mirrored so that the drift is upwards, where no power can overflow.
  const [speed, fromBottom] = [Math.abs(drift), SPRT_BOUND + Math.abs(llr)];
  const steepness = (2 * speed) / variance;
  const chanceOfTop = Math.expm1(-steepness * fromBottom) / Math.expm1(-steepness * 2 * SPRT_BOUND);
  const left =
    steepness > 1e-6 ? (2 * SPRT_BOUND * chanceOfTop - fromBottom) / speed : (SPRT_BOUND ** 2 - llr ** 2) / variance;
  return Number.isFinite(left) && pairs[2] < count ? Math.max(Math.ceil(left), 0) : undefined;
}
