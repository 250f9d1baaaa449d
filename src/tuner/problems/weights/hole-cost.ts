// What a hole really costs. Many features count one, so equally good weights can give `holes` itself either sign.

import { BOARD_FEATURES, isBuiltIn, type OwnFeatures } from '../../../ai/features/features.js';
import { featuresOf, type Weights, weightVector } from '../../../ai/features/weights.js';
import type { Board } from '../../../game/board.js';
import { MAX_HEIGHT, WIDTH } from '../../../game/rules.js';

export interface HoleCost {
  readonly total: number;
  /** What each feature that counts a hole adds to the total. */
  readonly parts: Readonly<Record<string, number>>;
  /** The total in steps of one row between two columns. Unlike the total, it does not depend on the weights' scale. */
  readonly steps?: number;
}

const ROWS = 4;

function flatStack(rows: number): Board {
  return { height: MAX_HEIGHT, columns: new Array(WIDTH).fill((1 << rows) - 1) };
}

/** A hole lies under the top cell of a flat stack, in any column, and the cell that it displaces raises the stack. */
function changeByHole(feature: (board: Board) => number): number {
  const [flat, higher] = [flatStack(ROWS), flatStack(ROWS + 1)];
  const holed = flat.columns.map((column, x) => ({
    ...flat,
    columns: flat.columns.with(x, column ^ (1 << (ROWS - 2))),
  }));
  return [...holed, higher].reduce((sum, board) => sum + feature(board) - feature(flat), 0) / WIDTH;
}

/** Every summary of a run asks for a hole's cost, so each feature's change is worked out only once. */
const CHANGES = new Map<string, number>();

function knownChange(name: string, feature: (board: Board) => number): number {
  const change = CHANGES.get(name) ?? changeByHole(feature);
  CHANGES.set(name, change);
  return change;
}

/** Gives nothing where a feature of the user's own might count holes, or no feature does. */
export function holeCostOf(weights: Weights, own: OwnFeatures | undefined): HoleCost | undefined {
  const features: string[] = featuresOf(weights).filter((name) => weightVector(weights, [name])[0] !== 0);
  if (features.some((name): boolean => !isBuiltIn(name, own))) return undefined;
  const parts = Object.entries(BOARD_FEATURES)
    .filter(([name]) => features.includes(name))
    .map(
      ([name, feature]) => [name, Math.round(weightVector(weights, [name])[0] * knownChange(name, feature))] as const,
    )
    .filter(([, part]) => part !== 0);
  const [total, { bumpiness = 0 }] = [parts.reduce((sum, [, part]) => sum + part, 0), weights];
  if (parts.length === 0) return undefined;
  return {
    total,
    parts: Object.fromEntries(parts),
    ...(bumpiness > 0 && { steps: Number((total / bumpiness).toPrecision(3)) }),
  };
}
