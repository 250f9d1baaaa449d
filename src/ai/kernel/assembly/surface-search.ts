// The search with preview for height, bumpiness, holes and lines. Few moves clear a line, and only those build a board;
// the others, the quiet ones, are scored from heights, and mostly ruled out by a bound.
import { BOARD_BYTES, Board } from './board';
import { landingRows, landingRowsAt, legalLanes, quietLanes } from './landing';
import { heightsOf, lowestColumns } from './outline';
import { Piece } from './shapes';
import { Choice, DEAD_END, MAX_MOVES, NO_MOVE, rankOf, WIDTH } from './state';
import { cellsToFill, cheapestQuietMove, clearingCost, quietMoveBound, surfaceCost } from './surface';

/** A legal move of the piece in hand, the surface that it leaves, and the replies that may clear a line on it. */
@unmanaged
class Opening {
  heights: v128;
  open: v128;
  replyMoves: v128;
  replyRows: v128;
  /** A bit for each byte lane of the replies that counts. */
  replyLanes: i32;
  /** A bit for each of the lowest columns. A reply must cover them all to clear a line. */
  lowest: i32;
  cost: i32;
  y: i32;

  replyMove(lane: i32): i32 {
    return load<u8>(changetype<usize>(this) + lane, offsetof<Opening>('replyMoves'));
  }

  replyRow(lane: i32): i32 {
    return load<u8>(changetype<usize>(this) + lane, offsetof<Opening>('replyRows'));
  }
}

/** A bit for each move. Sets are built without branches, which would mispredict, and then walked. */
type MoveSet = u64;

/** So far off the board that no move covers it. */
const NO_COLUMN: i32 = 64;
/** The fields, rounded up to a power of two so that indexing is a shift. */
const OPENING_BYTES: i32 = 128;
const OPENINGS: usize = memory.data(MAX_MOVES * OPENING_BYTES, 64);
const LANDING_ROWS: usize = memory.data(16, 16);
const afterOpening: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));
const afterReply: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));

function openingAt(move: i32): Opening {
  return changetype<Opening>(OPENINGS + move * OPENING_BYTES);
}

function firstOf(moves: MoveSet): i32 {
  return <i32>ctz(moves);
}

function only(move: i32, condition: bool): MoveSet {
  return (<MoveSet>condition) << move;
}

/** Returns what the cleared lines add to the cost. */
function play(into: Board, from: Board, piece: Piece, move: i32, y: i32): i32 {
  const shape = piece.shapeOf(move);
  return clearingCost(into.place(from, shape, move - shape.firstMove, y));
}

/** Fills in the surface that each move leaves, and returns the legal ones. */
function listOpenings(board: Board, piece: Piece): MoveSet {
  const heights = heightsOf(board);
  const open = cellsToFill(heights);
  let legal: MoveSet = 0;
  let quiet: MoveSet = 0;
  for (let shape = piece.first; shape !== piece.end; shape = shape.next) {
    const rows = landingRows(heights, shape);
    const legalColumns = legalLanes(shape, rows);
    legal |= (<MoveSet>i8x16.bitmask(legalColumns)) << shape.firstMove;
    quiet |= (<MoveSet>i8x16.bitmask(v128.and(legalColumns, quietLanes(open, shape, rows)))) << shape.firstMove;
    v128.store(LANDING_ROWS, rows);
    for (let x = 0, last = WIDTH - shape.width; x <= last; x++) {
      const opening = openingAt(shape.firstMove + x);
      const y = <i32>load<u8>(LANDING_ROWS + x);
      const tops = shape.tops(-x);
      const raised = v128.and(i8x16.add(tops, v128.load8_splat(LANDING_ROWS + x)), i8x16.gt_s(tops, i8x16.splat(0)));
      const after = i8x16.max_u(heights, raised);
      opening.y = y;
      opening.heights = after;
      opening.open = i8x16.sub(open, shape.rowCounts(-y));
      opening.cost = surfaceCost(after);
      opening.lowest = lowestColumns(after);
    }
  }
  for (let moves = legal & ~quiet; moves !== 0; moves &= moves - 1) {
    const opening = openingAt(firstOf(moves));
    const cost = play(afterOpening, board, piece, firstOf(moves), opening.y);
    opening.heights = heightsOf(afterOpening);
    opening.open = cellsToFill(opening.heights);
    opening.cost = cost + surfaceCost(opening.heights);
    opening.lowest = lowestColumns(opening.heights);
  }
  return legal;
}

function spans(piece: Piece, columns: i32): bool {
  return columns >> ctz(columns) < 1 << piece.widestRow;
}

