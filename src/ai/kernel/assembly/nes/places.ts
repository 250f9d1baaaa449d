// Sets of places for a piece: for each turn and column of its pivot, a mask with a bit for each row.
import { WIDTH } from '../four-boards';
import { MOST_TURNS, shapeOf } from './tables';

export const HEIGHT: i32 = 20;
/** A turn has room for the board's columns and an empty one on each side, which makes three vectors. */
const TURN_BYTES: i32 = 4 * (WIDTH + 2);
export const PLACES_BYTES: i32 = MOST_TURNS * TURN_BYTES;

/** A move is one number, which ../../nes-kernel.ts takes apart. */
export function moveOf(turn: i32, x: i32, y: i32): i32 {
  return (turn << 9) | (x << 5) | y;
}

export function turnOf(move: i32): i32 {
  return move >> 9;
}

export function columnOf(move: i32): i32 {
  return (move >> 5) & 0xf;
}

export function rowOf(move: i32): i32 {
  return move & 0x1f;
}

@unmanaged
export class Places {
  rows(turn: i32, x: i32): i32 {
    return load<i32>(changetype<usize>(this) + turn * TURN_BYTES + 4 * x + 4);
  }

  setRows(turn: i32, x: i32, rows: i32): void {
    store<i32>(changetype<usize>(this) + turn * TURN_BYTES + 4 * x + 4, rows);
  }

  add(turn: i32, x: i32, y: i32): void {
    this.setRows(turn, x, this.rows(turn, x) | (1 << y));
  }

  has(move: i32): bool {
    return ((this.rows(turnOf(move), columnOf(move)) >> rowOf(move)) & 1) !== 0;
  }

  /** Gives the masks of four columns, from x on. */
  fourColumns(turn: i32, x: i32): v128 {
    return v128.load(changetype<usize>(this) + turn * TURN_BYTES + 4 * x + 4);
  }

  setFourColumns(turn: i32, x: i32, rows: v128): void {
    v128.store(changetype<usize>(this) + turn * TURN_BYTES + 4 * x + 4, rows);
  }

  clear(): void {
    for (let at = 0; at < PLACES_BYTES; at += 16) v128.store(changetype<usize>(this) + at, i32x4.splat(0));
  }

  copy(other: Places): void {
    for (let at = 0; at < PLACES_BYTES; at += 16)
      v128.store(changetype<usize>(this) + at, v128.load(changetype<usize>(other) + at));
  }
}

/** A piece reaches this far past a wall from the leftmost and the rightmost column of a set. */
const MARGIN: i32 = 4;
const WALLED: usize = memory.data(4 * (WIDTH + 2 * MARGIN), 16);
for (let x = 0; x < WIDTH + 2 * MARGIN; x++) store<i32>(WALLED + 4 * x, -1);

/** Where the piece fits, as the `Fall` of game/nes/falling.ts has it. */
export const fitting: Places = changetype<Places>(memory.data(PLACES_BYTES, 16));

export function findFitting(columns: usize, piece: i32): void {
  for (let x = 0; x < WIDTH; x++) store<i32>(WALLED + 4 * (MARGIN + x), (load<i32>(columns + 4 * x) << 1) | 1);
  for (let turn = 0; turn < shapeOf(piece, 0).turns; turn++) {
    const shape = shapeOf(piece, turn);
    let left = i32x4.splat((1 << HEIGHT) - 1);
    let middle = left;
    let right = left;
    for (let cell = 0; cell < 4; cell++) {
      const from = WALLED + 4 * (MARGIN - 1 + shape.dx(cell));
      const rise = shape.dy(cell) + 1;
      left = v128.andnot(left, i32x4.shr_s(v128.load(from), rise));
      middle = v128.andnot(middle, i32x4.shr_s(v128.load(from, 16), rise));
      right = v128.andnot(right, i32x4.shr_s(v128.load(from, 32), rise));
    }
    fitting.setFourColumns(turn, -1, left);
    fitting.setFourColumns(turn, 3, middle);
    fitting.setFourColumns(turn, 7, right);
  }
}

export function fits(turn: i32, x: i32, y: i32): bool {
  return ((fitting.rows(turn, x) >> y) & 1) !== 0;
}

/** Gives the row in which a piece locks that falls from this place. */
export function landingRow(turn: i32, x: i32, y: i32): i32 {
  return 32 - clz(~fitting.rows(turn, x) & ((1 << y) - 1));
}
