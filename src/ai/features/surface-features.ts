// Features that look only at the heights of the columns. Each turns a few small numbers into an integer that fits a
// byte, so the kernel takes it as a table and needs no code for it.
import { type Board, columnHeight } from '../../game/board.js';
import { MOVES, type Move, PIECES, type Piece } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';

/** Steps of this size and more look alike. No piece fits on one. */
export const CLIFF = 3;

/** A column, and how far each neighbour rises above it, from −CLIFF to CLIFF. A wall is a cliff. */
export interface Column {
  readonly x: number;
  readonly left: number;
  readonly right: number;
}

/** How far the neighbour on the side of the board's middle rises. */
function inward({ x, left, right }: Column): number {
  return x < WIDTH / 2 ? right : left;
}

/** 0 for the outer columns, and 4 for the middle two. */
function fromWall({ x }: Column): number {
  return Math.min(x, WIDTH - 1 - x);
}

/** Each is summed over the columns. */
export const COLUMN_FEATURES = {
  flatSteps: ({ right }: Column): number => Number(right === 0),
  oneDeepWells: ({ left, right }: Column): number => Number(Math.min(left, right) === 1),
  twoDeepWells: ({ left, right }: Column): number => Number(Math.min(left, right) === 2),
  unevenWells: ({ left, right }: Column): number => Number(Math.min(left, right) === 2 && left !== right),
  highMiddle: (column: Column): number => (fromWall(column) < WIDTH / 2 - 1 ? inward(column) : 0),
};

/** An I fits anywhere. */
export const FITTED_PIECES: readonly Piece[] = PIECES.filter((piece) => piece !== 'I');
export const MOST_FITS = 3;
export const HIGHEST_FIT = 7;

/** A *fit* is a move that leaves no gap under the piece. */
export interface Fits {
  readonly piece: Piece;
  /** Up to MOST_FITS. */
  readonly count: number;
  /** How far the lowest one lands above the lowest column, up to HIGHEST_FIT, which it also is if there is none. */
  readonly lowest: number;
}

/** Each is summed over FITTED_PIECES. */
export const FIT_FEATURES = {
  noFitSZ: ({ piece, count }: Fits): number => Number('SZ'.includes(piece) && count === 0),
  singleFits: ({ count }: Fits): number => Number(count === 1),
  fitHeightO: ({ piece, count, lowest }: Fits): number => (piece === 'O' && count > 0 ? lowest : 0),
};

/** The row in which a move lands, if it is a fit. */
export function rowOfFit(heights: readonly number[], { orientation, x }: Move): number | undefined {
  const rowBy = (cells: number, dx: number): number => heights[x + dx] + 1 - columnHeight(cells & -cells);
  const row = rowBy(orientation.columns[0], 0);
  return orientation.columns.every((cells, dx) => rowBy(cells, dx) === row) ? row : undefined;
}

function columnsOf(heights: readonly number[]): Column[] {
  const rise = (x: number, side: number): number =>
    Math.min(Math.max((heights[x + side] ?? Number.POSITIVE_INFINITY) - heights[x], -CLIFF), CLIFF);
  return heights.map((_, x) => ({ x, left: rise(x, -1), right: rise(x, 1) }));
}

function fitsOf(heights: readonly number[]): Fits[] {
  const floor = Math.min(...heights);
  return FITTED_PIECES.map((piece) => {
    const rows = MOVES[piece].map((move) => rowOfFit(heights, move)).filter((row) => row !== undefined);
    return { piece, count: Math.min(rows.length, MOST_FITS), lowest: Math.min(...rows, floor + HIGHEST_FIT) - floor };
  });
}

function summed<Name extends string, Part>(
  features: Record<Name, (part: Part) => number>,
  partsOf: (heights: readonly number[]) => Part[],
): Record<Name, (board: Board) => number> {
  // A search asks for every feature of one board in turn.
  let latest: { board?: Board; parts: Part[] } = { parts: [] };
  const entries = Object.entries<(part: Part) => number>(features).map(([name, feature]) => [
    name,
    (board: Board): number => {
      if (latest.board !== board) latest = { board, parts: partsOf(board.columns.map(columnHeight)) };
      return latest.parts.reduce((sum, part) => sum + feature(part), 0);
    },
  ]);
  return Object.fromEntries(entries);
}

export const SURFACE_FEATURES = {
  ...summed(COLUMN_FEATURES, columnsOf),
  ...summed(FIT_FEATURES, fitsOf),
};
