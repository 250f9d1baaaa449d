// Four boards at once, one in each lane of a vector. A column is a bit mask, with bit 0 as the bottom row.

export const WIDTH: i32 = 10;
export const LANES: i32 = 4;
/** The beam search sees this many rows, as `SEEN_ROWS` in ../../beam/features.ts says. */
export const SEEN_ROWS: i32 = 24;
/** The walls on each side that a T-slot's pattern may look at. */
const MARGIN: i32 = 2;
export const BOARDS_BYTES: i32 = 16 * (WIDTH + 2 * MARGIN);

const MANTISSA_BITS: i32 = 23;
const EXPONENT_BIAS: i32 = 127;

export function splat(value: i32): v128 {
  return i32x4.splat(value);
}

export function isZero(masks: v128): v128 {
  return i32x4.eq(masks, splat(0));
}

/** For values under 2¹⁶. */
export function excessOver(values: v128, limit: i32): v128 {
  return i16x8.sub_sat_u(values, splat(limit));
}

/** Of the `rows`, the unbroken run that starts just above those `below`: a carry runs up through it. */
export function runAbove(below: v128, rows: v128): v128 {
  return v128.andnot(v128.andnot(rows, below), i32x4.add(v128.or(rows, below), splat(1)));
}

/** Adds up what `i8x16.popcnt` has counted in the bytes of each lane. */
export function sumOfBytes(counts: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(counts));
}

export function countBits(masks: v128): v128 {
  return sumOfBytes(i8x16.popcnt(masks));
}

/** By the exponent of a float, which is exact for the 24 rows that the search sees. */
export function heightOf(column: v128): v128 {
  const exponent = i32x4.shr_u(f32x4.convert_i32x4_s(column), MANTISSA_BITS);
  return excessOver(exponent, EXPONENT_BIAS - 1);
}

/** The column with its holes filled. */
export function outlineOf(column: v128): v128 {
  let filled = v128.or(column, i32x4.shr_u(column, 1));
  filled = v128.or(filled, i32x4.shr_u(filled, 2));
  filled = v128.or(filled, i32x4.shr_u(filled, 4));
  filled = v128.or(filled, i32x4.shr_u(filled, 8));
  return v128.or(filled, i32x4.shr_u(filled, 16));
}

/** Ten columns of four boards, between walls. */
@unmanaged
export class Boards {
  column(x: i32): v128 {
    return this.beside(x, 0);
  }

  /** A constant `dx` folds into the offset of the load, as it would not if it were added to x. */
  beside(x: i32, dx: i32): v128 {
    return v128.load(changetype<usize>(this) + 16 * (dx + MARGIN) + 16 * x);
  }

  setColumn(x: i32, masks: v128): void {
    v128.store(changetype<usize>(this) + 16 * MARGIN + 16 * x, masks);
  }

  columnIn(lane: i32, x: i32): i32 {
    return load<i32>(changetype<usize>(this) + 16 * x + 4 * lane, 16 * MARGIN);
  }

  addCells(lane: i32, x: i32, cells: i32): void {
    store<i32>(changetype<usize>(this) + 16 * x + 4 * lane, this.columnIn(lane, x) | cells, 16 * MARGIN);
  }

  raiseWalls(): void {
    for (let out = 1; out <= MARGIN; out++) {
      this.setColumn(-out, splat(-1));
      this.setColumn(WIDTH - 1 + out, splat(-1));
    }
  }

  fullRows(): v128 {
    let full = this.column(0);
    for (let x = 1; x < WIDTH; x++) full = v128.and(full, this.column(x));
    return full;
  }

  removeRows(rows: v128): void {
    while (v128.any_true(rows)) {
      const lowest = v128.and(rows, i32x4.neg(rows));
      const below = i32x4.sub(lowest, splat(1));
      for (let x = 0; x < WIDTH; x++)
        this.setColumn(x, v128.bitselect(this.column(x), i32x4.shr_u(this.column(x), 1), below));
      rows = i32x4.shr_u(v128.xor(rows, lowest), 1);
    }
  }
}
