// Scores height, bumpiness and holes from column heights alone, for all ten columns at once in byte lanes.
//
// holes = height - filled cells, so a board costs (wHeight + wHoles) × height + wBumpiness × bumpiness, less
// wHoles for each cell. Every plan adds the same cells, so they matter only as lines take them away.
import { Board } from './board';
import {
  distance,
  EXPONENT_BIAS,
  exponents,
  laneNumbers,
  lanesBelow,
  minOfBytes,
  minOfWords,
  nextLane,
  previousLane,
  sumOfWords,
  weighBytes,
} from './lanes';
import { Piece, Profile, Shape } from './shapes';
import { boardHeight, Feature, NO_MOVE, WIDTH, weight, weightLanes } from './state';

/** Fixed for a chunk. Loading a vector is cheaper than building it again. */
@unmanaged
class Constants {
  riseWeight: v128;
  /** The magnitudes of the rise and bumpiness weights, alternating in 16-bit lanes. */
  pairWeights: v128;
  /** All ones under a negative weight. Flipping those bytes makes 255 the worst value under any weights. */
  riseFlip: v128;
  bumpFlip: v128;
  ceiling: v128;
  one: v128;
  stepLanes: v128;
  beyondWall: v128;
  exponentBias: v128;
  /** Takes back what the flips and the bias of the bumpiness bytes add to a cost. */
  offset: i32;
}

/** What a piece of one width hides, for each column that it may start in. */
@unmanaged
class Footprint {
  heights: v128;
  steps: v128;
  leftNeighbour: v128;
  rightNeighbour: v128;
}

const BUMP_BIAS: i32 = 128;
const FOOTPRINTS: usize = memory.data(4 * offsetof<Footprint>(), 16);
const HEIGHTS: usize = memory.data(16, 16);
const constants: Constants = changetype<Constants>(memory.data(offsetof<Constants>(), 16));

function riseWeight(): i32 {
  return weight(Feature.Height) + weight(Feature.Holes);
}

export function prepareSurface(): void {
  const rise = riseWeight();
  const bump = weight(Feature.Bumpiness);
  constants.riseWeight = i16x8.splat(<i16>rise);
  constants.pairWeights = i32x4.splat(abs(rise) | (abs(bump) << 16));
  constants.riseFlip = i8x16.splat(rise < 0 ? -1 : 0);
  constants.bumpFlip = i8x16.splat((bump < 0 ? -1 : 0) ^ <i8>BUMP_BIAS);
  constants.offset = 255 * (min(rise, 0) + min(bump, 0)) - BUMP_BIAS * bump;
  constants.ceiling = i8x16.splat(<i8>boardHeight());
  constants.one = i8x16.splat(1);
  constants.beyondWall = v128.not(lanesBelow(WIDTH));
  constants.stepLanes = lanesBelow(WIDTH - 1);
  constants.exponentBias = v128.or(i8x16.splat(<i8>EXPONENT_BIAS), constants.beyondWall);
}

/** Ten height bytes, then zeros. */
export function heightsOf(board: Board): v128 {
  const east = exponents(board.east);
  const biased = i8x16.narrow_i16x8_u(
    i16x8.narrow_i32x4_s(exponents(board.west), exponents(board.middle)),
    i16x8.narrow_i32x4_s(east, east),
  );
  return i8x16.sub_sat_u(biased, constants.exponentBias);
}

function stepsOf(heights: v128): v128 {
  return v128.and(distance(heights, nextLane(heights)), constants.stepLanes);
}

export function surfaceCost(heights: v128): i32 {
  const bumpiness = weighBytes(stepsOf(heights), weightLanes(Feature.Bumpiness));
  return sumOfWords(i32x4.add(weighBytes(heights, constants.riseWeight), bumpiness));
}

export function clearingCost(fullRows: i32): i32 {
  return (weight(Feature.Holes) * WIDTH + weight(Feature.Lines)) * popcnt(fullRows);
}

/** For each of the lowest sixteen rows, the cells that are open to the sky; many where there is none to fill. */
export function openCells(heights: v128): v128 {
  v128.store(HEIGHTS, heights);
  const rows = laneNumbers();
  let open = i8x16.splat(<i8>WIDTH);
  for (let x = 0; x < WIDTH; x += 2) {
    open = i8x16.add(open, i8x16.gt_s(v128.load8_splat(HEIGHTS + x), rows));
    open = i8x16.add(open, i8x16.gt_s(v128.load8_splat(HEIGHTS + x, 1), rows));
  }
  return v128.or(open, v128.and(i8x16.eq(open, i8x16.splat(0)), i8x16.splat(64)));
}

