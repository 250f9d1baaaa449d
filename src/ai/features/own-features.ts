// The cost of the features that a user wrote, for both searches.

import { columnHeight, formatBoard } from '../../game/board.js';
import { InputError } from '../../game/errors.js';
import { type FinalBoard, isBuiltIn, type OwnFeature, type OwnFeatures } from './features.js';
import type { Weights } from './weights.js';

/** The weighted sum of the own features. */
export interface OwnCost {
  /** Of any board. It is −∞ unless the features' ranges bound it. */
  readonly least: number;
  /** Takes the ten columns that start at `at`. Above `limit` the result may be only a lower bound. */
  of(columns: ArrayLike<number>, at: number, cleared: number, limit?: number): number;
}

interface Term {
  readonly name: string;
  readonly weight: number;
  readonly feature: OwnFeature;
  readonly low: number;
  readonly high: number;
}

/** A bound is summed in another order than the cost, so it must pass the limit by more than rounding could. */
const ROUNDING = 1;

/**
 * A range that is too narrow rules out moves that should have won, and shows only on those moves. So some are evaluated
 * all the same: a feature's first, every one that clears a line, and a share of the rest. bench/ranges.js measures this.
 */
const SPOT_CHECKS = { first: 100_000, thenEvery: 31 };
const ruledOut = new WeakMap<OwnFeature, { count: number }>();

function failure(name: string, problem: string, board: FinalBoard): Error {
  const rows = formatBoard(board).replace(/^(\.+\n)+/, '');
  return new Error(`feature ${name} ${problem} on this board, top row first: ${rows.replaceAll('\n', ' ')}; mend it`);
}

/** Spelt out, so that the compiler can drop whatever a feature does not read. A loop takes twice as long. */
// biome-ignore format: five columns a line
function boardAt(source: ArrayLike<number>, at: number, height: number, cleared: number): FinalBoard {
  const a = source[at], b = source[at + 1], c = source[at + 2], d = source[at + 3], e = source[at + 4];
  const f = source[at + 5], g = source[at + 6], h = source[at + 7], i = source[at + 8], j = source[at + 9];
  const top = columnHeight;
  return {
    heights: [top(a), top(b), top(c), top(d), top(e), top(f), top(g), top(h), top(i), top(j)],
    columns: [a, b, c, d, e, f, g, h, i, j],
    height,
    cleared,
  };
}

function termOf(name: string, weight: number, feature: OwnFeature): Term {
  const { range = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY] } = feature;
  const [low, high] = Array.isArray(range) ? range : [];
  if (typeof low !== 'number' || typeof high !== 'number' || !(low <= high))
    throw new InputError(`the range of feature ${name} must be its least and its most value, such as [0, 9]`);
  return { name, weight, feature, low, high };
}

/** Undefined if the weights have no own feature. */
export function ownCostOf(weights: Weights, own: OwnFeatures | undefined, height: number): OwnCost | undefined {
  const terms = Object.entries(weights)
    .filter(([name, weight]) => !isBuiltIn(name, own) && weight !== 0)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, weight]) => termOf(name, weight, own?.[name] as OwnFeature));
  if (terms.length === 0) return undefined;
  const leastFrom = terms.map((_, first) =>
    terms.slice(first).reduce((sum, { weight, low, high }) => sum + weight * (weight > 0 ? low : high), 0),
  );

  const tally = ruledOut.get(terms[0].feature) ?? { count: 0 };
  ruledOut.set(terms[0].feature, tally);
  const isSpotChecked = (cleared: number): boolean =>
    ++tally.count <= SPOT_CHECKS.first || cleared > 0 || tally.count % SPOT_CHECKS.thenEvery === 0;

  const of: OwnCost['of'] = (source, at, cleared, limit = Number.POSITIVE_INFINITY) => {
    let cost = 0;
    for (let index = 0; index < terms.length; index++) {
      if (cost + leastFrom[index] > limit + ROUNDING) {
        if (!isSpotChecked(cleared)) return cost + leastFrom[index];
        limit = Number.POSITIVE_INFINITY;
      }
      const { name, weight, feature, low, high } = terms[index];
      let value: number;
      try {
        value = feature(boardAt(source, at, height, cleared));
      } catch (error) {
        throw failure(name, `threw "${error}"`, boardAt(source, at, height, cleared));
      }
      if (!Number.isFinite(value) || value < low || value > high) {
        const fault = Number.isFinite(value) ? `outside its range of ${low} to ${high}` : 'not a finite number';
        throw failure(name, `gave ${describe(value)}, ${fault},`, boardAt(source, at, height, cleared));
      }
      cost += weight * value;
    }
    return cost;
  };
  return { least: leastFrom[0], of };
}

function describe(value: unknown): string {
  return typeof value === 'number' || value === undefined ? `${value}` : `a value of type ${typeof value}`;
}
