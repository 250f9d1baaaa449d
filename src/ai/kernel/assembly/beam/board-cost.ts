// ENDING_FEATURES of ../../../beam/features.ts, for four boards.
import { fourWideCost } from './four-wide';
import { Boards, countBits, excessOver, heightOf, runAbove, splat, sumOfBytes, WIDTH } from './lanes';
import { filled, fillSlots, outlines } from './t-slots';
import { Feature, weigh } from './weights';

const SEEN_ROWS: i32 = 24;
const MOST_READY_ROWS: i32 = 8;
const COLUMN_BITS: i32 = 4;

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

/** The leftmost of the lowest columns. */
function findWell(): v128 {
  let least = splat(i32.MAX_VALUE);
  for (let x = 0; x < WIDTH; x++)
    least = i32x4.min_s(least, v128.or(i32x4.shl(heightOf(filled.column(x)), COLUMN_BITS), splat(x)));
  return v128.and(least, splat((1 << COLUMN_BITS) - 1));
}

function rowsCost(well: v128): v128 {
  const wall = splat((1 << SEEN_ROWS) - 1);
  let transitionBytes = i8x16.popcnt(v128.xor(wall, filled.column(WIDTH - 1)));
  let previous = wall;
  let used = splat(0);
  let ready = wall;
  let belowWell = wall;
  for (let x = 0; x < WIDTH; x++) {
    const column = filled.column(x);
    transitionBytes = i8x16.add(transitionBytes, i8x16.popcnt(v128.xor(previous, column)));
    previous = column;
    used = v128.or(used, column);
    ready = v128.and(ready, v128.or(column, i32x4.eq(well, splat(x))));
    belowWell = v128.and(belowWell, outlines.column(x));
  }
  const height = heightOf(used);
  return add(
    weigh(Feature.RowTransitions, sumOfBytes(transitionBytes)),
    weigh(Feature.ReadyRows, i32x4.min_s(countBits(runAbove(belowWell, ready)), splat(MOST_READY_ROWS))),
    weigh(Feature.RowsOver10, excessOver(height, 10)),
    weigh(Feature.RowsOver15, excessOver(height, 15)),
  );
}

export function boardCost(boards: Boards, combos: v128): v128 {
  const slots = fillSlots(boards);
  const combo = i32x4.add(weigh(Feature.Combo, combos), fourWideCost(combos));
  return add(slots, holesCost(), rowsCost(findWell()), combo);
}
