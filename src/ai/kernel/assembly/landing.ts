// Where pieces come to rest on an outline, for up to sixteen moves at once.
import { nextLane, nextLaneOrZero, splat } from './lanes';
import { constants } from './outline';
import { Profile, Shape } from './shapes';
import { ceiling } from './state';

/** Takes the heights under each of the piece's four columns. */
function restOn(profile: Profile, first: v128, second: v128, third: v128, fourth: v128): v128 {
  return i8x16.max_u(
    i8x16.max_u(i8x16.sub_sat_u(first, profile.bottom0), i8x16.sub_sat_u(second, profile.bottom1)),
    i8x16.max_u(i8x16.sub_sat_u(third, profile.bottom2), i8x16.sub_sat_u(fourth, profile.bottom3)),
  );
}

export function landingRows(heights: v128, shape: Shape): v128 {
  const second = nextLane(heights);
  const third = nextLane(second);
  return restOn(shape, heights, second, third, nextLane(third));
}

/** `landingRows` for moves that start in the given columns. */
export function landingRowsAt(heights: v128, profile: Profile, x: v128): v128 {
  const second = nextLane(heights);
  const third = nextLane(second);
  const fourth = nextLane(third);
  return restOn(
    profile,
    i8x16.swizzle(heights, x),
    i8x16.swizzle(second, x),
    i8x16.swizzle(third, x),
    i8x16.swizzle(fourth, x),
  );
}

export function legalLanes(reach: v128, y: v128): v128 {
  return i8x16.le_s(i8x16.add(y, reach), ceiling());
}

/**
 * Packs the open cells of two rows in each byte: the row's own in the lower half, and the next row's in the upper.
 * A half holds 7 more than the count, so its highest bit goes when the row is full. Rows with none, or over 8, count as 8.
 */
export function gapsOf(open: v128): v128 {
  const halves = i8x16.add(i8x16.min_u(i8x16.sub(open, constants.one), constants.seven), constants.seven);
  const biased = i8x16.add(halves, constants.one);
  return v128.or(biased, i16x8.shl(nextLaneOrZero(biased), 4));
}

/**
 * The moves that are sure to clear nothing, the *quiet* ones: each of their rows has more open cells than they bring.
 * Rows beyond the sixteenth read as 0, so a move that reaches them is never sure.
 */
export function quietLanes(gaps: v128, profile: Profile, y: v128): v128 {
  const lower = i8x16.sub_sat_u(i8x16.swizzle(gaps, y), profile.lowerRows);
  const upper = i8x16.sub_sat_u(i8x16.swizzle(gaps, i8x16.add(y, constants.two)), profile.upperRows);
  const signs = constants.halfSigns;
  return i8x16.eq(v128.and(v128.and(lower, upper), signs), signs);
}

/** The moves that leave a column alone. `offsets` says how far right of each move's start it lies. */
export function missingLanes(shape: Shape, offsets: v128): v128 {
  return i8x16.ge_u(offsets, splat(shape.width));
}

export function offsetsOf(column: i32): v128 {
  return i8x16.sub(splat(column), constants.laneNumbers);
}
