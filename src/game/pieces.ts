import { WIDTH } from './rules.js';

export const PIECES = ['I', 'O', 'T', 'S', 'Z', 'J', 'L'] as const;
export type Piece = (typeof PIECES)[number];

/** x runs right and y up. */
export type Cell = readonly [x: number, y: number];

/** The one definition of the shapes: each as it spawns, around its centre of rotation in SRS. */
// biome-ignore format: one shape a line
const SHAPES: Record<Piece, readonly Cell[]> = {
  I: [[-1, 0], [0, 0], [1, 0], [2, 0]],
  O: [[0, 0], [1, 0], [0, 1], [1, 1]],
  T: [[-1, 0], [0, 0], [1, 0], [0, 1]],
  S: [[-1, 0], [0, 0], [0, 1], [1, 1]],
  Z: [[0, 0], [1, 0], [-1, 1], [0, 1]],
  J: [[-1, 0], [0, 0], [1, 0], [-1, 1]],
  L: [[-1, 0], [0, 0], [1, 0], [1, 1]],
};

/** A piece's cells around its centre after some clockwise quarter turns. */
export function turnedCells(piece: Piece, turns: number): readonly Cell[] {
  return turns === 0 ? SHAPES[piece] : turnedCells(piece, turns - 1).map(([x, y]) => [y, 0 - x]);
}

/** One way to hold a piece, moved so that its bounding box starts at (0, 0). */
export interface Orientation {
  readonly piece: Piece;
  /** Clockwise quarter turns from the spawn position. */
  readonly turns: number;
  readonly cells: readonly Cell[];
  /** Where the centre of rotation lies in the bounding box. */
  readonly centre: Cell;
  /** One bit mask for each column, with bit 0 as the lowest row. */
  readonly columns: readonly number[];
  readonly height: number;
}

export function orient(piece: Piece, turns: number): Orientation {
  const around = turnedCells(piece, turns);
  const left = Math.min(...around.map(([x]) => x));
  const bottom = Math.min(...around.map(([, y]) => y));
  const cells = around.map(([x, y]): Cell => [x - left, y - bottom]).sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const columns: number[] = new Array(Math.max(...cells.map(([x]) => x)) + 1).fill(0);
  for (const [x, y] of cells) columns[x] |= 1 << y;
  return { piece, turns, cells, centre: [0 - left, 0 - bottom], columns, height: cells[3][1] + 1 };
}

function distinctOrientations(piece: Piece): Orientation[] {
  const all = [0, 1, 2, 3].map((turns) => orient(piece, turns));
  return all.filter((one) => all.find((other) => `${other.columns}` === `${one.columns}`) === one);
}

export function forEachPiece<T>(make: (piece: Piece) => T): Readonly<Record<Piece, T>> {
  return Object.fromEntries(PIECES.map((piece) => [piece, make(piece)])) as Record<Piece, T>;
}

export const ORIENTATIONS: Readonly<Record<Piece, readonly Orientation[]>> = forEachPiece(distinctOrientations);

/** An orientation dropped straight down with its leftmost cell in column `x`. */
export interface Move {
  readonly orientation: Orientation;
  readonly x: number;
}

/** Every move of each piece, in the order that breaks ties: fewest turns first, then leftmost first. */
export const MOVES: Readonly<Record<Piece, readonly Move[]>> = forEachPiece((piece) =>
  ORIENTATIONS[piece].flatMap((orientation) =>
    Array.from({ length: WIDTH + 1 - orientation.columns.length }, (_, x) => ({ orientation, x })),
  ),
);
