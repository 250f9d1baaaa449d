// The pieces and their kicks, as the host describes them. A position is the corner of a piece's bounding box.

export const TURNS: i32 = 4;
export const KICKS: i32 = 5;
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

  column(dx: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * dx, offsetof<Shape>('columns'));
  }

  cellX(cell: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * cell, offsetof<Shape>('cellsFrom0'));
  }

  cellY(cell: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * cell + 4, offsetof<Shape>('cellsFrom0'));
  }

  /** How far an attempt moves the piece as it turns into this shape. Direction 0 is clockwise, and 1 anticlockwise. */
  kickX(direction: i32, attempt: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * (KICKS * direction + attempt), offsetof<Shape>());
  }

  kickY(direction: i32, attempt: i32): i32 {
    return load<i32>(changetype<usize>(this) + 8 * (KICKS * direction + attempt) + 4, offsetof<Shape>());
  }
}

const SHAPE_BYTES: i32 = offsetof<Shape>() + 2 * KICKS * 8;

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
