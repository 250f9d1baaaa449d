import { splat } from '../four-boards';

/** In the order of BEAM_FEATURES in ../../../beam/features.ts. */
export enum Feature {
  Holes,
  RowsWithHoles,
  RowTransitions,
  Shafts,
  RowsOver10,
  RowsOver15,
  ReadyRows,
  Slots1,
  Slots2,
  Slots3,
  Combo,
  FourWideRows,
  FourWideAttack,
  SpinRows,
  ThreatRows,
  Waiting,
  GarbageRows,
  Streak,
  Singles,
  Doubles,
  Triples,
  Tetrises,
  Attack,
  ComboSteps,
  WastedT,
  SoftDrop,
  BrokenStreaks,
  Count,
}

export const WEIGHTS: usize = memory.data(4 * Feature.Count, 16);

export function weightOf(feature: Feature): i32 {
  return load<i32>(WEIGHTS + 4 * feature);
}

/** Whether any feature from `first` to `last` has a weight. */
export function weighsAny(first: Feature, last: Feature): bool {
  for (let feature = first; feature <= last; feature++) if (weightOf(feature) !== 0) return true;
  return false;
}

export function weigh(feature: Feature, values: v128): v128 {
  return i32x4.mul(splat(weightOf(feature)), values);
}

/** The weight of `first` where the index is 0, of the feature after it where it is 1, and so on to 3; otherwise 0. */
export function weighOneOfFour(first: Feature, index: v128): v128 {
  const bytes = i32x4.add(i32x4.mul(index, splat(0x04040404)), splat(0x03020100));
  return i8x16.swizzle(v128.load(WEIGHTS + 4 * first), bytes);
}
