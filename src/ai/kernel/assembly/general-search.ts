// The search for any features. Costs are doubled throughout, to keep them whole.
import { BOARD_BYTES, Board } from './board';
import {
  columnCost,
  columnHeights,
  doubledMoveCost,
  doubledQuietMoveCost,
  holesIn,
  powersOfTwo,
  seamCost,
  stepBits,
  unionCost,
  wellCost,
} from './features';
import { minOfWords } from './lanes';
import { Outcome } from './outcome';
import { Piece, Shape } from './shapes';
import { boardHeight, Choice, DEAD_END, Feature, MAX_MOVES, NO_MOVE, WIDTH, weight } from './state';
import { innerSeams, realColumns, SURVEY_BYTES, Survey, Track } from './survey';
import { wholeBoardCost, wholeBoardCosts, wholeBoardWeighs } from './whole-board';

/** For each move, its cost without the wells that it touches; NO_MOVE unless it is legal and clears nothing. */
const ESTIMATES: usize = memory.data(4 * (MAX_MOVES + 6), 16);
const LANDING_ROWS: usize = memory.data(4 * (MAX_MOVES + 6), 16);

const survey: Survey = changetype<Survey>(memory.data(SURVEY_BYTES, 16));
const scratchSurvey: Survey = changetype<Survey>(memory.data(SURVEY_BYTES, 16));
const afterOpening: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));
const afterClearing: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));
const reply: Choice = changetype<Choice>(memory.data(offsetof<Choice>(), 8));

let wholeBoard: bool = false;

export function prepareGeneralSearch(): void {
  wholeBoard = wholeBoardWeighs();
  afterOpening.raiseWalls();
  afterClearing.raiseWalls();
}

function doubledBoardCost(board: Board): i32 {
  scratchSurvey.take(board);
  return 2 * (scratchSurvey.cost + (wholeBoard ? wholeBoardCost(board) : 0));
}

function landingRows(board: Board, shape: Shape, x: i32): v128 {
  let y = i32x4.splat(0);
  for (let dx = 0; dx < shape.width; dx++) {
    y = i32x4.max_s(y, i32x4.sub(columnHeights(board.columns(x + dx)), i32x4.splat(ctz(shape.column(dx)))));
  }
  return y;
}

/** Estimates a shape in columns x to x + 3 of the surveyed board. Returns a bit for each of them that clears. */
function estimateFour(board: Board, shape: Shape, x: i32): i32 {
  const end = x + shape.width;
  const y = landingRows(board, shape, x);
  const lift = powersOfTwo(y);
  let cost = i32x4.add(survey.lanes(Track.CostBefore, x), survey.lanes(Track.CostAfter, end));
  let steps = v128.or(survey.lanes(Track.StepsBefore, x), survey.lanes(Track.StepsAfter, end));
  let fullRows = v128.and(survey.lanes(Track.FullBefore, x), survey.lanes(Track.FullAfter, end));
  let holeRows = i32x4.splat(survey.holeRows);

  let left = board.columns(x - 1);
  for (let seam = x; seam < end; seam++) {
    const columns = v128.or(board.columns(seam), i32x4.mul(lift, i32x4.splat(shape.column(seam - x))));
    cost = i32x4.add(cost, i32x4.add(columnCost(columns), seamCost(left, columns, innerSeams(seam))));
    steps = v128.or(steps, stepBits(left, columns, innerSeams(seam)));
    fullRows = v128.and(fullRows, columns);
    holeRows = v128.or(holeRows, holesIn(columns));
    left = columns;
  }
  const right = board.columns(end);
  steps = v128.or(steps, stepBits(left, right, innerSeams(end)));
  cost = i32x4.add(cost, i32x4.add(seamCost(left, right, innerSeams(end)), unionCost(holeRows, steps)));
  cost = i32x4.add(cost, i32x4.add(survey.lanes(Track.WellsBefore, x), survey.lanes(Track.WellsAfter, end)));
  cost = i32x4.add(i32x4.shl(cost, 1), doubledQuietMoveCost(shape, y));

  const fits = i32x4.le_s(y, i32x4.splat(boardHeight() - shape.height));
  const legal = v128.and(fits, realColumns(end - 1));
  const quiet = i32x4.eq(fullRows, i32x4.splat(0));
  const slot = 4 * (shape.firstMove + x);
  v128.store(ESTIMATES + slot, v128.bitselect(cost, i32x4.splat(NO_MOVE), v128.and(legal, quiet)));
  v128.store(LANDING_ROWS + slot, y);
  return i32x4.bitmask(v128.andnot(legal, quiet));
}

/** The wells in and beside the columns of a piece that lies at (x, y). */
function touchedWells(board: Board, shape: Shape, x: i32, y: i32): i32 {
  const from = max(x - 1, 0);
  let cost = 0;
  let left = board.column(from - 1);
  let column = board.column(from) | (shape.column(from - x) << y);
  for (let next = from + 1, last = min(x + shape.width + 1, WIDTH); next <= last; next++) {
    const right = board.column(next) | (shape.column(next - x) << y);
    cost += wellCost(left, column, right);
    left = column;
    column = right;
  }
  return cost;
}

