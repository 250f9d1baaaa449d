// The resting places of the game's `movesOf`. Every set of positions is a mask of rows for each number of turns and each
// column. The flood fill takes four columns at a time. Over a low stack it visits only those that have a roof.
import { splat, WIDTH } from '../four-boards';
import { rules } from './rules';
import { HALF_TURN, HALF_TURN_KICKS, KICKS, Piece, Shape, shapeOf, TURNS } from './shapes';

export enum Spin {
  None,
  Mini,
  Full,
}

const SPAWN_X: i32 = 4;
/** A piece that spawns this many rows over the stack turns and shifts freely. */
const CLEARANCE: i32 = 3;
/** Columns of a set, with room on each side for any kick. */
const STRIDE: i32 = 16;
const MARGIN: i32 = 4;

@unmanaged
class Masks {
  at(turns: i32, x: i32): i32 {
    return load<i32>(this.address(turns, x));
  }

  fourFrom(turns: i32, x: i32): v128 {
    return v128.load(this.address(turns, x));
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
let followsClear: bool = false;

export function prepareMoves(): void {
  for (let x = -MARGIN; x < 2 * STRIDE; x++) board.set(CELLS, x, -1);
}

export function setBoard(columns: usize, hasCleared: bool): void {
  followsClear = hasCleared;
  let used = 0;
  for (let x = 0; x < WIDTH; x++) {
    const column = load<i32>(columns + 4 * x);
    board.set(CELLS, x, column);
    board.set(OUTLINE, x, (1 << (32 - clz(column))) - 1);
    used |= column;
  }
  isLow = used >> (rules.spawnRow(0) - CLEARANCE) === 0;
}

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

function raised(rows: v128, dy: i32): v128 {
  return dy < 0 ? i32x4.shr_s(rows, -dy) : i32x4.shl(rows, dy);
}

/** The number of turns that a piece has before it turns in this direction. */
function turnsBefore(turns: i32, direction: i32): i32 {
  return (direction === HALF_TURN ? turns + 2 : turns + 3 - 2 * direction) & 3;
}

/** Those of the `wanted` positions that a turn in one direction arrives at, by one of the attempts from `first` to before `end`. */
function kickedInto(piece: Piece, turns: i32, x: i32, wanted: v128, direction: i32, first: i32, end: i32): v128 {
  const shape = shapeOf(piece, turns);
  const from = turnsBefore(turns, direction);
  let arrived = splat(0);
  for (let attempt = first; attempt < end; attempt++) {
    const fromX = x - shape.kickX(direction, attempt);
    const dy = shape.kickY(direction, attempt);
    let targets = v128.and(wanted, raised(reached.fourFrom(from, fromX), dy));
    for (let earlier = 0; earlier < attempt && v128.any_true(targets); earlier++) {
      const taken = free.fourFrom(turns, fromX + shape.kickX(direction, earlier));
      targets = v128.andnot(targets, raised(taken, dy - shape.kickY(direction, earlier)));
    }
    arrived = v128.or(arrived, targets);
  }
  return arrived;
}

/** Those of the `wanted` positions that a half turn arrives at, or a quarter turn by one of its first so many attempts. */
function turnedInto(piece: Piece, turns: i32, x: i32, wanted: v128, attempts: i32): v128 {
  let arrived = splat(0);
  for (let direction = 0; direction < 2 + rules.halfTurns; direction++) {
    const end = direction === HALF_TURN ? HALF_TURN_KICKS : attempts;
    arrived = v128.or(arrived, kickedInto(piece, turns, x, wanted, direction, 0, end));
  }
  return arrived;
}

function slidInto(turns: i32, x: i32): v128 {
  const sideways = v128.or(reached.fourFrom(turns, x - 1), reached.fourFrom(turns, x + 1));
  return v128.or(sideways, i32x4.shr_u(reached.fourFrom(turns, x), 1));
}

/** With the positions below them, as far as they are free. The distance doubles at each step. */
function fallen(rows: v128, passable: v128): v128 {
  for (let distance = 1; distance < 32; distance *= 2) {
    rows = v128.or(rows, v128.and(passable, i32x4.shr_u(rows, distance)));
    passable = v128.and(passable, i32x4.shr_u(passable, distance));
  }
  return rows;
}

/** Returns whether it has reached more of these four columns. */
function spreadInto(piece: Piece, turns: i32, x: i32): bool {
  const fits = free.fourFrom(turns, x);
  const unreached = v128.andnot(fits, reached.fourFrom(turns, x));
  let found = v128.and(slidInto(turns, x), unreached);
  const left = v128.andnot(unreached, found);
  if (piece !== Piece.O && v128.any_true(left)) found = v128.or(found, turnedInto(piece, turns, x, left, KICKS));
  if (!v128.any_true(found)) return false;
  v128.store(reached.address(turns, x), v128.or(reached.fourFrom(turns, x), fallen(found, fits)));
  return true;
}

function turnsOf(piece: Piece): i32 {
  return piece === Piece.O ? 1 : TURNS;
}

/** Fills the sets for a piece, on the board of `setBoard`. */
export function flood(piece: Piece): void {
  /** A bit for each number of turns and four columns that have free positions which are not yet reached. */
  let open = 0;
  for (let turns = 0; turns < turnsOf(piece); turns++) {
    const shape = shapeOf(piece, turns);
    for (let x = 0; x < WIDTH; x += 4) {
      const fits = fitting(shape, CELLS, x);
      const falls = fitting(shape, OUTLINE, x);
      const known = isLow ? falls : splat(0);
      v128.store(free.address(turns, x), fits);
      v128.store(sky.address(turns, x), falls);
      v128.store(reached.address(turns, x), known);
      open |= (<i32>v128.any_true(v128.xor(fits, known))) << (4 * turns + x / 4);
    }
  }
  if (!isLow) spawn(piece);
  for (let hasSpread = true; hasSpread; ) {
    hasSpread = false;
    for (let left = open; left !== 0; left &= left - 1) {
      const index = ctz(left);
      if (spreadInto(piece, index >> 2, 4 * (index & 3))) hasSpread = true;
    }
  }
}

/** Marks the positions that shifting one way under the sky, and then falling, reaches from this one. */
function shiftUnderSky(turns: i32, x: i32, row: i32, dx: i32): void {
  for (; (sky.at(turns, x) & row) !== 0; x += dx) reached.set(turns, x, sky.at(turns, x) & (2 * row - 1));
}

/** The row in which a piece spawns, as a mask. It is 0 if the stack is in the way. */
function rowToSpawnIn(north: Shape): i32 {
  const rows = free.at(0, SPAWN_X - north.centreX);
  for (let attempt = 0; attempt < rules.spawnRowCount; attempt++) {
    const row = rows & (1 << (rules.spawnRow(attempt) - north.centreY));
    if (row !== 0) return row;
  }
  const higher = rules.clutch && followsClear ? rows & (-1 << (rules.spawnRow(0) - north.centreY)) : 0;
  return higher & -higher;
}

/** It also marks what turning on the spot and shifting reach, which the flood fill would take many passes to find. */
function spawn(piece: Piece): void {
  const north = shapeOf(piece, 0);
  let x = SPAWN_X - north.centreX;
  spawnRow = rowToSpawnIn(north);
  reached.set(0, x, spawnRow);
  for (let turns = 0, row = spawnRow; turns < turnsOf(piece) && (sky.at(turns, x) & row) !== 0; turns++) {
    shiftUnderSky(turns, x, row, -1);
    shiftUnderSky(turns, x, row, 1);
    const next = shapeOf(piece, (turns + 1) & 3);
    x += next.kickX(0, 0);
    row = rotl(row, next.kickY(0, 0));
  }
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

/** The rows of the corner from which the cell at this offset, of −1 or more, is filled, a wall or the floor. */
function filledFrom(x: i32, dy: i32): i32 {
  return ~((~board.at(CELLS, x) << 1) >> (dy + 1));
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

/** The rows from which a piece can move neither up nor to a side. */
export function enclosedRows(turns: i32, x: i32): i32 {
  return ~(free.at(turns, x - 1) | free.at(turns, x + 1) | (free.at(turns, x) >> 1));
}

function isSpawn(piece: Piece, turns: i32, x: i32, row: i32): bool {
  return !isLow && turns === 0 && x === SPAWN_X - shapeOf(piece, 0).centreX && row === spawnRow;
}

function inFirstLane(row: i32): v128 {
  return i32x4.replace_lane(splat(0), 0, row);
}

/** A bit for each `Spin` with which a piece can arrive at a place that it cannot leave. Unless it spawns there, it has turned into it. */
export function immobileSpinsAt(piece: Piece, turns: i32, x: i32, y: i32): i32 {
  const spin = 1 << (piece === Piece.T ? Spin.Mini : rules.immobileSpin);
  if (!isSpawn(piece, turns, x, 1 << y)) return spin;
  const place = inFirstLane(1 << y);
  const canTurnIn =
    piece === Piece.O ||
    v128.any_true(turnedInto(piece, 0, x, place, KICKS)) ||
    (shapeOf(piece, 2).look === 0 && v128.any_true(turnedInto(piece, 2, x, place, KICKS)));
  return (1 << Spin.None) | (canTurnIn ? spin : 0);
}

/** A bit for each `Spin` with which a T can arrive at a resting place that has three corners filled. */
export function corneredSpinsAt(turns: i32, x: i32, y: i32): i32 {
  const shape = shapeOf(Piece.T, turns);
  const row = 1 << y;
  const facesCorners = (cornerOf(shape, x, turns) & cornerOf(shape, x, (turns + 1) & 3) & row) !== 0;
  const byCorners = 1 << (facesCorners ? Spin.Full : Spin.Mini);
  const place = inFirstLane(row);
  let spins =
    isSpawn(Piece.T, turns, x, row) || v128.any_true(v128.and(slidInto(turns, x), place)) ? 1 << Spin.None : 0;
  if (v128.any_true(turnedInto(Piece.T, turns, x, place, KICKS - 1))) spins |= byCorners;
  for (let direction = 0; direction < 2; direction++)
    if (v128.any_true(kickedInto(Piece.T, turns, x, place, direction, KICKS - 1, KICKS)))
      spins |= (rules.fullKickFrom >> turnsBefore(turns, direction)) & 1 ? 1 << Spin.Full : byCorners;
  return spins;
}
