// The resting places of the game's `movesOf`. Every set of positions is a mask of rows for each number of turns and each
// column. Positions under the open sky are known to be reached, so the flood fill visits only those under a roof.
import { WIDTH } from './lanes';
import { KICKS, Piece, Shape, shapeOf, TURNS } from './shapes';

export enum Spin {
  None,
  Mini,
  Full,
}

const SPAWN_X: i32 = 4;
export const SPAWN_ROW: i32 = 19;
/** Over a stack no higher than this, a piece that has spawned turns and shifts freely. */
const LOW_STACK: i32 = 16;
/** Columns of a set, with room on each side for any kick. */
const STRIDE: i32 = 16;
const MARGIN: i32 = 4;

@unmanaged
class Masks {
  at(turns: i32, x: i32): i32 {
    return load<i32>(this.address(turns, x));
  }

  set(turns: i32, x: i32, rows: i32): void {
    store<i32>(this.address(turns, x), rows);
  }

  address(turns: i32, x: i32): usize {
    return changetype<usize>(this) + 4 * (STRIDE * turns + x + MARGIN);
  }
}

const MASKS_BYTES: i32 = 4 * (STRIDE * TURNS + MARGIN);

/** In place of a number of turns: the board's columns between walls, and those with their holes filled. */
const CELLS: i32 = 0;
const OUTLINE: i32 = 1;

const board: Masks = changetype<Masks>(memory.data(MASKS_BYTES, 16));
const free: Masks = changetype<Masks>(memory.data(MASKS_BYTES, 16));
const sky: Masks = changetype<Masks>(memory.data(MASKS_BYTES, 16));
const reached: Masks = changetype<Masks>(memory.data(MASKS_BYTES, 16));
let isLow: bool = true;
/** As a mask. 0 if the stack is in the way. */
let spawnRow: i32 = 0;

export function prepareMoves(): void {
  for (let x = -MARGIN; x < 2 * STRIDE; x++) board.set(CELLS, x, -1);
}

export function setBoard(columns: usize): void {
  let used = 0;
  for (let x = 0; x < WIDTH; x++) {
    const column = load<i32>(columns + 4 * x);
    board.set(CELLS, x, column);
    board.set(OUTLINE, x, (1 << (32 - clz(column))) - 1);
    used |= column;
  }
  isLow = used >> LOW_STACK === 0;
}

/** Four columns at a time. */
function fitting(shape: Shape, layer: i32, x: i32): v128 {
  const start = board.address(layer, x);
  return v128.not(
    v128.or(
      v128.or(blockedBy(start, shape, 0), blockedBy(start, shape, 1)),
      v128.or(blockedBy(start, shape, 2), blockedBy(start, shape, 3)),
    ),
  );
}

function blockedBy(columns: usize, shape: Shape, cell: i32): v128 {
  return i32x4.shr_s(v128.load(columns + 4 * shape.cellX(cell)), shape.cellY(cell));
}

function raised(rows: i32, dy: i32): i32 {
  return <i32>(((<i64>rows) << (dy + 8)) >> 8);
}

/** Those of the `wanted` positions that a turn arrives at, by one of the attempts from `first` to before `end`. */
function turnedInto(piece: Piece, turns: i32, x: i32, wanted: i32, first: i32, end: i32): i32 {
  const shape = shapeOf(piece, turns);
  let arrived = 0;
  for (let direction = 0; direction < 2; direction++) {
    const from = (turns + 3 - 2 * direction) & 3;
    for (let attempt = first; attempt < end; attempt++) {
      const fromX = x - shape.kickX(direction, attempt);
      const dy = shape.kickY(direction, attempt);
      let sources = raised(wanted, -dy) & reached.at(from, fromX);
      for (let earlier = 0; earlier < attempt && sources !== 0; earlier++)
        sources &= ~raised(free.at(turns, fromX + shape.kickX(direction, earlier)), -shape.kickY(direction, earlier));
      arrived |= raised(sources, dy);
    }
  }
  return arrived;
}

function slidInto(turns: i32, x: i32): i32 {
  return reached.at(turns, x - 1) | reached.at(turns, x + 1) | (reached.at(turns, x) >>> 1);
}

