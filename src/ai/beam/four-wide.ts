// The centre 4-wide: both sides are stacked around an open middle, in which piece after piece then clears a line. The
// combo is longer than any search, so a board is credited with what it will send.
import { columnHeight, countBits } from '../../game/board.js';
import { comboBonus } from '../../game/guideline/attack.js';

const [FIRST_COLUMN, COLUMNS] = [3, 4];
const CELLS_OF_A_PIECE = 4;

function isInMiddle(x: number): boolean {
  return x >= FIRST_COLUMN && x < FIRST_COLUMN + COLUMNS;
}

/** How many rows, from `floor` up, are filled in all these columns. */
export function fullRowsFrom(floor: number, columns: readonly number[]): number {
  const full = columns.reduce((rows, column) => rows & column) >> floor;
  return countBits(full & ~(full + 1));
}

export interface FourWide {
  /** The rows that lack just the four middle cells, and are open to the sky there. */
  readonly openRows: number;
  /** The pieces that it takes to clear all the rows whose sides are full. */
  readonly comboLength: number;
}

export function fourWideOf(columns: readonly number[]): FourWide {
  const [middle, sides] = [columns.filter((_, x) => isInMiddle(x)), columns.filter((_, x) => !isInMiddle(x))];
  const heights = middle.map(columnHeight);
  const floor = Math.min(...heights);
  const rows = fullRowsFrom(floor, sides);
  const residue = middle.reduce((cells, column) => cells + countBits((column >> floor) & ((1 << rows) - 1)), 0);
  return {
    openRows: Math.max(floor + rows - Math.max(...heights), 0),
    comboLength: rows - Math.floor(residue / CELLS_OF_A_PIECE),
  };
}

/** What so many more clears in a row would add to their attack. */
export function comboAttack(combo: number, length: number): number {
  return Array.from({ length }, (_, step) => comboBonus(combo + step)).reduce((sum, bonus) => sum + bonus, 0);
}