/** A bit for each of the lowest columns. */
export function lowestColumns(heights: v128): i32 {
  const walled = v128.or(heights, constants.beyondWall);
  return i8x16.bitmask(i8x16.eq(walled, minOfBytes(walled)));
}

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

export function legalLanes(profile: Profile, y: v128): v128 {
  return i8x16.le_s(i8x16.add(y, profile.reach), constants.ceiling);
}

/**
 * The moves that are sure to clear nothing, because each of their rows has more open cells than they bring.
 * Rows beyond the sixteenth read as 0, so a move that reaches them is never sure.
 */
export function quietLanes(open: v128, profile: Profile, y: v128): v128 {
  const second = i8x16.add(y, constants.one);
  const third = i8x16.add(second, constants.one);
  const fourth = i8x16.add(third, constants.one);
  return v128.and(
    v128.and(i8x16.gt_s(i8x16.swizzle(open, y), profile.row0), i8x16.gt_s(i8x16.swizzle(open, second), profile.row1)),
    v128.and(
      i8x16.gt_s(i8x16.swizzle(open, third), profile.row2),
      i8x16.gt_s(i8x16.swizzle(open, fourth), profile.row3),
    ),
  );
}

function footprint(width: i32): Footprint {
  return changetype<Footprint>(FOOTPRINTS + (width - 1) * offsetof<Footprint>());
}

function measureFootprints(heights: v128): void {
  let column = heights;
  let step = stepsOf(heights);
  let hiddenHeights = i8x16.splat(0);
  let hiddenSteps = previousLane(step);
  for (let width = 1; width <= 4; width++) {
    const hidden = footprint(width);
    hidden.heights = hiddenHeights = i8x16.add(hiddenHeights, column);
    hidden.steps = hiddenSteps = i8x16.add(hiddenSteps, step);
    hidden.leftNeighbour = previousLane(heights);
    hidden.rightNeighbour = column = nextLane(column);
    step = nextLane(step);
  }
}

/**
 * The least that a quiet move adds to the cost, or NO_MOVE if no move is quiet.
 * A move is quiet if `quietLanes` says so, or if it misses `keyColumn`, which every full row would need.
 */
export function cheapestQuietMove(heights: v128, open: v128, keyColumn: i32, piece: Piece): i32 {
  measureFootprints(heights);
  const keyOffsets = i8x16.sub(i8x16.splat(<i8>keyColumn), laneNumbers());
  let cheapest = i32x4.splat(NO_MOVE);
  let found = 0;
  for (let shape = piece.first; shape !== piece.end; shape = shape.next) {
    const hidden = footprint(shape.width);
    const y = landingRows(heights, shape);
    const missesKey = i8x16.ge_u(keyOffsets, i8x16.splat(<i8>shape.width));
    const quiet = v128.and(legalLanes(shape, y), v128.or(missesKey, quietLanes(open, shape, y)));
    found |= i8x16.bitmask(quiet);

    const rise = i8x16.sub(i8x16.add(i16x8.mul(y, shape.widthLanes), shape.topSum), hidden.heights);
    const leftStep = v128.and(distance(i8x16.add(y, shape.leftTop), hidden.leftNeighbour), shape.hasLeftNeighbour);
    const rightStep = v128.and(distance(i8x16.add(y, shape.rightTop), hidden.rightNeighbour), shape.hasRightNeighbour);
    const bump = i8x16.add(i8x16.add(leftStep, rightStep), i8x16.sub(shape.innerBumpiness, hidden.steps));

    const excluded = v128.not(quiet);
    const rises = v128.or(v128.xor(rise, constants.riseFlip), excluded);
    const bumps = v128.or(v128.xor(bump, constants.bumpFlip), excluded);
    cheapest = i32x4.min_s(cheapest, cheapestPairs(rises, bumps));
  }
  return found === 0 ? NO_MOVE : minOfWords(cheapest) + constants.offset;
}

/** Weighs twelve (rise, bump) pairs with three dot products, and keeps the least in each lane. */
function cheapestPairs(rises: v128, bumps: v128): v128 {
  const low = i8x16.shuffle(rises, bumps, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
  const high = i8x16.shuffle(rises, bumps, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
  const weights = constants.pairWeights;
  return i32x4.min_s(
    i32x4.min_s(
      i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(low), weights),
      i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(low), weights),
    ),
    i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(high), weights),
  );
}

/**
 * No quiet move of the piece adds less than this. It adds four cells and smooths by `piece.smoothing` at most;
 * each hole that it makes can smooth by 2 more, which must not pay for the hole.
 */
export function quietMoveBound(piece: Piece): i32 {
  const bump = weight(Feature.Bumpiness);
  return bump >= 0 && riseWeight() >= 2 * bump ? 4 * riseWeight() - bump * piece.smoothing : -(1 << 30);
}
