// STACK_FEATURES of ../../../nes/features.ts, for eight boards.
import { Boards } from '../four-boards';
import { SPAWN_X } from './moves';
import {
  cells,
  countBits,
  countIf,
  excess,
  heights,
  outlines,
  readStacks,
  scaled,
  splat,
  sumOfBytes,
  WELL,
} from './stacks';
import { outlook } from './tables';
import { Feature, note, storeCosts } from './weights';

function fullnessOfFour(sixteenths: v128, full: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.div(f32x4.convert_i32x4_s(sixteenths), full));
}

/** This cap must equal `FULLNESS.most` in ../../../nes/stack.ts. */
const MOST_FULLNESS: i32 = 24;

/** The quotient of such small whole numbers is exact enough in a float to be rounded down. */
function fullnessOf(volume: v128): v128 {
  const full = f32x4.convert_i32x4_s(i32x4.splat(WELL * outlook.scareLine));
  const sixteenths = i16x8.shl(volume, 4);
  const low = fullnessOfFour(i32x4.extend_low_i16x8_u(sixteenths), full);
  const high = fullnessOfFour(i32x4.extend_high_i16x8_u(sixteenths), full);
  return i16x8.min_s(i16x8.narrow_i32x4_u(low, high), splat(MOST_FULLNESS));
}

/** Returns the rows that cover a hole. */
function noteHoles(): v128 {
  let holeBytes = splat(0);
  let cover = holeBytes;
  for (let x = 0; x < WELL; x++) {
    const column = cells.column(x);
    const holes = v128.xor(outlines.column(x), column);
    holeBytes = i8x16.add(holeBytes, i8x16.popcnt(holes));
    cover = v128.or(cover, v128.and(column, v128.or(holes, i16x8.neg(holes))));
  }
  note(Feature.Holes, sumOfBytes(holeBytes));
  return cover;
}

function noteWell(cover: v128, danger: v128): void {
  const toDig = v128.or(cover, cells.column(WELL));
  let digBytes = splat(0);
  let full = splat(-1);
  for (let x = 0; x < WELL; x++) {
    digBytes = i8x16.add(digBytes, i8x16.popcnt(v128.andnot(toDig, outlines.column(x))));
    full = v128.and(full, cells.column(x));
  }
  // A carry runs up through the full rows that lie just above the well's floor.
  const floor = outlines.column(WELL);
  const run = v128.andnot(v128.andnot(full, floor), i16x8.add(v128.or(full, floor), splat(1)));
  const readyRows = i16x8.min_s(countBits(run), splat(4));
  const ready = i16x8.shr_u(readyRows, 2);
  note(Feature.WellCells, countBits(cells.column(WELL)));
  note(Feature.CellsToDig, sumOfBytes(digBytes));
  note(Feature.ReadyRows, readyRows);
  note(Feature.ReadyWhenHigh, i16x8.mul(ready, danger));
}

function noteSteps(): void {
  const one = splat(1);
  const two = splat(2);
  let steps = splat(0);
  let cliffs = steps;
  let deep = steps;
  let shallow = steps;
  for (let x = 0; x < WELL - 1; x++) {
    const height = heights.column(x);
    const size = i16x8.abs(i16x8.sub(heights.beside(x, 1), height));
    const depth = excess(i16x8.min_s(heights.beside(x, -1), heights.beside(x, 1)), height);
    steps = i16x8.add(steps, i16x8.min_s(size, i16x8.add(one, two)));
    cliffs = i16x8.add(cliffs, excess(size, two));
    deep = i16x8.add(deep, i16x8.shr_u(i16x8.add(depth, one), 2));
    shallow = countIf(shallow, i16x8.eq(depth, two));
  }
  note(Feature.Steps, steps);
  note(Feature.Cliffs, cliffs);
  note(Feature.DeepPits, deep);
  note(Feature.ShallowPits, shallow);
}

