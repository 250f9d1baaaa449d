// The `Stack` of ../../../nes/stack.ts for eight boards at once, one in each 16-bit lane of a vector.
import { BOARDS_BYTES, Boards, WIDTH } from '../four-boards';

export const STACKS: i32 = 8;
export const WELL: i32 = WIDTH - 1;

/** The lowest 16 rows of each column, the same with its holes filled, and its whole height. */
export const cells: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));
export const outlines: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));
export const heights: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));

heights.setColumn(-1, splat(i16.MAX_VALUE));

const MANTISSA_BITS: i32 = 23;
const EXPONENT_BIAS: i32 = 127;

export function splat(value: i32): v128 {
  return i16x8.splat(<i16>value);
}

/** Gives how far each value lies above its limit, for values and limits that are not negative. */
export function excess(values: v128, limits: v128): v128 {
  return i16x8.sub_sat_u(values, limits);
}

export function sumOfBytes(counts: v128): v128 {
  return i16x8.extadd_pairwise_i8x16_u(counts);
}

export function countBits(masks: v128): v128 {
  return sumOfBytes(i8x16.popcnt(masks));
}

/** Counts one more in each lane in which a comparison holds. */
export function countIf(counts: v128, holds: v128): v128 {
  return i16x8.sub(counts, holds);
}

/** Multiplies values that are not negative, and divides by a power of two. */
export function scaled(a: v128, b: v128, bits: i32): v128 {
  return i16x8.shr_u(i16x8.mul(a, b), bits);
}

function exponentOf(column: v128): v128 {
  return i32x4.shr_u(f32x4.convert_i32x4_s(column), MANTISSA_BITS);
}

/** Takes the columns of two groups of four boards, and returns the volumes of their stacks. */
export function readStacks(first: Boards, second: Boards): v128 {
  const lowRows = i32x4.splat(0xffff);
  const bias = splat(EXPONENT_BIAS - 1);
  // A lane's low byte has the rows from 0, and its high byte those from 8. Each looks up its mask by how many of them it has.
  const masks = i8x16(0, 1, 3, 7, 15, 31, 63, 127, -1, -1, -1, -1, -1, -1, -1, -1);
  const firstRows = splat(0x0800);
  const byteRows = i8x16.splat(8);
  let volume = splat(0);
  for (let x = 0; x < WIDTH; x++) {
    const a = first.column(x);
    const b = second.column(x);
    const height = excess(i16x8.narrow_i32x4_u(exponentOf(a), exponentOf(b)), bias);
    const inBytes = i8x16.sub_sat_u(v128.or(height, i16x8.shl(height, 8)), firstRows);
    cells.setColumn(x, i16x8.narrow_i32x4_u(v128.and(a, lowRows), v128.and(b, lowRows)));
    outlines.setColumn(x, i8x16.swizzle(masks, i8x16.min_u(inBytes, byteRows)));
    heights.setColumn(x, height);
    volume = i16x8.add(volume, height);
  }
  return i16x8.sub(volume, heights.column(WELL));
}
