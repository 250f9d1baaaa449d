// The search for any features. A move builds its board only if its estimate says that it might win.
// Costs are doubled throughout, to keep them whole.
import { BOARD_BYTES, Board } from './board';
import { usesColumns } from './columns';
import { doubledBoardCost, doubledMoveCost } from './costs';
import { cellsIn, ESTIMATES_BYTES, Estimates, moveIn, Slots, shapeIn } from './estimates';
import { firstOf } from './lanes';
import { quietBound } from './quiet-bound';
import { Piece } from './shapes';
import { Choice, DEAD_END, FROM_HOLD } from './state';
import { leastSurfaceCost, surfaceCostOf, usesSurface } from './surface';
import { survey } from './survey';

const openings: Estimates = changetype<Estimates>(memory.data(ESTIMATES_BYTES, 16));
const replies: Estimates = changetype<Estimates>(memory.data(ESTIMATES_BYTES, 16));
const afterOpening: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));
const afterLast: Board = changetype<Board>(memory.data(BOARD_BYTES, 16));
const reply: Choice = changetype<Choice>(memory.data(offsetof<Choice>(), 8));
const BOARD_COSTS: usize = memory.data(4 * 2 * FROM_HOLD, 16);

/** Apart from its surface. Only for a move that `offerMoves` has just chosen. */
export function boardCostAfter(move: i32): i32 {
  return load<i32>(BOARD_COSTS + 4 * move);
}

export function prepareGeneralSearch(): void {
  afterOpening.raiseWalls();
  afterLast.raiseWalls();
}

/** Returns the cost of the move alone. */
function play(into: Board, from: Board, piece: Piece, estimates: Estimates, slot: i32): i32 {
  const y = estimates.landingRow(slot);
  return doubledMoveCost(shapeIn(piece, slot), y, into.place(from, cellsIn(piece, slot, y)));
}

function offerMove(board: Board, piece: Piece, slot: i32, choice: Choice): void {
  const moveCost = play(afterLast, board, piece, replies, slot);
  const boardCost = doubledBoardCost(afterLast);
  store<i32>(BOARD_COSTS + 4 * (choice.source + moveIn(piece, slot)), boardCost);
  choice.offer(moveCost + boardCost + surfaceCostOf(afterLast), moveIn(piece, slot));
}

/** Returns the move's bit. */
function offerFavourite(board: Board, piece: Piece, choice: Choice): Slots {
  const favourite = firstOf(replies.upTo(replies.lowest));
  offerMove(board, piece, favourite, choice);
  return (<Slots>1) << favourite;
}

/** On the surveyed board, which costs at least `boardCost` apart from its surface. */
export function offerMoves(
  board: Board,
  boardCost: i32,
  piece: Piece,
  choice: Choice,
  quietOnesLose: bool = false,
): void {
  replies.take(piece, quietOnesLose);
  for (let slots = replies.unbounded; slots !== 0; slots &= slots - 1) offerMove(board, piece, firstOf(slots), choice);
  const leastCost = boardCost + leastSurfaceCost();
  if (quietOnesLose || replies.candidates === 0 || leastCost + replies.lowest > choice.cost) return;

  let offered = offerFavourite(board, piece, choice);
  if (usesSurface()) {
    replies.addSurfaceCosts(piece, replies.upTo(choice.cost - leastCost) & ~offered);
    if (replies.candidates === 0 || boardCost + replies.lowest > choice.cost) return;
    offered = offerFavourite(board, piece, choice);
  }
  const contenders = replies.upTo(choice.cost - boardCost) & ~offered;
  for (let slots = contenders; slots !== 0; slots &= slots - 1) {
    if (boardCost + replies.cost(firstOf(slots)) <= choice.cost) offerMove(board, piece, firstOf(slots), choice);
  }
}

/** Returns whether the piece has a legal move. */
function offerReplies(leastCost: i32, piece: Piece): bool {
  // The quiet bound knows nothing of the weights of single columns.
  const quietOnesLose = !usesColumns() && leastCost + leastSurfaceCost() + quietBound(piece) > reply.cost;
  offerMoves(afterOpening, leastCost, piece, reply, quietOnesLose);
  return replies.legal !== 0;
}

function offerOpening(
  board: Board,
  boardCost: i32,
  piece: Piece,
  slot: i32,
  next: Piece,
  kept: Piece,
  choice: Choice,
): void {
  const moveCost = play(afterOpening, board, piece, openings, slot);
  const leastCost = openings.isBounded(slot)
    ? boardCost + openings.cost(slot) - moveCost
    : doubledBoardCost(afterOpening);
  survey.take(afterOpening);
  // A reply matters only if it makes a plan as cheap as the best so far.
  reply.startAt(min(choice.cost, DEAD_END / 2) - moveCost + 1);
  let goesOn = offerReplies(leastCost, next);
  if (kept !== next && offerReplies(leastCost, kept)) goesOn = true;
  const cost = goesOn ? reply.cost : DEAD_END + doubledBoardCost(afterOpening) + surfaceCostOf(afterOpening);
  choice.offer(moveCost + cost, moveIn(piece, slot));
}

/** The plans that start with `piece`, and go on with `next` or `kept`, which may be the same. */
export function offerPlans(board: Board, boardCost: i32, piece: Piece, next: Piece, kept: Piece, choice: Choice): void {
  survey.take(board);
  openings.take(piece);
  // The openings that look best alone go first, so that few replies to the others build a board.
  const favourites = openings.upTo(openings.lowest) | openings.unbounded;
  for (let slots = favourites; slots !== 0; slots &= slots - 1)
    offerOpening(board, boardCost, piece, firstOf(slots), next, kept, choice);
  for (let slots = openings.legal ^ favourites; slots !== 0; slots &= slots - 1)
    offerOpening(board, boardCost, piece, firstOf(slots), next, kept, choice);
}
