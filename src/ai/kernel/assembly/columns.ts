// The doubled cost of the features that weigh each column's height, and each step between neighbours, on its own.
import { highPairs, lowPairs, sumOfWords } from './lanes';
import { stepsOf } from './outline';

/** Each column has a word: the doubled weights of its height and of the step to its right. There are zeros on both sides. */
const WEIGHT_PAIRS: usize = memory.data(4 * 20, 16) + 16;
let inUse: bool = false;

export function usesColumns(): bool {
  return inUse;
}

export function prepareColumns(): void {
  inUse = false;
}

/** Once one column is weighed, all must be. */
export function weighColumn(x: i32, height: i32, step: i32): void {
  inUse = true;
  store<i16>(WEIGHT_PAIRS + 4 * x, <i16>(2 * height));
  store<i16>(WEIGHT_PAIRS + 4 * x, <i16>(2 * step), 2);
}

/** Twelve sums, each for one byte lane. */
@unmanaged
export class LaneCosts {
  west: v128;
  middle: v128;
  east: v128;

  startAt(cost: v128): void {
    this.west = cost;
    this.middle = cost;
    this.east = cost;
  }

  /** Lane x has the height and the step of column x + dx, as signed bytes. */
  addColumn(heights: v128, steps: v128, dx: i32): void {
    const low = lowPairs(heights, steps);
    const high = i16x8.extend_low_i8x16_s(highPairs(heights, steps));
    const weights = WEIGHT_PAIRS + 4 * dx;
    this.west = i32x4.add(this.west, i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_s(low), v128.load(weights)));
    this.middle = i32x4.add(this.middle, i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_s(low), v128.load(weights, 16)));
    this.east = i32x4.add(this.east, i32x4.dot_i16x8_s(high, v128.load(weights, 32)));
  }
}

export const laneCosts: LaneCosts = changetype<LaneCosts>(memory.data(offsetof<LaneCosts>(), 16));

export function columnsCost(heights: v128): i32 {
  laneCosts.startAt(i32x4.splat(0));
  laneCosts.addColumn(heights, stepsOf(heights), 0);
  return sumOfWords(i32x4.add(i32x4.add(laneCosts.west, laneCosts.middle), laneCosts.east));
}