function noteFits(): void {
  const zero = splat(0);
  const one = splat(1);
  let pairs = zero;
  let sFits = zero;
  let zFits = zero;
  let wasLevel = zero;
  let wasDown = zero;
  for (let x = 0; x < WELL - 1; x++) {
    const step = i16x8.sub(heights.beside(x, 1), heights.column(x));
    const isLevel = i16x8.eq(step, zero);
    const isUp = i16x8.eq(step, one);
    const isDown = i16x8.eq(i16x8.add(step, one), zero);
    pairs = countIf(pairs, isLevel);
    sFits = v128.or(sFits, v128.or(isDown, v128.and(wasLevel, isUp)));
    zFits = v128.or(zFits, v128.or(isUp, v128.and(wasDown, isLevel)));
    wasLevel = isLevel;
    wasDown = isDown;
  }
  note(Feature.NoSkewFit, i16x8.add(i16x8.add(sFits, zFits), splat(2)));
  note(Feature.MissingPairs, excess(splat(3), pairs));
}

/** Gives the most that any of so many columns to one side of the spawn rises above its clearance, plus `margin`, or else 0. */
function missOf(way: i32, columns: i32, margin: i32): v128 {
  let miss = splat(0);
  for (let taps = 1; taps <= columns; taps++)
    miss = i16x8.max_s(miss, i16x8.sub(heights.column(SPAWN_X + way * taps), splat(outlook.clearance(taps) - margin)));
  return miss;
}

function leftBlocked(): v128 {
  let highest = heights.column(1);
  for (let x = 2; x < SPAWN_X; x++) highest = i16x8.max_s(highest, heights.column(x));
  return i16x8.mul(excess(highest, heights.column(0)), i16x8.min_s(missOf(-1, 4, 2), splat(4)));
}

function noteHeight(volume: v128, fullness: v128, danger: v128): void {
  const edge = heights.column(WELL - 1);
  const nine = splat(WELL);
  let edgeCells = splat(0);
  let spread = edgeCells;
  let toTheLeft = edgeCells;
  let moment = edgeCells;
  for (let x = 0; x < WELL; x++) {
    const height = heights.column(x);
    edgeCells = i16x8.add(edgeCells, excess(edge, height));
    spread = i16x8.add(spread, i16x8.abs(i16x8.sub(i16x8.mul(height, nine), volume)));
    toTheLeft = i16x8.add(toTheLeft, height);
    moment = i16x8.add(moment, toTheLeft);
  }
  // The moment counts column x nine less x times, and the slope four less x times.
  const slope = i16x8.sub(moment, i16x8.mul(volume, splat(5)));
  const near = missOf(1, 3, 4);
  const high = i16x8.max_s(i16x8.sub(volume, splat(WELL * (outlook.scareLine - 6))), splat(0));
  const highStack = scaled(high, high, 6);
  note(Feature.LeftBlocked, leftBlocked());
  note(Feature.NearMiss, i16x8.mul(near, near));
  note(Feature.HighStack, highStack);
  note(Feature.HighWhenEarly, scaled(highStack, splat(outlook.stake), 4));
  note(Feature.LowLeft, scaled(excess(volume, i16x8.mul(heights.column(0), nine)), fullness, 6));
  note(Feature.EdgeCells, scaled(edgeCells, danger, 4));
  note(Feature.Slope, i16x8.shr_s(i16x8.mul(slope, fullness), 4));
  note(Feature.Spread, i16x8.shr_u(spread, 3));
}

/** Writes the costs of two groups of four boards. */
export function storeStackCosts(first: Boards, second: Boards, address: usize): void {
  const volume = readStacks(first, second);
  const fullness = fullnessOf(volume);
  const danger = scaled(fullness, fullness, 4);
  noteWell(noteHoles(), danger);
  noteSteps();
  noteFits();
  noteHeight(volume, fullness, danger);
  storeCosts(address);
}
