// Lower bounds on what a piece's moves add to the cost of the surveyed board. Most are exact.
import { addressOfChange, changesBoundCosts, columnChanges, noteChanges } from './changes';

import { landingRows, legalLanes, missingLanes, quietLanes } from './landing';
import { firstOf, highPairs, lowPairs, minOfWords, narrow, splat } from './lanes';
import { Cells, Piece, Shape } from './shapes';
import { Feature, NO_MOVE, uses, weight } from './state';
import { surfaceCost } from './surface';
import { survey } from './survey';

/** A move's slot is 16 × its orientation + its column. */
export type Slots = u64;

const SLOT_COUNT: i32 = 64;
const FIELD_BYTES: i32 = 32;
export const ESTIMATES_BYTES: i32 = FIELD_BYTES + 5 * SLOT_COUNT;

export function shapeIn(piece: Piece, slot: i32): Shape {
  return piece.first.plus(slot >> 4);
}

function columnIn(slot: i32): i32 {
  return slot & 15;
}

export function cellsIn(piece: Piece, slot: i32, y: i32): Cells {
  return shapeIn(piece, slot).cellsIn(columnIn(slot)).raised(y);
}

export function moveIn(piece: Piece, slot: i32): i32 {
  return shapeIn(piece, slot).firstMove + columnIn(slot);
}

/** Two features in use, which one dot product weighs. */
@unmanaged
class Pair {
  weights: v128;
  first: usize;
  second: usize;
}

const PAIR_BYTES: i32 = 32;
const PAIRS: usize = memory.data((Feature.Count / 2) * PAIR_BYTES, 16);
let pairsEnd: usize = PAIRS;
let bounded: bool = false;

/** The others are 0 for a move that clears nothing, or belong to the surface's cost. */
function hasChange(feature: Feature): bool {
  return feature !== Feature.ErodedCells && feature < Feature.Lines;
}

export function prepareEstimates(): void {
  bounded = changesBoundCosts();
  pairsEnd = PAIRS;
  for (let feature = 0, count = 0; feature < Feature.Count; feature++) {
    if (!uses(feature) || !hasChange(feature)) continue;
    const doubled = <u16>(2 * weight(feature));
    const isFirst = (count++ & 1) === 0;
    if (isFirst) pairsEnd += PAIR_BYTES;
    const pair = changetype<Pair>(pairsEnd - PAIR_BYTES);
    pair.second = addressOfChange(feature);
    if (isFirst) pair.first = pair.second;
    pair.weights = isFirst ? i32x4.splat(doubled) : v128.or(pair.weights, i32x4.splat((<i32>doubled) << 16));
  }
}

/** Followed by a doubled cost for each slot, and then by a landing row. */
@unmanaged
export class Estimates {
  legal: Slots;
  /** Legal, but without a bound. Most of them clear a line. */
  unbounded: Slots;
  /** The bounded moves that have not been ruled out. */
  candidates: Slots;
  /** Of their bounds; near NO_MOVE if there is none. */
  lowest: i32;
  private slotCount: i32;

  cost(slot: i32): i32 {
    return load<i32>(this.addressOfCost(slot));
  }

  isBounded(slot: i32): bool {
    return ((this.unbounded >> slot) & 1) === 0;
  }

  landingRow(slot: i32): i32 {
    return load<u8>(this.addressOfCost(SLOT_COUNT) + slot);
  }

