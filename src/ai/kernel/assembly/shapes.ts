// Geometry tables, derived from the column masks that the host passes in.
import { lanesBelow, splat } from './lanes';
import { MAX_MOVES, WIDTH } from './state';

const SHAPE_BYTES: usize = 1024;
const PIECE_BYTES: usize = 512;
const SHAPE_COUNT: i32 = 19;
const PIECE_COUNT: i32 = 7;
const SHAPES: usize = memory.data(SHAPE_COUNT * <i32>SHAPE_BYTES, 16);
const PIECES: usize = memory.data(PIECE_COUNT * <i32>PIECE_BYTES, 16);

// Arrays that follow the fields of a Shape, with zeros on both sides,
// so that one unaligned load yields the piece already moved to its column or row.
const COLUMN_MASKS: usize = 448;
const ROW_COUNTS: usize = 528;
const TOPS: usize = 560;
const PILLARS: usize = 704;

const NO_MOVE_REACH: i8 = 64;

/** How a piece meets the surface, for up to sixteen moves: one in each byte lane. */
@unmanaged
export class Profile {
  /** How far the lowest cell of each column lies above the bottom edge; 255 beyond the width. */
  bottom0: v128;
  bottom1: v128;
  bottom2: v128;
  bottom3: v128;
  /** The cells in each row. */
  row0: v128;
  row1: v128;
  row2: v128;
  row3: v128;
  /** The rows that the piece takes; more than any board has in a lane that is no move. */
  reach: v128;

  setLane(lane: i32, shape: Shape): void {
    const base = changetype<usize>(this) + lane;
    for (let index = 0; index < 4; index++) {
      const column = shape.column(index);
      store<i8>(base + 16 * index, column === 0 ? -1 : ctz(column), offsetof<Profile>('bottom0'));
      store<i8>(base + 16 * index, i8x16.extract_lane_s(shape.rowCounts(index), 0), offsetof<Profile>('row0'));
    }
    store<i8>(base, shape.height, offsetof<Profile>('reach'));
  }
}

/** A piece on the floor of an empty board, in the vectors of a `Board`. */
@unmanaged
export class Cells {
  west: v128;
  middle: v128;
  east: v128;
}

/** One column of a shape, the same in every byte lane. */
@unmanaged
export class Pillar {
  bottom: v128;
  top: v128;
  cells: v128;
  /** How far a neighbouring column of the shape reaches below this one. */
  overhang: v128;
}

/** One orientation of a piece. Byte lane x stands for the move in column x. */
@unmanaged
export class Shape extends Profile {
  leftTop: v128;
  rightTop: v128;
  topSum: v128;
  innerBumpiness: v128;
  /** As `stepBit` gives them, for the steps of its top. */
  stepBits: v128;
  /** Of the rows of its cells, from 1. */
  rowSum: v128;
  hasLeftNeighbour: v128;
  hasRightNeighbour: v128;
  /** The width in every 16-bit lane. */
  widthLanes: v128;
  width: i32;
  height: i32;
  /** Four bits for each column. */
  cells: i32;
  /** The index in MOVES of this shape in column 0. */
  firstMove: i32;

  get next(): Shape {
    return this.plus(1);
  }

  plus(count: i32): Shape {
    return changetype<Shape>(changetype<usize>(this) + count * SHAPE_BYTES);
  }

  /** Columns -1 and 4 may be read, and are empty. */
  pillar(dx: i32): Pillar {
    return changetype<Pillar>(changetype<usize>(this) + dx * offsetof<Pillar>() + PILLARS);
  }

  column(dx: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * dx + COLUMN_MASKS);
  }

  /** Starting in column x. */
  cellsIn(x: i32): Cells {
    return changetype<Cells>(changetype<usize>(this) - 4 * x + COLUMN_MASKS);
  }

  /** The piece's cells in each of sixteen rows, starting `dy` rows above its bottom edge. */
  rowCounts(dy: i32): v128 {
    return v128.load(changetype<usize>(this) + dy + ROW_COUNTS);
  }

  /** The piece's height in each of sixteen columns, starting `dx` columns right of its left edge. */
  tops(dx: i32): v128 {
    return v128.load(changetype<usize>(this) + dx + TOPS);
  }
}

/** A piece. Its byte lanes hold every way, in any orientation, in which it can cover one given column. */
@unmanaged
export class Piece extends Profile {
  /** How far the piece starts left of the covered column. */
  overhang: v128;
  /** The last column in which it can start. */
  lastColumn: v128;
  /** Its index in MOVES if it starts in column 0. */
  firstMoves: v128;
  first: Shape;
  /** The slot after its last shape. */
  end: Shape;
  moveCount: i32;
  laneCount: i32;
  /** The most cells that it can add to one row. */
  widestRow: i32;
  /** The most that it can lower bumpiness without making a hole. */
  smoothing: i32;

  shapeOf(move: i32): Shape {
    return load<Shape>(changetype<usize>(this) + 4 * move, offsetof<Piece>());
  }

