// The board features of ../../../beam/features.ts, for four boards.
import { BOARDS_BYTES, Boards, countBits, heightOf, isZero, splat, sumOfBytes, WIDTH } from './lanes';
import { filled, fillSlots, outlines } from './t-slots';
import { Feature, weigh, weighOneOfFour } from './weights';

const SEEN_ROWS: i32 = 24;
const MOST_READY_ROWS: i32 = 8;
const COLUMN_BITS: i32 = 4;

const heights: Boards = changetype<Boards>(memory.data(BOARDS_BYTES, 16));

function add(a: v128, b: v128, c: v128, d: v128): v128 {
  return i32x4.add(i32x4.add(a, b), i32x4.add(c, d));
}

function excessOver(values: v128, limit: i32): v128 {
  return i16x8.sub_sat_u(values, splat(limit));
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

/** The leftmost of the lowest columns. It also sets `heights`. */
function findWell(): v128 {
  let least = splat(i32.MAX_VALUE);
  for (let x = 0; x < WIDTH; x++) {
    const height = heightOf(filled.column(x));
    heights.setColumn(x, height);
    least = i32x4.min_s(least, v128.or(i32x4.shl(height, COLUMN_BITS), splat(x)));
  }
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
  // The carry runs from the well's floor up through the ready rows.
  const run = v128.andnot(ready, i32x4.add(ready, i32x4.add(belowWell, splat(1))));
  const height = heightOf(used);
  return add(
    weigh(Feature.RowTransitions, sumOfBytes(transitionBytes)),
    weigh(Feature.ReadyRows, i32x4.min_s(countBits(run), splat(MOST_READY_ROWS))),
    weigh(Feature.RowsOver10, excessOver(height, 10)),
    weigh(Feature.RowsOver15, excessOver(height, 15)),
  );
}

function surfaceCost(well: v128): v128 {
  let previous = v128.bitselect(heights.column(1), heights.column(0), isZero(well));
  let squares = splat(0);
  for (let x = 1; x < WIDTH; x++) {
    const height = v128.bitselect(previous, heights.column(x), i32x4.eq(well, splat(x)));
    const step = i32x4.abs(i32x4.sub(height, previous));
    squares = i32x4.add(squares, i16x8.mul(step, step));
    previous = height;
  }
  const fromWall = i32x4.min_s(well, i32x4.sub(splat(WIDTH - 1), well));
  return i32x4.add(weigh(Feature.SquaredBumpiness, squares), weighOneOfFour(Feature.WellAt0, fromWall));
}

export function boardCost(boards: Boards): v128 {
  const slots = fillSlots(boards);
  const holes = holesCost();
  const well = findWell();
  return add(slots, holes, rowsCost(well), surfaceCost(well));
}
