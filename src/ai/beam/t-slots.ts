// The places that wait for a T-spin. A board is judged as it will be once they are filled, as in Cold Clear.
import { columnHeight, countBits, withoutRows } from '../../game/board.js';
import type { Cell } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';

type Columns = readonly number[];

const MOST_SLOTS = 2;
const WALL_HEIGHT = Number.POSITIVE_INFINITY;

function isBlocked(columns: Columns, x: number, y: number): boolean {
  return x < 0 || x >= WIDTH || (y >= 0 && ((columns[x] >> y) & 1) === 1);
}

function heightAt(columns: Columns, x: number): number {
  return x < 0 || x >= WIDTH ? WALL_HEIGHT : columnHeight(columns[x]);
}

/** An empty cell with a filled one above and below. */
function isNotch(columns: Columns, x: number, y: number): boolean {
  return isBlocked(columns, x, y + 1) && !isBlocked(columns, x, y) && isBlocked(columns, x, y - 1);
}

/**
 * The T points down. The roof is in column x, and open to this side.
 *   . . #
 *   T T T
 *   # T #
 */
function flatSlot(columns: Columns, x: number, side: number): Cell[] | undefined {
  const y = heightAt(columns, x + 2 * side);
  if (y === WALL_HEIGHT || heightAt(columns, x + side) >= y || !isNotch(columns, x, y)) return undefined;
  // biome-ignore format: four cells
  return [[x, y], [x + side, y], [x + 2 * side, y], [x + side, y - 1]];
}

/**
 * The T points to that side, and gets there by the fifth kick.
 *   . . #
 *   . . .
 *     # T #
 *     T T
 *     # T #
 */
function uprightSlot(columns: Columns, x: number, side: number): Cell[] | undefined {
  const y = heightAt(columns, x + side) - 2;
  if (y === WALL_HEIGHT || !isNotch(columns, x + side, y)) return undefined;
  const hasWayIn =
    heightAt(columns, x + 2 * side) <= y + 2 && [-1, 0, 1, 2].every((dy) => !isBlocked(columns, x, y + dy));
  const isKicked = isBlocked(columns, x, y + 3) && [-1, 1].every((dy) => isBlocked(columns, x - side, y + dy));
  // biome-ignore format: four cells
  return hasWayIn && isKicked ? [[x, y + 1], [x, y], [x, y - 1], [x + side, y]] : undefined;
}

function firstSlot(columns: Columns): Cell[] | undefined {
  for (let x = 0; x < WIDTH; x++) {
    const cells =
      flatSlot(columns, x, -1) ?? flatSlot(columns, x, 1) ?? uprightSlot(columns, x, -1) ?? uprightSlot(columns, x, 1);
    if (cells) return cells;
  }
  return undefined;
}

export interface FilledSlots {
  readonly columns: Columns;
  /** For each slot, the lines that it would clear. */
  readonly slots: readonly number[];
}

/** From the left. A slot that would clear fewer than two lines is counted but left empty, and is the last. */
export function fillSlots(columns: Columns, most: number = MOST_SLOTS): FilledSlots {
  const cells = most > 0 && firstSlot(columns);
  if (!cells) return { columns, slots: [] };
  const filled = [...columns];
  for (const [x, y] of cells) filled[x] |= 1 << y;
  const fullRows = filled.reduce((rows, column) => rows & column);
  const lines = countBits(fullRows);
  if (lines < 2) return { columns, slots: [lines] };
  const cleared = filled.map((column) => withoutRows(column, fullRows));
  const rest = fillSlots(cleared, most - 1);
  return { columns: rest.columns, slots: [lines, ...rest.slots] };
}
