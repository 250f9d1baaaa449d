// The exact cost of a move, and of a board apart from its surface. Both are doubled, as a landing height can end in a half.
import { Board } from './board';
import { columnsCost, usesColumns } from './columns';
import { Fold, firstLane, foldAll, sumOfWords, weighBytes } from './lanes';
import {
  constants,
  heightsOf,
  holeyColumns,
  isDeep,
  lowestOf,
  openWellsOf,
  secondLowestOf,
  stepBitsOf,
  stepsOf,
  wellDepthsOf,
} from './outline';
import { columnHeight, holesIn, Shape } from './shapes';
import { Feature, uses, usesAny, WIDTH, weight, weightLanes } from './state';

/** The rows whose number, from 1, has a 16, an 8, a 4, a 2 and a 1 in binary. */
const ROWS_WITH_DIGIT: usize = memory.data<i32>([0x3f8000, 0x7f80, 0x387878, 0x266666, 0x155555]);

function rowTransitions(board: Board): i32 {
  let count = 0;
  let left = <u64>board.column(-1);
  for (let x = 0; x < WIDTH; x += 2) {
    const pair = board.columnPair(x);
    count += <i32>popcnt(pair ^ ((pair << 32) | left));
    left = pair >> 32;
  }
  return count + popcnt(<i32>left ^ board.column(WIDTH));
}

function openWells(board: Board, heights: v128): i32 {
  const depths = openWellsOf(board, heights);
  const deeper = i8x16.add(depths, constants.one);
  const low = i32x4.dot_i16x8_s(i16x8.extend_low_i8x16_u(depths), i16x8.extend_low_i8x16_u(deeper));
  const high = i32x4.dot_i16x8_s(i16x8.extend_high_i8x16_u(depths), i16x8.extend_high_i8x16_u(deeper));
  return sumOfWords(i32x4.add(low, high)) >> 1;
}

function coveredWells(column: i32, flankedHoles: i32): i32 {
  let total = 0;
  for (let left = flankedHoles; left !== 0; ) {
    const top = columnHeight(left);
    const floor = columnHeight(column & ((1 << top) - 1));
    total += ((top - floor) * (top - floor + 1)) >> 1;
    left &= (1 << floor) - 1;
  }
  return total;
}

function burial(column: i32, holes: i32): i32 {
  let total = 0;
  for (let left = holes; left !== 0; left &= left - 1) total += popcnt(column >> ctz(left));
  return total;
}

/** What a column's holes cost, apart from their rows. */
function holesCost(board: Board, x: i32, holes: i32): i32 {
  const column = board.column(x);
  let cost = weight(Feature.Holes) * popcnt(holes);
  cost += weight(Feature.ColumnTransitions) * popcnt(holes ^ (holes << 1));
  cost += weight(Feature.HoleDepth) * popcnt(column & (column + 1));
  if (uses(Feature.Wells))
    cost += weight(Feature.Wells) * coveredWells(column, holes & board.column(x - 1) & board.column(x + 1));
  return uses(Feature.HoleBurial) ? cost + weight(Feature.HoleBurial) * burial(column, holes) : cost;
}

/** Counts the cells once for each binary digit of their row's number, the highest digit first. */
function weightedCells(board: Board): i32 {
  let total = 0;
  for (let digit = 0; digit < 5; digit++) {
    const rows = <u64>load<i32>(ROWS_WITH_DIGIT + 4 * digit);
    total *= 2;
    for (let x = 0; x < WIDTH; x += 2) total += <i32>popcnt(board.columnPair(x) & (rows | (rows << 32)));
  }
  return total;
}

/** A row has nine cells if only the lowest column is open, and it has no hole. */
export function tetrisReady(heights: v128, holeRows: i32): i32 {
  const lowest = firstLane(lowestOf(heights));
  return min(firstLane(secondLowestOf(heights)) - lowest, ctz((holeRows >> lowest) | (1 << 4)));
}

function extremesCost(heights: v128): i32 {
  const highest = firstLane(foldAll(Fold.Most, heights));
  const depths = wellDepthsOf(heights);
  const wells = i32x4.add(
    weighBytes(depths, weightLanes(Feature.WellDepth)),
    weighBytes(isDeep(depths), weightLanes(Feature.DeepWells)),
  );
  return (
    sumOfWords(wells) +
    weight(Feature.MaxWell) * firstLane(foldAll(Fold.Most, depths)) +
    weight(Feature.MaxHeight) * highest +
    weight(Feature.HeightRange) * (highest - firstLane(lowestOf(heights)))
  );
}

export function doubledBoardCost(board: Board): i32 {
  const heights = heightsOf(board);
  const bumpiness = weighBytes(stepsOf(heights), weightLanes(Feature.Bumpiness));
  let cost = sumOfWords(i32x4.add(weighBytes(heights, weightLanes(Feature.Height)), bumpiness));
  let holeRows = 0;
  for (let columns = holeyColumns(board); columns !== 0; columns &= columns - 1) {
    const holes = holesIn(board.column(ctz(columns)));
    cost += holesCost(board, ctz(columns), holes);
    holeRows |= holes;
  }
  // Every column has one transition at its top.
  cost += weight(Feature.RowsWithHoles) * popcnt(holeRows) + weight(Feature.ColumnTransitions) * WIDTH;
  if (uses(Feature.RowTransitions)) cost += weight(Feature.RowTransitions) * rowTransitions(board);
  if (uses(Feature.Wells)) cost += weight(Feature.Wells) * openWells(board, heights);
  if (uses(Feature.Diversity))
    cost += weight(Feature.Diversity) * popcnt(firstLane(foldAll(Fold.Union, stepBitsOf(heights))));
  if (usesAny(Feature.MaxHeight, Feature.DeepWells)) cost += extremesCost(heights);
  if (uses(Feature.WeightedCells)) cost += weight(Feature.WeightedCells) * weightedCells(board);
  if (uses(Feature.TetrisReady)) cost += weight(Feature.TetrisReady) * tetrisReady(heights, holeRows);
  return 2 * cost + (usesColumns() ? columnsCost(heights) : 0);
}

export function doubledMoveCost(shape: Shape, y: i32, fullRows: i32): i32 {
  const landing = weight(Feature.LandingHeight) * (2 * y + shape.height - 1);
  if (fullRows === 0) return landing;
  const ownCells = popcnt(shape.cells & (((fullRows >> y) & 0xf) * 0x1111));
  const lines = popcnt(fullRows);
  const forEachLine = weight(Feature.ErodedCells) * ownCells + weight(Feature.Lines);
  return landing + 2 * (lines * forEachLine + weight(Feature.Singles + lines - 1));
}
