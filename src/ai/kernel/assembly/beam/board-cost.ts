// ENDING_FEATURES of ../../../beam/features.ts, for four boards.

import { countBits, excessOver, heightOf, runAbove, SEEN_ROWS, splat, sumOfBytes, WIDTH } from '../four-boards';
import { fourWideCost } from './four-wide';
import { Group } from './group';
import { Garbage, Hand, partsOf } from './standing';
import { filled, fillSlots, outlines } from './t-slots';
import { Feature, weigh, weighsAny } from './weights';

const CHARGED_STREAK: i32 = 5;
const MOST_READY_ROWS: i32 = 8;
const COLUMN_BITS: i32 = 4;

/** A group of features with no weight is skipped. */
let weighsFourWide: bool = false;
let weighsSpinsAndGarbage: bool = false;

export function noteWeights(): void {
  weighsFourWide = weighsAny(Feature.FourWideRows, Feature.FourWideAttack);
  weighsSpinsAndGarbage = weighsAny(Feature.SpinRows, Feature.Streak);
}

function add(a: v128, b: v128, c: v128, d: v128): v128 {
  return i32x4.add(i32x4.add(a, b), i32x4.add(c, d));
}

function holesCost(): v128 {
  let holeBytes = splat(0);
  let shaftBytes = splat(0);
  let rows = splat(0);
  for (let x = 0; x < WIDTH; x++) {
    const column = filled.column(x);
    const holes = v128.xor(outlines.column(x), column);
    holeBytes = i8x16.add(holeBytes, i8x16.popcnt(holes));
    shaftBytes = i8x16.add(shaftBytes, i8x16.popcnt(v128.and(holes, i32x4.shr_u(column, 1))));
    rows = v128.or(rows, holes);
  }
  const cells = i32x4.add(weigh(Feature.Holes, sumOfBytes(holeBytes)), weigh(Feature.Shafts, sumOfBytes(shaftBytes)));
  return i32x4.add(cells, weigh(Feature.RowsWithHoles, countBits(rows)));
}

function spinRowsCost(): v128 {
  let overhung = splat(0);
  // These are the rows that lack at least so many cells.
  let one = splat(0);
  let two = splat(0);
  let three = splat(0);
  let four = splat(0);
  for (let x = 0; x < WIDTH; x++) {
    const column = filled.column(x);
    const shut = v128.or(column, v128.and(outlines.beside(x, -1), outlines.beside(x, 1)));
    overhung = v128.or(overhung, v128.andnot(outlines.column(x), shut));
    four = v128.or(four, v128.andnot(three, column));
    three = v128.or(three, v128.andnot(two, column));
    two = v128.or(two, v128.andnot(one, column));
    one = v128.or(one, v128.not(column));
  }
  return weigh(Feature.SpinRows, countBits(v128.andnot(overhung, four)));
}

function garbageCost(garbage: v128, height: v128): v128 {
  const waiting = partsOf(garbage, Garbage.Waiting);
  const risen = i32x4.add(partsOf(garbage, Garbage.Rows), partsOf(garbage, Garbage.Risen));
  const threat = weigh(Feature.ThreatRows, excessOver(i32x4.add(height, waiting), 15));
  return i32x4.add(threat, i32x4.add(weigh(Feature.Waiting, waiting), weigh(Feature.GarbageRows, risen)));
}

function streakCost(hands: v128): v128 {
  return weigh(Feature.Streak, i32x4.min_s(partsOf(hands, Hand.Streak), splat(CHARGED_STREAK)));
}

/** Gives the outline of the leftmost lowest column, with that column's number in the bits below it. */
function findWell(): v128 {
  let least = splat(i32.MAX_VALUE);
  for (let x = 0; x < WIDTH; x++)
    least = i32x4.min_s(least, v128.or(i32x4.shl(outlines.column(x), COLUMN_BITS), splat(x)));
  return least;
}

function rowsCost(group: Group): v128 {
  const wall = splat((1 << SEEN_ROWS) - 1);
  const least = findWell();
  const well = v128.and(least, splat((1 << COLUMN_BITS) - 1));
  let transitionBytes = i8x16.popcnt(v128.xor(wall, filled.column(WIDTH - 1)));
  let previous = wall;
  let used = splat(0);
  let ready = wall;
  for (let x = 0; x < WIDTH; x++) {
    const column = filled.column(x);
    transitionBytes = i8x16.add(transitionBytes, i8x16.popcnt(v128.xor(previous, column)));
    previous = column;
    used = v128.or(used, column);
    ready = v128.and(ready, v128.or(column, i32x4.eq(well, splat(x))));
  }
  const readyRows = countBits(runAbove(i32x4.shr_u(least, COLUMN_BITS), ready));
  const height = i32x4.add(heightOf(used), partsOf(group.garbages, Garbage.Risen));
  const cost = add(
    weigh(Feature.RowTransitions, sumOfBytes(transitionBytes)),
    weigh(Feature.ReadyRows, i32x4.min_s(readyRows, splat(MOST_READY_ROWS))),
    weigh(Feature.RowsOver10, excessOver(height, 10)),
    weigh(Feature.RowsOver15, excessOver(height, 15)),
  );
  return weighsSpinsAndGarbage
    ? add(cost, garbageCost(group.garbages, height), streakCost(group.hands), spinRowsCost())
    : cost;
}

export function boardCost(group: Group): v128 {
  const slots = fillSlots(group.boards);
  const combos = partsOf(group.hands, Hand.Combo);
  const cost = add(slots, holesCost(), rowsCost(group), weigh(Feature.Combo, combos));
  return weighsFourWide ? i32x4.add(cost, fourWideCost(combos)) : cost;
}
