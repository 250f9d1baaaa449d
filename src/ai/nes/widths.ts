// How many lines of play the NES search keeps at each step. bench/nes-widths.js measures them.

import type { NesWeights } from './features.js';

export const MOST_PLIES = 5;
export const DEFAULT_PLIES = 5;

/** A step keeps at most `count` lines, and none that costs more than `margin` above the best. */
export interface Width {
  readonly count: number;
  readonly margin: number;
}

export interface Widths {
  /** `firsts` limits the moves of the piece in hand after which the search places the next piece. */
  readonly firsts: Width;
  /** `pairs` limits the placements of the two known pieces that go on to the third ply, then the fourth, and so on. */
  readonly pairs: readonly Width[];
  /** `replies` limits the moves of an unknown piece after which the search places another. */
  readonly replies: Width;
  /** `openingMoves` limits the moves by which an opening is judged, and each is searched to `openingPlies`. */
  readonly openingMoves: Width;
  readonly openingPlies: number;
}

/** Each width is a count, and a margin in holes. */
type Setting = readonly [count: number, holes: number];

export interface WidthSettings {
  readonly firsts: Setting;
  readonly pairs: readonly Setting[];
  readonly replies: Setting;
  readonly openingMoves: Setting;
  readonly openingPlies: number;
}

// biome-ignore format: a table
export const WIDTHS_BY_PLIES: WidthSettings[] = [
  { firsts: [1, 0], pairs: [], replies: [1, 0], openingMoves: [1, 0], openingPlies: 1 },
  { firsts: [8, 1], pairs: [], replies: [1, 0], openingMoves: [6, 0.5], openingPlies: 2 },
  { firsts: [10, 1], pairs: [[8, 0.16]], replies: [1, 0], openingMoves: [10, 1], openingPlies: 2 },
  { firsts: [16, 3.8], pairs: [[20, 0.5], [6, 0.16]], replies: [2, 0.13], openingMoves: [14, 2], openingPlies: 3 },
  { firsts: [16, 3.8], pairs: [[24, 0.6], [8, 0.19], [3, 0.08]], replies: [2, 0.1], openingMoves: [14, 2], openingPlies: 4 },
];

/** So large a margin keeps any line that the count allows. */
const NO_MARGIN = 1_000_000;

/** Weights that put no cost on a hole have no unit for the margins, and go by the counts alone. */
export function widthsFor(plies: number, { holes = 0 }: NesWeights): Widths {
  const { firsts, pairs, replies, openingMoves, openingPlies } = WIDTHS_BY_PLIES[plies - 1];
  const width = ([count, margin]: Setting): Width => ({
    count,
    margin: holes > 0 ? Math.floor(margin * holes) : NO_MARGIN,
  });
  return {
    firsts: width(firsts),
    pairs: pairs.map(width),
    replies: width(replies),
    openingMoves: width(openingMoves),
    openingPlies,
  };
}
