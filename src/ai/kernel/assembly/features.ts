// The features, as weighted terms that each look at one, two or three neighbouring columns.
// A vector holds four columns, one in each 32-bit lane, and yields four costs.
import { EXPONENT_BIAS, exponents, weighBytes } from './lanes';
import { columnHeight, Shape } from './shapes';
import { Feature, weight, weightLanes } from './state';

/** Fixed for a chunk. Loading a vector is cheaper than building it again. */
@unmanaged
class Constants {
  one: v128;
  exponentBias: v128;
  exponentBits: v128;
  /** Added to the float 2^n, this leaves n ones in the mantissa. */
  mantissaOnes: v128;
  mantissaBits: v128;
  stepBias: v128;
  stepBitTable: v128;
}

const constants: Constants = changetype<Constants>(memory.data(offsetof<Constants>(), 16));

export function prepareFeatures(): void {
  constants.one = i32x4.splat(1);
  constants.exponentBias = i32x4.splat(EXPONENT_BIAS);
  constants.exponentBits = i32x4.splat(0x7f800000);
  constants.mantissaOnes = f32x4.splat(<f32>((1 << 23) - 1));
  constants.mantissaBits = i32x4.splat((1 << 23) - 1);
  constants.stepBias = i32x4.splat(3);
  constants.stepBitTable = i8x16(0, 1, 2, 4, 8, 16, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
}

/** For counts that fit 15 bits. */
export function weighCount(feature: Feature, counts: v128): v128 {
  return i32x4.dot_i16x8_s(counts, weightLanes(feature));
}

export function weighBits(feature: Feature, bits: v128): v128 {
  return weighBytes(i8x16.popcnt(bits), weightLanes(feature));
}

/** Each column one row higher, over a filled floor. */
function onFloor(columns: v128): v128 {
  return v128.or(i32x4.shl(columns, 1), constants.one);
}

export function columnHeights(columns: v128): v128 {
  return i16x8.sub_sat_u(exponents(columns), constants.exponentBias);
}

export function holesIn(columns: v128): v128 {
  const twoToTheHeight = v128.and(f32x4.convert_i32x4_s(onFloor(columns)), constants.exponentBits);
  const belowTop = v128.and(f32x4.add(twoToTheHeight, constants.mantissaOnes), constants.mantissaBits);
  return v128.andnot(belowTop, columns);
}

export function columnCost(columns: v128): v128 {
  const height = weighCount(Feature.Height, columnHeights(columns));
  const holes = weighBits(Feature.Holes, holesIn(columns));
  const transitions = weighBits(Feature.ColumnTransitions, v128.xor(columns, onFloor(columns)));
  const depth = weighBits(Feature.HoleDepth, v128.and(columns, i32x4.add(columns, constants.one)));
  return i32x4.add(i32x4.add(height, holes), i32x4.add(transitions, depth));
}

/** `inner` masks out the lanes in which one of the two neighbours is a wall. */
export function seamCost(left: v128, right: v128, inner: v128): v128 {
  const step = i32x4.abs(i32x4.sub(columnHeights(right), columnHeights(left)));
  const bumpiness = weighCount(Feature.Bumpiness, v128.and(step, inner));
  return i32x4.add(bumpiness, weighBits(Feature.RowTransitions, v128.xor(left, right)));
}

/** A bit for each step from -2 to 2, and none for any other. */
export function stepBits(left: v128, right: v128, inner: v128): v128 {
  const step = i32x4.sub(columnHeights(right), columnHeights(left));
  return v128.and(i8x16.swizzle(constants.stepBitTable, i32x4.add(step, constants.stepBias)), inner);
}

/** For what is counted once over the whole board: the unions of `holesIn` and of `stepBits`. */
export function unionCost(holeRows: v128, steps: v128): v128 {
  return i32x4.add(weighBits(Feature.RowsWithHoles, holeRows), weighBits(Feature.Diversity, steps));
}

export function wellCost(left: i32, column: i32, right: i32): i32 {
  let total = 0;
  for (let enclosed = left & right & ~column; enclosed !== 0; ) {
    const top = columnHeight(enclosed);
    const floor = columnHeight(column & ((1 << top) - 1));
    total += ((top - floor) * (top - floor + 1)) >> 1;
    enclosed &= (1 << floor) - 1;
  }
  return weight(Feature.Wells) * total;
}

/** 2 to the power of each lane. Multiplying by it shifts each lane by its own count, which WebAssembly cannot do. */
export function powersOfTwo(exponents: v128): v128 {
  const shifted = f32x4.add(i32x4.shl(i32x4.add(exponents, i32x4.splat(127)), 23), f32x4.splat(<f32>(1 << 23)));
  return v128.and(shifted, i32x4.splat((1 << 23) - 1));
}

/** Twice the cost of the move itself, because a landing height can end in a half. */
export function doubledMoveCost(shape: Shape, y: i32, fullRows: i32): i32 {
  const landing = weight(Feature.LandingHeight) * (2 * y + shape.height - 1);
  if (fullRows === 0) return landing;
  let ownCells = 0;
  for (let dx = 0; dx < shape.width; dx++) ownCells += popcnt((shape.column(dx) << y) & fullRows);
  const lines = popcnt(fullRows);
  const forEachLine = weight(Feature.ErodedCells) * ownCells + weight(Feature.Lines);
  return landing + 2 * (lines * forEachLine + weight(Feature.Singles + lines - 1));
}

/** `doubledMoveCost` for four moves that clear nothing. */
export function doubledQuietMoveCost(shape: Shape, y: v128): v128 {
  return weighCount(Feature.LandingHeight, i32x4.add(i32x4.shl(y, 1), i32x4.splat(shape.height - 1)));
}
