// The pieces as the NES turns them: about a pivot, and with no kicks.

import { countBits, withoutRows } from '../board.js';
import { type Cell, forEachPiece, type Piece, turnedCells } from '../pieces.js';
import { NES_HEIGHT } from './rules.js';

/** I, S and Z have two turns and O has one, so their cells are listed here. */
// biome-ignore format: one piece a line
const SYMMETRIC_PIECES: Partial<Record<Piece, readonly (readonly Cell[])[]>> = {
  I: [[[-2, 0], [-1, 0], [0, 0], [1, 0]], [[0, -1], [0, 0], [0, 1], [0, 2]]],
  S: [[[-1, -1], [0, -1], [0, 0], [1, 0]], [[1, -1], [0, 0], [1, 0], [0, 1]]],
  Z: [[[0, -1], [1, -1], [-1, 0], [0, 0]], [[0, -1], [0, 0], [1, 0], [1, 1]]],
  O: [[[-1, -1], [0, -1], [-1, 0], [0, 0]]],
};

/**
 * The cells of each turn around the pivot. Button A leads to the next turn, and B to the one before.
 * T, J and L spawn pointing down, and have the shapes of SRS.
 */
export const NES_TURNS: Readonly<Record<Piece, readonly (readonly Cell[])[]>> = forEachPiece(
  (piece) => SYMMETRIC_PIECES[piece] ?? [2, 3, 0, 1].map((turns) => turnedCells(piece, turns)),
);

/** Where a piece is: its turn, and the column and the row of its pivot, with row 0 at the bottom. */
export interface Pose {
  readonly turn: number;
  readonly x: number;
  readonly y: number;
}

export const SPAWN: Pose = { turn: 0, x: 5, y: NES_HEIGHT - 1 };

export function cellsAt(piece: Piece, { turn, x, y }: Pose): Cell[] {
  return NES_TURNS[piece][turn].map(([dx, dy]) => [x + dx, y + dy]);
}

export function isSamePose(a: Pose, b: Pose): boolean {
  return a.turn === b.turn && a.x === b.x && a.y === b.y;
}

export function canSpawn(columns: readonly number[], piece: Piece): boolean {
  return NES_TURNS[piece][SPAWN.turn].every(([dx, dy]) => ((columns[SPAWN.x + dx] >> (SPAWN.y + dy)) & 1) === 0);
}

/** Gives the columns once the piece has locked and any full rows have gone. */
export function lockPiece(
  before: readonly number[],
  piece: Piece,
  { turn, x, y }: Pose,
): { columns: number[]; cleared: number } {
  const columns = [...before];
  for (const [dx, dy] of NES_TURNS[piece][turn]) columns[x + dx] |= 1 << (y + dy);
  const fullRows = columns.reduce((rows, column) => rows & column);
  return {
    columns: fullRows === 0 ? columns : columns.map((column) => withoutRows(column, fullRows)),
    cleared: countBits(fullRows),
  };
}
