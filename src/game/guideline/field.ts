// The guideline game's board of 10×40, which is too high for the 32-bit columns of `Board`.
import { type Board, columnHeight, isFilled } from '../board.js';
import type { Grid } from '../grid.js';
import type { Cell } from '../pieces.js';
import { WIDTH } from '../rules.js';
import { FIELD_HEIGHT } from '../srs.js';

/** One bit mask for each row, from the bottom up to the highest that has a cell. Bit 0 is the left column. */
export type Field = readonly number[];

export const FULL_ROW = (1 << WIDTH) - 1;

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
