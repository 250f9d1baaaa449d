// The features of eight stacks, and their weighted sums.

/** The features must have the order of STACK_FEATURES in ../../../nes/features.ts. */
export enum Feature {
  Holes,
  WellCells,
  CellsToDig,
  ReadyRows,
  ReadyWhenHigh,
  Steps,
  Cliffs,
  DeepPits,
  ShallowPits,
  NoSkewFit,
  MissingPairs,
  LeftBlocked,
  NearMiss,
  HighStack,
  HighWhenEarly,
  LowLeft,
  EdgeCells,
  Slope,
  Spread,
  Count,
}

/** Features are weighed two at a time, so there is room for one more that has no weight. */
export const WEIGHTS: usize = memory.data(2 * (Feature.Count + 1), 16);
const VALUES: usize = memory.data(16 * (Feature.Count + 1), 16);

export function note(feature: Feature, values: v128): void {
  v128.store(VALUES + 16 * feature, values);
}

function noted(feature: Feature): v128 {
  return v128.load(VALUES + 16 * feature);
}

/** Writes eight costs of 32 bits each. */
export function storeCosts(address: usize): void {
  let low = i32x4.splat(0);
  let high = low;
  for (let feature = 0; feature < Feature.Count; feature += 2) {
    const weights = v128.load32_splat(WEIGHTS + 2 * feature);
    const a = noted(feature);
    const b = noted(feature + 1);
    low = i32x4.add(low, i32x4.dot_i16x8_s(weights, v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11)));
    high = i32x4.add(high, i32x4.dot_i16x8_s(weights, v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15)));
  }
  v128.store(address, low);
  v128.store(address, high, 16);
}
