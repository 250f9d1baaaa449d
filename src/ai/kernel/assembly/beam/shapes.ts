// The pieces and their kicks, as the host describes them. A position is the corner of a piece's bounding box.

export const TURNS: i32 = 4;
/** These are the attempts of a quarter turn and of a half turn. */
export const KICKS: i32 = 5;
export const HALF_TURN_KICKS: i32 = 6;
/** The directions of a turn are clockwise, anticlockwise, and this one. */
export const HALF_TURN: i32 = 2;
const PIECE_COUNT: i32 = 7;

/** The host writes these in the order of their fields. */
@unmanaged
export class Shape {
  /** The fewest turns that look the same. */
  look: i32;
  width: i32;
  centreX: i32;
  centreY: i32;
  /** A mask for each of four columns. */
  columns: v128;
  /** An x and a y for each of four cells. */
  cellsFrom0: v128;
  cellsFrom2: v128;

  get height(): i32 {
    return 32 - clz(this.column(0) | this.column(1) | this.column(2) | this.column(3));
  }

  column(dx: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * dx, offsetof<Shape>('columns'));
  }

  cellX(cell: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * cell, offsetof<Shape>('cellsFrom0'));
  }

  cellY(cell: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * cell + 4, offsetof<Shape>('cellsFrom0'));
  }

  /** How far an attempt moves the piece as it turns into this shape. */
  kickX(direction: i32, attempt: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * (HALF_TURN_KICKS * direction + attempt), offsetof<Shape>());
  }

  kickY(direction: i32, attempt: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * (HALF_TURN_KICKS * direction + attempt) + 4, offsetof<Shape>());
  }
}

const SHAPE_BYTES: i32 = offsetof<Shape>() + 3 * HALF_TURN_KICKS * 8;

export const SHAPES: usize = memory.data(PIECE_COUNT * TURNS * SHAPE_BYTES, 16);

/** In the order of PIECES in the game. */
export enum Piece {
  I,
  O,
  T,
}

export function shapeOf(piece: Piece, turns: i32): Shape {
  return changetype<Shape>(SHAPES + (TURNS * piece + turns) * SHAPE_BYTES);
}