  /** Where a bound has ruled out the quiet moves, they are only marked as quiet, and get no cost. */
  take(piece: Piece, quietOnesLose: bool = false): void {
    let legal: Slots = 0;
    let sure: Slots = 0;
    let lowest = i32x4.splat(NO_MOVE);
    let slot = 0;
    for (let shape = piece.first; shape !== piece.end; shape = shape.next, slot += 16) {
      const y = landingRows(survey.heights, shape);
      const rows = i8x16.add(y, survey.floor);
      const fits = legalLanes(shape.reach, rows);
      v128.store(this.addressOfCost(SLOT_COUNT) + slot, rows);
      legal |= (<Slots>i8x16.bitmask(fits)) << slot;
      if (!bounded) continue;
      const clearsNothing = v128.or(missingLanes(shape, survey.lowestOffsets), quietLanes(survey.gaps, shape, y));
      let lanes = v128.and(fits, clearsNothing);
      if (!quietOnesLose) {
        lanes = v128.and(lanes, i8x16.ge_s(noteChanges(shape, y), splat(0)));
        lowest = i32x4.min_s(lowest, this.weighChanges(shape, y, slot, lanes));
      }
      sure |= (<Slots>i8x16.bitmask(lanes)) << slot;
    }
    this.legal = legal;
    this.unbounded = legal ^ sure;
    this.candidates = sure;
    this.lowest = minOfWords(lowest);
    this.slotCount = slot;
  }

  /** Adds the exact cost of the surface to the bounds of `slots`, and rules the other bounded moves out. */
  addSurfaceCosts(piece: Piece, slots: Slots): void {
    let lowest = NO_MOVE;
    for (let left = slots; left !== 0; left &= left - 1) {
      const slot = firstOf(left);
      const y = v128.load8_splat(this.addressOfCost(SLOT_COUNT) + slot);
      const heights = i8x16.max_s(survey.tops, i8x16.add(piece.move(moveIn(piece, slot)).tops, y));
      const bottoms = i8x16.add(shapeIn(piece, slot).bottomsIn(columnIn(slot)), y);
      const overGap = v128.and(i8x16.gt_s(heights, survey.tops), i8x16.gt_s(bottoms, survey.tops));
      const cost = this.cost(slot) + surfaceCost(heights, v128.bitselect(bottoms, survey.holeTops, overGap));
      store<i32>(this.addressOfCost(slot), cost);
      lowest = min(lowest, cost);
    }
    this.candidates = slots;
    this.lowest = lowest;
  }

  /** The candidates whose bound is at most `limit`. */
  upTo(limit: i32): Slots {
    const above = i32x4.splat(limit);
    let slots: Slots = 0;
    for (let slot = 0; slot < this.slotCount; slot += 16) {
      const at = this.addressOfCost(slot);
      const dearer = narrow(
        i32x4.gt_s(v128.load(at), above),
        i32x4.gt_s(v128.load(at, 16), above),
        i32x4.gt_s(v128.load(at, 32), above),
      );
      slots |= (<Slots>i8x16.bitmask(dearer)) << slot;
    }
    return this.candidates & ~slots;
  }

  /** Returns the least of the costs in `lanes`, in four parts. */
  private weighChanges(shape: Shape, y: v128, slot: i32, lanes: v128): v128 {
    const first = columnChanges(shape, y, i32x4.splat(weight(Feature.LandingHeight) * (shape.height - 1)));
    const none = i32x4.splat(NO_MOVE);
    const low = lowPairs(lanes, lanes);
    let west = v128.bitselect(first.west, none, i32x4.extend_low_i16x8_s(low));
    let middle = v128.bitselect(first.middle, none, i32x4.extend_high_i16x8_s(low));
    let east = v128.bitselect(first.east, none, i32x4.extend_low_i16x8_s(highPairs(lanes, lanes)));
    for (let at = PAIRS; at < pairsEnd; at += PAIR_BYTES) {
      const pair = changetype<Pair>(at);
      const low = lowPairs(v128.load(pair.first), v128.load(pair.second));
      const high = highPairs(v128.load(pair.first), v128.load(pair.second));
      west = i32x4.add(west, i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_s(low), pair.weights));
      middle = i32x4.add(middle, i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_s(low), pair.weights));
      east = i32x4.add(east, i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_s(high), pair.weights));
    }
    const at = this.addressOfCost(slot);
    v128.store(at, west);
    v128.store(at, middle, 16);
    v128.store(at, east, 32);
    return i32x4.min_s(i32x4.min_s(west, middle), east);
  }

  private addressOfCost(slot: i32): usize {
    return changetype<usize>(this) + FIELD_BYTES + 4 * slot;
  }
}
