// What the host sets before each chunk, and what a search answers.

export const WIDTH: i32 = 10;
export const MAX_MOVES: i32 = 34;

/** In the order of FEATURES in ../../features.ts. */
export enum Feature {
  Height,
  Bumpiness,
  Holes,
  RowTransitions,
  ColumnTransitions,
  Wells,
  HoleDepth,
  RowsWithHoles,
  Diversity,
  LandingHeight,
  ErodedCells,
  MaxHeight,
  HeightRange,
  WellDepth,
  MaxWell,
  DeepWells,
  WeightedCells,
  HoleBurial,
  TetrisReady,
  Lines,
  Singles,
  Doubles,
  Triples,
  Tetrises,
  Count,
}

export const WEIGHTS: usize = memory.data(4 * Feature.Count, 16);
const WEIGHT_LANES: usize = memory.data(16 * Feature.Count, 16);
const HEIGHT: usize = memory.data(4, 4);

export function weight(feature: Feature): i32 {
  return load<i32>(WEIGHTS + 4 * feature);
}

/** Whether any feature from `first` to `last` is in use. */
export function weighsAny(first: Feature, last: Feature): bool {
  let all = 0;
  for (let feature = first; feature <= last; feature++) all |= weight(feature);
  return all !== 0;
}

/** A weight in every 16-bit lane. */
export function weightLanes(feature: Feature): v128 {
  return v128.load(WEIGHT_LANES + 16 * feature);
}

export function boardHeight(): i32 {
  return load<i32>(HEIGHT);
}

export function prepareState(height: i32): void {
  store<i32>(HEIGHT, height);
  for (let feature = 0; feature < Feature.Count; feature++) {
    v128.store(WEIGHT_LANES + 16 * feature, i16x8.splat(<i16>weight(feature)));
  }
}

/** The cost when no move is legal. */
export const NO_MOVE: i32 = i32.MAX_VALUE;

/** Added to a move that leaves the preview piece no room: more than any two real costs differ by. */
export const DEAD_END: i32 = 1 << 30;

/** The cost above the move, so that one comparison orders by both. */
export function rankOf(cost: i32, move: i32): i64 {
  return ((<i64>cost) << 8) | move;
}

/** The cheapest move offered so far. Of equals it keeps the first in the order of MOVES. */
@unmanaged
export class Choice {
  private rank: i64;

  get cost(): i32 {
    return <i32>(this.rank >> 8);
  }

  get move(): i32 {
    return <u8>this.rank;
  }

  reset(): void {
    this.rank = rankOf(NO_MOVE, 0);
  }

  offer(cost: i32, move: i32): void {
    this.rank = min(this.rank, rankOf(cost, move));
  }
}