/** The openings after which the preview piece is wide enough to cover all the lowest columns. */
function withinReach(openings: MoveSet, piece: Piece, preview: Piece): MoveSet {
  let found: MoveSet = 0;
  for (let move = piece.moveCount - 1; move >= 0; move--) {
    found = 2 * found + <MoveSet>spans(preview, openingAt(move).lowest);
  }
  return found & openings;
}

/** Tries every way to cover a lowest column at once, and returns the openings where one may clear a line. */
function findClearingReplies(openings: MoveSet, preview: Piece): MoveSet {
  let found: MoveSet = 0;
  for (let moves = openings; moves !== 0; moves &= moves - 1) {
    const opening = openingAt(firstOf(moves));
    const x = i8x16.sub(i8x16.splat(<i8>ctz(opening.lowest)), preview.overhang);
    const y = landingRowsAt(opening.heights, preview, x);
    const legal = v128.and(i8x16.le_u(x, preview.lastColumn), legalLanes(preview, y));
    const lanes = i8x16.bitmask(v128.andnot(legal, quietLanes(opening.open, preview, y)));
    opening.replyMoves = i8x16.add(preview.firstMoves, x);
    opening.replyRows = y;
    opening.replyLanes = lanes;
    found |= only(firstOf(moves), lanes !== 0);
  }
  return found;
}

function offerClearingReplies(board: Board, piece: Piece, move: i32, preview: Piece, choice: Choice): void {
  const opening = openingAt(move);
  const openingCost = play(afterOpening, board, piece, move, opening.y);
  let lanes = opening.replyLanes;
  do {
    const lane = ctz(lanes);
    const replyCost = play(afterReply, afterOpening, preview, opening.replyMove(lane), opening.replyRow(lane));
    choice.offer(openingCost + replyCost + surfaceCost(heightsOf(afterReply)), move);
    lanes &= lanes - 1;
  } while (lanes !== 0);
}

function offerQuietReply(move: i32, preview: Piece, choice: Choice): void {
  const opening = openingAt(move);
  const keyColumn = spans(preview, opening.lowest) ? ctz(opening.lowest) : NO_COLUMN;
  const reply = cheapestQuietMove(opening.heights, opening.open, keyColumn, preview);
  // An opening whose only replies clear lines has been offered for less already.
  choice.offer(opening.cost + (reply === NO_MOVE ? DEAD_END : reply), move);
}

/** The openings from which a quiet reply might still match the best plan. */
function contenders(openings: MoveSet, bound: i32, choice: Choice): MoveSet {
  const limit = choice.cost;
  let found: MoveSet = 0;
  for (let moves = openings; moves !== 0; moves &= moves - 1) {
    found |= only(firstOf(moves), openingAt(firstOf(moves)).cost + bound <= limit);
  }
  return found;
}

function cheapestOf(openings: MoveSet): i32 {
  let cheapest = i64.MAX_VALUE;
  for (let moves = openings; moves !== 0; moves &= moves - 1) {
    cheapest = min(cheapest, rankOf(openingAt(firstOf(moves)).cost, firstOf(moves)));
  }
  return <u8>cheapest;
}

/** The opening that looks best alone goes first, so that the bound rules out most of the others. */
function offerQuietReplies(openings: MoveSet, preview: Piece, choice: Choice): void {
  const bound = quietMoveBound(preview);
  const favourite = cheapestOf(openings);
  if (openingAt(favourite).cost + bound > choice.cost) return;
  offerQuietReply(favourite, preview, choice);
  for (let moves = contenders(openings ^ only(favourite, true), bound, choice); moves !== 0; moves &= moves - 1) {
    if (openingAt(firstOf(moves)).cost + bound <= choice.cost) offerQuietReply(firstOf(moves), preview, choice);
  }
}

function offerReplies(board: Board, piece: Piece, openings: MoveSet, preview: Piece, choice: Choice): void {
  const clearing = findClearingReplies(withinReach(openings, piece, preview), preview);
  for (let moves = clearing; moves !== 0; moves &= moves - 1) {
    offerClearingReplies(board, piece, firstOf(moves), preview, choice);
  }
  offerQuietReplies(openings, preview, choice);
}

/** The plans that start with `piece`, and go on with `next` or `kept`, which may be the same. */
export function offerPlansBySurface(board: Board, piece: Piece, next: Piece, kept: Piece, choice: Choice): void {
  const openings = listOpenings(board, piece);
  if (openings === 0) return;
  offerReplies(board, piece, openings, next, choice);
  if (kept !== next) offerReplies(board, piece, openings, kept, choice);
}
