import { andOfWords } from './lanes';
import { columnHeight, Shape } from './shapes';
import { boardHeight, WIDTH } from './state';

export const BOARD_BYTES: i32 = 64;

export function fullRowsOf(west: v128, middle: v128, east: v128): i32 {
  return andOfWords(v128.and(v128.and(west, middle), i32x4.shuffle(east, east, 0, 1, 0, 1)));
}

/** Ten column bitboards in three vectors, with a wall in columns -1 and 10. */
@unmanaged
export class Board {
  westWall: v128;
  west: v128;
  middle: v128;
  /** Columns 8 and 9, the wall, and a spare lane. */
  east: v128;

  column(x: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * x, offsetof<Board>('west'));
  }

  /** Columns x and x + 1. */
  columnPair(x: i32): u64 {
    return load<u64>(changetype<usize>(this) + 4 * x, offsetof<Board>('west'));
  }

  raiseWalls(): void {
    const wall = (1 << boardHeight()) - 1;
    this.westWall = i32x4.splat(wall);
    store<i32>(changetype<usize>(this) + 4 * WIDTH, wall, offsetof<Board>('west'));
  }

  landingRow(shape: Shape, x: i32): i32 {
    let y = 0;
    for (let dx = 0; dx < shape.width; dx++) y = max(y, columnHeight(this.column(x + dx)) - ctz(shape.column(dx)));
    return y;
  }

  /** Becomes `from` with a piece added and full rows removed. Returns a bit for each of those rows. */
  place(from: Board, shape: Shape, x: i32, y: i32): i32 {
    const walled = from.east;
    const lift = i32x4.splat(1 << y);
    const cells = shape.cellsIn(x);
    let west = v128.or(from.west, i32x4.mul(cells.west, lift));
    let middle = v128.or(from.middle, i32x4.mul(cells.middle, lift));
    let east = v128.or(walled, i32x4.mul(cells.east, lift));

    const fullRows = fullRowsOf(west, middle, east);
    for (let rows = fullRows; rows !== 0; ) {
      const below = (1 << (columnHeight(rows) - 1)) - 1;
      const kept = i32x4.splat(below);
      west = v128.bitselect(west, i32x4.shr_u(west, 1), kept);
      middle = v128.bitselect(middle, i32x4.shr_u(middle, 1), kept);
      east = v128.bitselect(east, i32x4.shr_u(east, 1), kept);
      rows &= below;
    }
    this.west = west;
    this.middle = middle;
    this.east = i32x4.shuffle(east, walled, 0, 1, 6, 7);
    return fullRows;
  }
}
