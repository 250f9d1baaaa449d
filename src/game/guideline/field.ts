// The guideline game's board of 10×40, which is too high for the 32-bit columns of `Board`.

import { type Board, columnHeight, isFilled } from '../board.js';
import type { Grid } from '../grid.js';
import type { Cell, Piece } from '../pieces.js';
import { forEachPiece, turnedCells } from '../pieces.js';
import { WIDTH } from '../rules.js';
import { FACINGS, FIELD_HEIGHT } from '../srs.js';

/** One bit mask for each row, from the bottom up to the highest that has a cell. Bit 0 is the left column. */
export type Field = readonly number[];

export const FULL_ROW = (1 << WIDTH) - 1;

/** No cell of a piece lies further from its centre, and no kick takes it further up or down than one more. */
export const REACH = 2;
const WALLS = ~(FULL_ROW << REACH);
const CELLS = forEachPiece((piece) => FACINGS.map((_, turns) => turnedCells(piece, turns)));

/** The columns from which the cell at this offset is filled, a wall, the floor or the ceiling. */
export function blockedBy(field: Field, y: number, [dx, dy]: Cell): number {
  const row = y + dy;
  return row < 0 || row >= FIELD_HEIGHT ? -1 : (((field[row] ?? 0) << REACH) | WALLS) >> (REACH + dx);
}

/** The columns of this row in which the piece's centre may be. */
export function freeIn(field: Field, piece: Piece, turns: number, y: number): number {
  let blocked = 0;
  for (const cell of CELLS[piece][turns]) blocked |= blockedBy(field, y, cell);
  return ~blocked & FULL_ROW;
}

export function fitsIn(field: Field, piece: Piece, turns: number, x: number, y: number): boolean {
  return x >= 0 && ((freeIn(field, piece, turns, y) >> x) & 1) === 1;
}

export function fieldOf(board: Board): Field {
  const height = columnHeight(board.columns.reduce((all, column) => all | column));
  const rowAt = (y: number): number =>
    board.columns.reduce((row, _, x) => row | (Number(isFilled(board, x, y)) << x), 0);
  return Array.from({ length: height }, (_, y) => rowAt(y));
}

export function fieldOfGrid(grid: Grid): Field {
  const rows = grid.map((tiles) => tiles.reduce((row, tile, x) => (tile ? row | (1 << x) : row), 0));
  return rows.slice(0, rows.findLastIndex(Boolean) + 1);
}

/** Its lowest rows. */
export function boardOf(field: Field, height: number): Board {
  const rows = field.slice(0, height);
  const columnAt = (x: number): number => rows.reduce((column, row, y) => column | (((row >> x) & 1) << y), 0);
  return { height, columns: Array.from({ length: WIDTH }, (_, x) => columnAt(x)) };
}

export function lock(field: Field, cells: readonly Cell[]): { field: Field; cleared: number } {
  const rows = [...field];
  for (const [x, y] of cells) {
    while (rows.length <= y) rows.push(0);
    rows[y] |= 1 << x;
  }
  const kept = rows.filter((row) => row !== FULL_ROW);
  return { field: kept, cleared: rows.length - kept.length };
}

/** `holes` has a column for each line, in the order that they rise. */
export function withGarbage(field: Field, holes: readonly number[]): Field {
  return [...holes.map((hole) => FULL_ROW ^ (1 << hole)).reverse(), ...field].slice(0, FIELD_HEIGHT);
}

/** A line of `#` and `.` for each row, from the top of the stack down. */
export function formatField(field: Field): string {
  const lineOf = (row: number): string =>
    Array.from({ length: WIDTH }, (_, x) => ((row >> x) & 1 ? '#' : '.')).join('');
  return field.map(lineOf).reverse().join('\n');
}
