// The features that are not sums over neighbouring columns, or are rarely used. They are taken on four whole boards
// at once, one in each 32-bit lane, and only if one of them has a weight.
import { Board } from './board';
import { columnHeights, holesIn, powersOfTwo, weighBits, weighCount } from './features';
import { weighBytes } from './lanes';
import { Shape } from './shapes';
import { Feature, WIDTH, weighsAny, weight, weightLanes } from './state';

const COLUMNS: usize = memory.data(16 * WIDTH, 16);
/** The rows whose number, from 1, has a 16, an 8, a 4, a 2 and a 1 in binary. */
const ROWS_WITH_DIGIT: usize = memory.data<i32>([0x3f8000, 0x7f80, 0x387878, 0x266666, 0x155555]);
/** Above any column. */
const WALL: i32 = 64;

function columns(x: i32): v128 {
  return v128.load(COLUMNS + 16 * x);
}

export function wholeBoardWeighs(): bool {
  return weighsAny(Feature.MaxHeight, Feature.TetrisReady);
}

function tetrisReadyCost(lowest: v128): v128 {
  let oneGap = i32x4.splat(0);
  let twoGaps = oneGap;
  for (let x = 0; x < WIDTH; x++) {
    twoGaps = v128.or(twoGaps, v128.andnot(oneGap, columns(x)));
    oneGap = v128.or(oneGap, v128.not(columns(x)));
  }
  const floor = powersOfTwo(lowest);
  const fourRows = i32x4.sub(i32x4.shl(floor, 4), floor);
  // Adding the floor's bit carries through the unbroken rows above it, and clears them.
  const ready = v128.andnot(fourRows, twoGaps);
  return weighBits(Feature.TetrisReady, v128.andnot(ready, i32x4.add(ready, floor)));
}

function outlineCost(): v128 {
  const zero = i32x4.splat(0);
  let left = i32x4.splat(WALL);
  let here = columnHeights(columns(0));
  let lowest = left;
  let highest = zero;
  let depths = zero;
  let deepest = zero;
  let deepWells = zero;
  for (let x = 0; x < WIDTH; x++) {
    const right = x + 1 < WIDTH ? columnHeights(columns(x + 1)) : i32x4.splat(WALL);
    const depth = i16x8.sub_sat_u(i32x4.min_s(left, right), here);
    lowest = i32x4.min_s(lowest, here);
    highest = i32x4.max_s(highest, here);
    depths = i32x4.add(depths, depth);
    deepest = i32x4.max_s(deepest, depth);
    deepWells = i32x4.sub(deepWells, i32x4.ge_s(depth, i32x4.splat(3)));
    left = here;
    here = right;
  }
  let cost = i32x4.add(
    weighCount(Feature.MaxHeight, highest),
    weighCount(Feature.HeightRange, i32x4.sub(highest, lowest)),
  );
  cost = i32x4.add(cost, i32x4.add(weighCount(Feature.WellDepth, depths), weighCount(Feature.MaxWell, deepest)));
  cost = i32x4.add(cost, weighCount(Feature.DeepWells, deepWells));
  return weight(Feature.TetrisReady) === 0 ? cost : i32x4.add(cost, tetrisReadyCost(lowest));
}

/** Counts the cells once for each binary digit of their row's number, the highest digit first. */
function weightedCellsCost(): v128 {
  let cost = i32x4.splat(0);
  for (let digit = 0; digit < 5; digit++) {
    const rows = v128.load32_splat(ROWS_WITH_DIGIT + 4 * digit);
    let counts = i32x4.splat(0);
    for (let x = 0; x < WIDTH; x++) counts = i8x16.add(counts, i8x16.popcnt(v128.and(columns(x), rows)));
    cost = i32x4.add(i32x4.shl(cost, 1), weighBytes(counts, weightLanes(Feature.WeightedCells)));
  }
  return cost;
}

function holeBurialCost(): v128 {
  let cost = i32x4.splat(0);
  for (let x = 0; x < WIDTH; x++) {
    for (let holes = holesIn(columns(x)); v128.any_true(holes); ) {
      const fromLowestHole = v128.or(holes, i32x4.neg(holes));
      cost = i32x4.add(cost, weighBits(Feature.HoleBurial, v128.and(columns(x), fromLowestHole)));
      holes = v128.and(holes, i32x4.shl(fromLowestHole, 1));
    }
  }
  return cost;
}

function totalCost(): v128 {
  let cost = outlineCost();
  if (weight(Feature.WeightedCells) !== 0) cost = i32x4.add(cost, weightedCellsCost());
  if (weight(Feature.HoleBurial) !== 0) cost = i32x4.add(cost, holeBurialCost());
  return cost;
}

export function wholeBoardCost(board: Board): i32 {
  for (let x = 0; x < WIDTH; x++) v128.store(COLUMNS + 16 * x, i32x4.splat(board.column(x)));
  return i32x4.extract_lane(totalCost(), 0);
}

/** After a shape that clears nothing has landed in each of columns `first` to `first` + 3, in rows `y`. */
export function wholeBoardCosts(board: Board, shape: Shape, first: i32, y: v128): v128 {
  const lift = powersOfTwo(y);
  for (let x = 0; x < WIDTH; x++) v128.store(COLUMNS + 16 * x, i32x4.splat(board.column(x)));
  for (let x = first, end = min(first + shape.width + 3, WIDTH); x < end; x++) {
    const backwards = shape.columns(x - first - 3);
    const piece = i32x4.mul(lift, i32x4.shuffle(backwards, backwards, 3, 2, 1, 0));
    v128.store(COLUMNS + 16 * x, v128.or(columns(x), piece));
  }
  return totalCost();
}