/** Returns whether it has reached more of this column. */
function spreadInto(piece: Piece, turns: i32, x: i32): bool {
  const before = reached.at(turns, x);
  const unreached = free.at(turns, x) & ~before;
  let found = slidInto(turns, x) & unreached;
  if (found !== unreached && piece !== Piece.O) found |= turnedInto(piece, turns, x, unreached & ~found, 0, KICKS);
  for (let fallen = found; fallen !== 0; found |= fallen) fallen = (fallen >>> 1) & unreached & ~found;
  reached.set(turns, x, before | found);
  return found !== 0;
}

/** Fills the sets for a piece, on the board of `setBoard`. */
export function flood(piece: Piece): void {
  /** A bit for each number of turns and column that has free positions which are not yet reached. */
  let open: u64 = 0;
  for (let turns = 0; turns < (piece === Piece.O ? 1 : TURNS); turns++) {
    const shape = shapeOf(piece, turns);
    for (let x = 0; x < WIDTH; x += 4) {
      const fits = fitting(shape, CELLS, x);
      const falls = fitting(shape, OUTLINE, x);
      const known = isLow ? falls : i32x4.splat(0);
      v128.store(free.address(turns, x), fits);
      v128.store(sky.address(turns, x), falls);
      v128.store(reached.address(turns, x), known);
      open |= (<u64>i32x4.bitmask(i32x4.ne(fits, known))) << (STRIDE * turns + x);
    }
  }
  if (!isLow) spawn(shapeOf(piece, 0));
  for (let hasSpread = true; hasSpread; ) {
    hasSpread = false;
    for (let left = open; left !== 0; left &= left - 1) {
      const index = <i32>ctz(left);
      const turns = index / STRIDE;
      const x = index % STRIDE;
      if (!spreadInto(piece, turns, x)) continue;
      hasSpread = true;
      if (reached.at(turns, x) === free.at(turns, x)) open ^= (<u64>1) << index;
    }
  }
}

function spawn(shape: Shape): void {
  const x = SPAWN_X - shape.centreX;
  const rows = free.at(0, x) & (0b11 << (SPAWN_ROW - shape.centreY));
  spawnRow = rows & -rows;
  reached.set(0, x, spawnRow);
}

/** Of all the turns that look like these. */
export function restingRows(piece: Piece, turns: i32, x: i32): i32 {
  const twin = (turns + 2) & 3;
  const rows =
    reached.at(turns, x) | (piece !== Piece.O && shapeOf(piece, twin).look === turns ? reached.at(twin, x) : 0);
  return rows & ~(free.at(turns, x) << 1);
}

export function isUnderSky(turns: i32, x: i32, y: i32): bool {
  return ((sky.at(turns, x) >> y) & 1) !== 0;
}

/** The rows of the corner from which the cell at this offset is filled, a wall or the floor. */
function filledFrom(x: i32, dy: i32): i32 {
  return ~raised(~board.at(CELLS, x), -dy);
}

/** The rows in which a T has three corners filled. */
export function corneredRows(turns: i32, x: i32): i32 {
  const shape = shapeOf(Piece.T, turns);
  const a = cornerOf(shape, x, 0);
  const b = cornerOf(shape, x, 1);
  const c = cornerOf(shape, x, 2);
  const d = cornerOf(shape, x, 3);
  return (a & b & (c | d)) | (c & d & (a | b));
}

/** Clockwise from the top left. */
function cornerOf(shape: Shape, x: i32, corner: i32): i32 {
  return filledFrom(x + shape.centreX + ((corner + 1) & 2) - 1, shape.centreY + 1 - (corner & 2));
}

/** A bit for each `Spin` with which a T can arrive at a resting place that has three corners filled. */
export function spinsAt(turns: i32, x: i32, y: i32): i32 {
  const shape = shapeOf(Piece.T, turns);
  const row = 1 << y;
  const isSpawn = !isLow && turns === 0 && x === SPAWN_X - shape.centreX && row === spawnRow;
  const facesCorners = (cornerOf(shape, x, turns) & cornerOf(shape, x, (turns + 1) & 3) & row) !== 0;
  let spins = isSpawn || (slidInto(turns, x) & row) !== 0 ? 1 << Spin.None : 0;
  if (turnedInto(Piece.T, turns, x, row, 0, KICKS - 1) !== 0) spins |= 1 << (facesCorners ? Spin.Full : Spin.Mini);
  if (turnedInto(Piece.T, turns, x, row, KICKS - 1, KICKS) !== 0) spins |= 1 << Spin.Full;
  return spins;
}
