// A board's holes, to go with its outline. No branches: how many columns have one cannot be foreseen.
import { Board } from './board';
import { narrow, orOfWords } from './lanes';
import { constants, heightsOfColumns } from './outline';

/**
 * Of four columns. A float's exponent alone is the top cell's bit. Adding 2²³ − 1 to that leaves the bits
 * below it in the mantissa.
 */
function holesOf(columns: v128): v128 {
  const top = v128.and(f32x4.convert_i32x4_s(v128.or(columns, constants.floorCell)), constants.exponentBits);
  return v128.andnot(f32x4.add(top, constants.fullMantissa), v128.or(columns, constants.exponentBits));
}

function countIn(columns: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(i8x16.popcnt(columns)));
}

@unmanaged
class Holes {
  private west: v128;
  private middle: v128;
  private east: v128;
  /** The height of each column's highest hole. */
  tops: v128;
  /** A bit for each row that has one. */
  rows: i32;

  take(board: Board): void {
    const west = holesOf(board.west);
    const middle = holesOf(board.middle);
    const east = holesOf(board.east);
    this.west = west;
    this.middle = middle;
    this.east = east;
    this.tops = heightsOfColumns(west, middle, east);
    this.rows = orOfWords(v128.or(v128.or(west, middle), east));
  }

  get counts(): v128 {
    return v128.and(narrow(countIn(this.west), countIn(this.middle), countIn(this.east)), constants.columnLanes);
  }
}

export const holes: Holes = changetype<Holes>(memory.data(offsetof<Holes>(), 16));
