// As ../../../beam/t-slots.ts, for four boards. A pattern is tested in all rows at once.
import { BOARDS_BYTES, Boards, countBits, isZero, outlineOf, splat, WIDTH } from '../four-boards';
import { Feature, weighOneOfFour } from './weights';

const MOST_SLOTS: i32 = 2;

/** The boards once their slots are filled in, and those with their holes filled too. */
export const filled: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));
export const outlines: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));
/** The cells of the T in each board's first slot. */
const pieces: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));

export function prepareSlots(): void {
  filled.raiseWalls();
  outlines.raiseWalls();
}

/** Empty cells with a filled one above and below. */
function notchesOf(column: v128): v128 {
  return v128.andnot(v128.and(i32x4.shl(column, 1), i32x4.shr_u(column, 1)), column);
}

/** The lowest cell that is open to the sky. A wall has none. */
function surfaceOf(x: i32, dx: i32): v128 {
  return i32x4.add(outlines.beside(x, dx), splat(1));
}

/** The overhangs that lie straight under a cell. Every slot has one in its roof's column. */
function overhangsOf(x: i32): v128 {
  const column = filled.column(x);
  const shut = v128.or(column, v128.and(outlines.beside(x, -1), outlines.beside(x, 1)));
  return v128.andnot(i32x4.shr_u(column, 1), shut);
}

function addCells(x: i32, cells: v128): void {
  pieces.setColumn(x, v128.or(pieces.column(x), cells));
}

/** These two try the lanes that are `looking`, and return those that still are. */
function tryFlatSlot(x: i32, side: i32, looking: v128): v128 {
  const sides = v128.and(surfaceOf(x, 2 * side), notchesOf(filled.column(x)));
  const row = v128.and(v128.andnot(sides, i32x4.shl(outlines.beside(x, side), 1)), looking);
  addCells(x, row);
  addCells(x + side, v128.or(row, i32x4.shr_u(row, 1)));
  addCells(x + 2 * side, row);
  return v128.and(looking, isZero(row));
}

function tryUprightSlot(x: i32, side: i32, looking: v128): v128 {
  const stem = filled.column(x);
  const notch = v128.and(i32x4.shr_u(surfaceOf(x, side), 2), notchesOf(filled.beside(x, side)));
  const roofed = v128.and(v128.and(notch, i32x4.shr_u(stem, 3)), looking);
  if (!v128.any_true(roofed)) return looking;
  const back = filled.beside(x, -side);
  const pairs = v128.or(i32x4.shl(stem, 1), stem);
  const blocked = v128.or(pairs, i32x4.shr_u(v128.or(pairs, outlines.beside(x, 2 * side)), 2));
  const row = v128.andnot(v128.and(roofed, v128.and(i32x4.shl(back, 1), i32x4.shr_u(back, 1))), blocked);
  addCells(x, v128.or(row, v128.or(i32x4.shl(row, 1), i32x4.shr_u(row, 1))));
  addCells(x + side, row);
  return v128.and(looking, isZero(row));
}

/** Returns the lanes in which it found one. */
function findFirstSlots(lanes: v128): v128 {
  let looking = lanes;
  let roofs = 0;
  for (let x = 0; x < WIDTH; x++) roofs |= (<i32>v128.any_true(v128.and(overhangsOf(x), lanes))) << x;
  for (; roofs !== 0; roofs &= roofs - 1) {
    const x = ctz(roofs);
    looking = tryFlatSlot(x, 1, tryFlatSlot(x, -1, looking));
    looking = tryUprightSlot(x, 1, tryUprightSlot(x, -1, looking));
  }
  return v128.andnot(lanes, looking);
}

function rowsFullWithPieces(): v128 {
  let full = splat(-1);
  for (let x = 0; x < WIDTH; x++) full = v128.and(full, v128.or(filled.column(x), pieces.column(x)));
  return full;
}

/** Sets `filled` and `outlines`, and returns the cost of the slots. */
export function fillSlots(boards: Boards): v128 {
  for (let x = 0; x < WIDTH; x++) {
    filled.setColumn(x, boards.column(x));
    outlines.setColumn(x, outlineOf(boards.column(x)));
    pieces.setColumn(x, splat(0));
  }
  let cost = splat(0);
  let looking = splat(-1);
  for (let slot = 0; slot < MOST_SLOTS; slot++) {
    const found = findFirstSlots(looking);
    if (!v128.any_true(found)) break;
    const full = rowsFullWithPieces();
    const lines = countBits(full);
    cost = i32x4.add(cost, v128.and(weighOneOfFour(Feature.Slots1, i32x4.sub(lines, splat(1))), found));
    looking = v128.and(i32x4.gt_s(lines, splat(1)), found);
    if (!v128.any_true(looking)) break;
    for (let x = 0; x < WIDTH; x++) filled.setColumn(x, v128.or(filled.column(x), v128.and(pieces.column(x), looking)));
    filled.removeRows(v128.and(full, looking));
    for (let x = 0; x < WIDTH; x++) {
      outlines.setColumn(x, outlineOf(filled.column(x)));
      pieces.setColumn(x, splat(0));
    }
  }
  return cost;
}
