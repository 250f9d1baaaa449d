// Every move of the piece in hand, by the surface that it leaves.
import { BOARD_BYTES, Board } from './board';
import { landingRows, legalLanes, quietLanes } from './landing';
import { minOfWords, splat } from './lanes';
import { heightsOf, lowestColumns, lowestOf } from './outline';
import { Piece } from './shapes';
import { MAX_MOVES, NO_MOVE, WIDTH } from './state';
import { cellsToFill, clearingCost, surfaceCost } from './surface';

/** A bit for each move. Sets are built without branches, which would mispredict, and then walked. */
export type MoveSet = u64;

@unmanaged
export class Opening {
  heights: v128;
  open: v128;
}

/** Room for whole vectors of eight. */
const SLOTS: i32 = MAX_MOVES + 8;
const OPENINGS: usize = memory.data(MAX_MOVES * offsetof<Opening>(), 64);
const LANDING_ROWS: usize = memory.data(MAX_MOVES + 16, 16);
const COSTS: usize = memory.data(4 * SLOTS, 16);
const LOWEST: usize = memory.data(2 * SLOTS, 16);
export const afterOpening: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));

export function firstOf(moves: MoveSet): i32 {
  return <i32>ctz(moves);
}

export function openingAt(move: i32): Opening {
  return changetype<Opening>(OPENINGS + move * offsetof<Opening>());
}

export function costOf(move: i32): i32 {
  return load<i32>(COSTS + 4 * move);
}

/** A bit for each of its lowest columns. A reply must cover them all to clear a line. */
export function lowestAfter(move: i32): i32 {
  return load<u16>(LOWEST + 2 * move);
}

/** Builds `afterOpening`, and returns what the cleared lines add to the cost. */
export function playOpening(board: Board, piece: Piece, move: i32): i32 {
  const shape = piece.shapeOf(move);
  return clearingCost(afterOpening.place(board, shape, move - shape.firstMove, load<u8>(LANDING_ROWS + move)));
}

function noteClearing(board: Board, piece: Piece, move: i32): void {
  const opening = openingAt(move);
  const cost = playOpening(board, piece, move);
  opening.heights = heightsOf(afterOpening);
  opening.open = cellsToFill(opening.heights);
  store<i32>(COSTS + 4 * move, cost + surfaceCost(opening.heights));
}

/** Returns the legal moves. */
export function listOpenings(board: Board, piece: Piece): MoveSet {
  const heights = heightsOf(board);
  const open = cellsToFill(heights);
  const floor = lowestOf(heights);
  const lowest = lowestColumns(heights);
  let legal: MoveSet = 0;
  let clearing: MoveSet = 0;
  let coveringLowest: MoveSet = 0;
  for (let shape = piece.first; shape !== piece.end; shape = shape.next) {
    const first = shape.firstMove;
    const rows = landingRows(heights, shape);
    const fits = i8x16.bitmask(legalLanes(shape, rows));
    const covering = ((2 << ctz(lowest)) - 1) & (-1 << max(32 - clz(lowest) - shape.width, 0));
    legal |= (<MoveSet>fits) << first;
    clearing |= (<MoveSet>(fits & ~i8x16.bitmask(quietLanes(open, shape, rows)))) << first;
    coveringLowest |= (<MoveSet>(fits & covering)) << first;
    v128.store(LANDING_ROWS + first, rows);
    for (let x = 0, last = WIDTH - shape.width; x <= last; x++) {
      const move = first + x;
      const tops = shape.tops(-x);
      const raised = v128.and(i8x16.add(tops, v128.load8_splat(LANDING_ROWS + move)), i8x16.gt_s(tops, splat(0)));
      const after = i8x16.max_u(heights, raised);
      openingAt(move).heights = after;
      openingAt(move).open = i8x16.sub(open, shape.rowCounts(-(<i32>load<u8>(LANDING_ROWS + move))));
      store<i32>(COSTS + 4 * move, surfaceCost(after));
      store<u16>(LOWEST + 2 * move, i8x16.bitmask(i8x16.eq(after, floor)) & lowest);
    }
  }
  for (let moves = clearing; moves !== 0; moves &= moves - 1) noteClearing(board, piece, firstOf(moves));
  for (let moves = clearing | coveringLowest; moves !== 0; moves &= moves - 1)
    store<u16>(LOWEST + 2 * firstOf(moves), lowestColumns(openingAt(firstOf(moves)).heights));
  const all = ((<MoveSet>1) << piece.moveCount) - 1;
  for (let moves = all ^ legal; moves !== 0; moves &= moves - 1) store<i32>(COSTS + 4 * firstOf(moves), NO_MOVE);
  v128.store(COSTS + 4 * piece.moveCount, i32x4.splat(NO_MOVE));
  return legal;
}

/** The moves whose lowest columns all lie within so many of each other. It may have illegal ones too. */
export function withLowestWithin(piece: Piece, width: i32): MoveSet {
  let found: MoveSet = 0;
  for (let move = 0; move < piece.moveCount; move += 8) {
    const lowest = v128.load(LOWEST + 2 * move);
    const within = i16x8.lt_s(i16x8.shr_u(lowest, width), v128.and(lowest, i16x8.neg(lowest)));
    found |= (<MoveSet>i16x8.bitmask(within)) << move;
  }
  return found;
}

export function cheapestCost(piece: Piece): i32 {
  let cheapest = v128.load(COSTS);
  for (let move = 4; move < piece.moveCount; move += 4) cheapest = i32x4.min_s(cheapest, v128.load(COSTS + 4 * move));
  return minOfWords(cheapest);
}

/** It may have illegal moves too. */
export function costingUpTo(piece: Piece, limit: i32): MoveSet {
  const above = i32x4.splat(limit);
  let dearer: MoveSet = 0;
  for (let move = 0; move < piece.moveCount; move += 4)
    dearer |= (<MoveSet>i32x4.bitmask(i32x4.gt_s(v128.load(COSTS + 4 * move), above))) << move;
  return ~dearer;
}