  cellsOf(move: i32): Cells {
    return load<Cells>(changetype<usize>(this) + 4 * (MAX_MOVES + move), offsetof<Piece>());
  }
}

export function pieceAt(index: i32): Piece {
  return changetype<Piece>(PIECES + PIECE_BYTES * index);
}

export function columnHeight(column: i32): i32 {
  return 32 - clz(column);
}

export function holesIn(column: i32): i32 {
  return ~column & ((1 << columnHeight(column)) - 1);
}

function derivePillars(shape: Shape): void {
  for (let dx = 0; dx < shape.width; dx++) {
    const column = shape.column(dx);
    const pillar = shape.pillar(dx);
    pillar.bottom = splat(ctz(column));
    pillar.top = splat(columnHeight(column));
    pillar.cells = splat(popcnt(column));
    pillar.overhang = splat(max(ctz(column) - ctz(shape.column(dx - 1) | shape.column(dx + 1)), 0));
    shape.cells |= column << (4 * dx);
    const step = columnHeight(column) - columnHeight(shape.column(dx - 1));
    if (dx > 0) shape.stepBits = v128.or(shape.stepBits, splat(1 << (step + 2)));
  }
}

function deriveColumns(shape: Shape, piece: Piece): void {
  const base = changetype<usize>(shape);
  let topSum = 0;
  let topSteps = 0;
  let bottomSteps = 0;
  for (let dx = 0; shape.column(dx) !== 0; dx++) {
    const column = shape.column(dx);
    store<u8>(base + dx, columnHeight(column), TOPS);
    topSum += columnHeight(column);
    shape.width = dx + 1;
    shape.height = max(shape.height, columnHeight(column));
    if (dx === 0) continue;
    topSteps += abs(columnHeight(column) - columnHeight(shape.column(dx - 1)));
    bottomSteps += abs(ctz(column) - ctz(shape.column(dx - 1)));
  }
  const left = shape.column(0);
  const right = shape.column(shape.width - 1);
  shape.leftTop = splat(columnHeight(left));
  shape.rightTop = splat(columnHeight(right));
  shape.topSum = splat(topSum);
  shape.innerBumpiness = splat(topSteps);
  shape.hasLeftNeighbour = v128.not(lanesBelow(1));
  shape.hasRightNeighbour = lanesBelow(WIDTH - shape.width);
  shape.widthLanes = i16x8.splat(<i16>shape.width);
  piece.smoothing = max(piece.smoothing, popcnt(left) + popcnt(right) + bottomSteps - topSteps);
}

function deriveRows(shape: Shape, piece: Piece): void {
  for (let dy = 0; dy < shape.height; dy++) {
    let cells = 0;
    for (let dx = 0; dx < shape.width; dx++) cells += (shape.column(dx) >> dy) & 1;
    store<u8>(changetype<usize>(shape) + dy, cells, ROW_COUNTS);
    shape.rowSum = i8x16.add(shape.rowSum, splat(cells * (dy + 1)));
    piece.widestRow = max(piece.widestRow, cells);
  }
}

function listMoves(shape: Shape, piece: Piece): void {
  shape.firstMove = piece.moveCount;
  shape.reach = splat(NO_MOVE_REACH);
  for (let x = 0; x + shape.width <= WIDTH; x++) {
    shape.setLane(x, shape);
    const entry = changetype<usize>(piece) + 4 * piece.moveCount++;
    store<Shape>(entry, shape, offsetof<Piece>());
    store<Cells>(entry + 4 * MAX_MOVES, shape.cellsIn(x), offsetof<Piece>());
  }
}

function listCoverings(shape: Shape, piece: Piece): void {
  for (let dx = 0; dx < shape.width; dx++) {
    const lane = piece.laneCount++;
    piece.setLane(lane, shape);
    store<u8>(changetype<usize>(piece) + lane, dx, offsetof<Piece>('overhang'));
    store<u8>(changetype<usize>(piece) + lane, WIDTH - shape.width, offsetof<Piece>('lastColumn'));
    store<u8>(changetype<usize>(piece) + lane, shape.firstMove, offsetof<Piece>('firstMoves'));
  }
}

let shapesAdded: usize = 0;

/** Adds the next orientation of the latest piece. Columns beyond its width are 0. */
export function addShape(pieceIndex: i32, first: i32, second: i32, third: i32, fourth: i32): void {
  const piece = pieceAt(pieceIndex);
  const shape = changetype<Shape>(SHAPES + SHAPE_BYTES * shapesAdded++);
  v128.store(changetype<usize>(shape), i32x4(first, second, third, fourth), COLUMN_MASKS);
  deriveColumns(shape, piece);
  derivePillars(shape);
  deriveRows(shape, piece);

  if (piece.moveCount === 0) {
    piece.first = shape;
    piece.reach = splat(NO_MOVE_REACH);
  }
  piece.end = shape.next;
  listMoves(shape, piece);
  listCoverings(shape, piece);
}
