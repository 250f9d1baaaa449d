// The cost of the features that a user wrote, for both searches.

import { columnHeight, formatBoard } from '../game/board.js';
import { WIDTH } from '../game/rules.js';
import { isBuiltIn, type OwnFeature, type OwnFeatures } from './features.js';
import type { Weights } from './weights.js';

/** Takes the ten columns that start at `at`. */
export type OwnCost = (columns: ArrayLike<number>, at: number, cleared: number) => number;

function failure(name: string, problem: string, height: number, columns: number[]): Error {
  const rows = formatBoard({ height, columns }).replace(/^(\.+\n)+/, '');
  return new Error(`feature ${name} ${problem} on this board, top row first: ${rows.replaceAll('\n', ' ')}; mend it`);
}

/** The weighted sum of the own features. Undefined if the weights have none. */
export function ownCostOf(weights: Weights, own: OwnFeatures | undefined, height: number): OwnCost | undefined {
  const terms = Object.entries(weights)
    .filter(([name, weight]) => !isBuiltIn(name) && weight !== 0)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, weight]) => ({ name, weight, feature: own?.[name] as OwnFeature }));
  if (terms.length === 0) return undefined;
  const board = {
    heights: Array.from({ length: WIDTH }, () => 0),
    columns: Array.from({ length: WIDTH }, () => 0),
    height,
    cleared: 0,
  };

  return (source, at, cleared) => {
    let cost = 0;
    for (const { name, weight, feature } of terms) {
      // Filled afresh for each feature, as one may sort or shorten the arrays.
      const { heights, columns } = board;
      for (let x = 0; x < WIDTH; x++) {
        columns[x] = source[at + x];
        heights[x] = columnHeight(source[at + x]);
      }
      if (heights.length > WIDTH || columns.length > WIDTH) heights.length = columns.length = WIDTH;
      board.cleared = cleared;
      let value: unknown;
      try {
        value = feature(board);
      } catch (error) {
        throw failure(name, `threw "${error}"`, height, columnsAt(source, at));
      }
      if (!Number.isFinite(value))
        throw failure(name, `gave ${describe(value)}, not a finite number,`, height, columnsAt(source, at));
      cost += weight * (value as number);
    }
    return cost;
  };
}

function columnsAt(source: ArrayLike<number>, at: number): number[] {
  return Array.from({ length: WIDTH }, (_, x) => source[at + x]);
}

function describe(value: unknown): string {
  return typeof value === 'number' || value === undefined ? `${value}` : `a value of type ${typeof value}`;
}