function clearingMoveCost(board: Board, shape: Shape, x: i32): i32 {
  const y = load<i32>(LANDING_ROWS + 4 * (shape.firstMove + x));
  return doubledMoveCost(shape, y, afterClearing.place(board, shape, x, y)) + doubledBoardCost(afterClearing);
}

function quietMoveCost(board: Board, shape: Shape, x: i32): i32 {
  const slot = 4 * (shape.firstMove + x);
  const wells = weight(Feature.Wells) === 0 ? 0 : touchedWells(board, shape, x, load<i32>(LANDING_ROWS + slot));
  return load<i32>(ESTIMATES + slot) + 2 * wells;
}

function addWholeBoardCosts(board: Board, piece: Piece): void {
  for (let shape = piece.first; shape !== piece.end; shape = shape.next) {
    for (let x = 0; x + shape.width <= WIDTH; x += 4) {
      const slot = 4 * (shape.firstMove + x);
      const estimates = v128.load(ESTIMATES + slot);
      // The last lanes may hold the next shape's moves.
      const ownMoves = v128.andnot(realColumns(x + shape.width - 1), i32x4.eq(estimates, i32x4.splat(NO_MOVE)));
      const costs = i32x4.shl(wholeBoardCosts(board, shape, x, v128.load(LANDING_ROWS + slot)), 1);
      v128.store(ESTIMATES + slot, i32x4.add(estimates, v128.and(costs, ownMoves)));
    }
  }
}

/** Completes the estimates, lowest first. Wells of positive weight only add, so most moves have lost without them. */
function offerQuietMoves(board: Board, piece: Piece, choice: Choice): void {
  v128.store(ESTIMATES + 4 * piece.moveCount, i32x4.splat(NO_MOVE));
  while (true) {
    let lowest = i32x4.splat(NO_MOVE);
    for (let move = 0; move < piece.moveCount; move += 4) lowest = i32x4.min_s(lowest, v128.load(ESTIMATES + 4 * move));
    const estimate = minOfWords(lowest);
    if (estimate === NO_MOVE || (estimate > choice.cost && weight(Feature.Wells) >= 0)) return;

    let matches: u64 = 0;
    for (let move = 0; move < piece.moveCount; move += 4) {
      matches |= (<u64>i32x4.bitmask(i32x4.eq(v128.load(ESTIMATES + 4 * move), i32x4.splat(estimate)))) << move;
    }
    const move = <i32>ctz(matches);
    const shape = piece.shapeOf(move);
    choice.offer(quietMoveCost(board, shape, move - shape.firstMove), move);
    store<i32>(ESTIMATES + 4 * move, NO_MOVE);
  }
}

/** Estimates every quiet move, and returns a bit for each move that clears. */
function estimateMoves(board: Board, piece: Piece): u64 {
  survey.take(board);
  let clearing: u64 = 0;
  for (let shape = piece.first; shape !== piece.end; shape = shape.next) {
    for (let x = 0; x + shape.width <= WIDTH; x += 4)
      clearing |= (<u64>estimateFour(board, shape, x)) << (shape.firstMove + x);
  }
  if (wholeBoard) addWholeBoardCosts(board, piece);
  return clearing;
}

export function chooseSingle(board: Board, piece: Piece, choice: Choice): void {
  choice.reset();
  for (let clearing = estimateMoves(board, piece); clearing !== 0; clearing &= clearing - 1) {
    const move = <i32>ctz(clearing);
    const shape = piece.shapeOf(move);
    choice.offer(clearingMoveCost(board, shape, move - shape.firstMove), move);
  }
  offerQuietMoves(board, piece, choice);
}

/** Writes every legal move as an outcome, for a host that adds costs of its own. Returns how many there are. */
export function listOutcomes(board: Board, piece: Piece, first: Outcome): i32 {
  const clearing = estimateMoves(board, piece);
  let count = 0;
  for (let move = 0; move < piece.moveCount; move++) {
    const clears = ((clearing >> move) & 1) !== 0;
    if (!clears && load<i32>(ESTIMATES + 4 * move) === NO_MOVE) continue;
    const shape = piece.shapeOf(move);
    const x = move - shape.firstMove;
    const y = load<i32>(LANDING_ROWS + 4 * move);
    const outcome = first.plus(count++);
    const fullRows = outcome.board.place(board, shape, x, y);
    outcome.board.westWall = board.westWall;
    outcome.move = move;
    outcome.cleared = popcnt(fullRows);
    outcome.moveCost = doubledMoveCost(shape, y, fullRows);
    outcome.cost = clears ? clearingMoveCost(board, shape, x) : quietMoveCost(board, shape, x);
  }
  return count;
}

export function choosePair(board: Board, piece: Piece, preview: Piece, choice: Choice): void {
  choice.reset();
  for (let move = 0; move < piece.moveCount; move++) {
    const shape = piece.shapeOf(move);
    const x = move - shape.firstMove;
    const y = board.landingRow(shape, x);
    if (y + shape.height > boardHeight()) continue;
    const moveCost = doubledMoveCost(shape, y, afterOpening.place(board, shape, x, y));
    chooseSingle(afterOpening, preview, reply);
    choice.offer(moveCost + (reply.cost === NO_MOVE ? DEAD_END + doubledBoardCost(afterOpening) : reply.cost), move);
  }
}
