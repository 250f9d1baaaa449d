// The search with preview for height, bumpiness, holes and lines. Few replies clear a line, and each of those is scored;
// the others, the quiet ones, are scored from heights, and mostly ruled out by a bound.
import { Board } from './board';
import { landingRowsAt, legalLanes, quietLanes } from './landing';
import { splat } from './lanes';
import {
  afterOpening,
  cheapestCost,
  costingUpTo,
  costOf,
  firstOf,
  listOpenings,
  lowestAfter,
  MoveSet,
  openingAt,
  playOpening,
  withLowestWithin,
} from './openings';
import { Piece } from './shapes';
import { Choice, DEAD_END, MAX_MOVES, NO_MOVE } from './state';
import { cheapestQuietMove, costAfter, quietMoveBound } from './surface';

/** The replies to one opening that may clear a line, one in each byte lane. */
@unmanaged
class Replies {
  moves: v128;
  rows: v128;
  /** A bit for each lane that counts. */
  lanes: i32;

  move(lane: i32): i32 {
    return load<u8>(changetype<usize>(this) + lane, offsetof<Replies>('moves'));
  }

  row(lane: i32): i32 {
    return load<u8>(changetype<usize>(this) + lane, offsetof<Replies>('rows'));
  }
}

/** So far off the board that no move covers it. */
const NO_COLUMN: i32 = 64;
/** The fields, rounded up to a power of two so that indexing is a shift. */
const REPLIES_BYTES: i32 = 64;
const REPLIES: usize = memory.data(MAX_MOVES * REPLIES_BYTES, 64);

function repliesTo(move: i32): Replies {
  return changetype<Replies>(REPLIES + move * REPLIES_BYTES);
}

/** Tries every way to cover a lowest column at once, and returns the openings where one may clear a line. */
function findClearingReplies(openings: MoveSet, preview: Piece): MoveSet {
  let found: MoveSet = 0;
  for (let moves = openings; moves !== 0; moves &= moves - 1) {
    const opening = openingAt(firstOf(moves));
    const replies = repliesTo(firstOf(moves));
    const x = i8x16.sub(splat(ctz(lowestAfter(firstOf(moves)))), preview.overhang);
    const y = landingRowsAt(opening.heights, preview, x);
    const legal = v128.and(i8x16.le_u(x, preview.lastColumn), legalLanes(preview, y));
    const lanes = i8x16.bitmask(v128.andnot(legal, quietLanes(opening.open, preview, y)));
    replies.moves = i8x16.add(preview.firstMoves, x);
    replies.rows = y;
    replies.lanes = lanes;
    found |= (<MoveSet>(lanes !== 0)) << firstOf(moves);
  }
  return found;
}

function offerClearingReplies(board: Board, piece: Piece, move: i32, preview: Piece, choice: Choice): void {
  const replies = repliesTo(move);
  const openingCost = playOpening(board, piece, move);
  let cheapest = NO_MOVE;
  let lanes = replies.lanes;
  do {
    cheapest = min(
      cheapest,
      costAfter(afterOpening, preview.cellsOf(replies.move(ctz(lanes))), replies.row(ctz(lanes))),
    );
    lanes &= lanes - 1;
  } while (lanes !== 0);
  choice.offer(openingCost + cheapest, move);
}

function offerQuietReply(move: i32, inReach: MoveSet, preview: Piece, choice: Choice): void {
  const opening = openingAt(move);
  const keyColumn = ((inReach >> move) & 1) !== 0 ? ctz(lowestAfter(move)) : NO_COLUMN;
  const reply = cheapestQuietMove(opening.heights, opening.open, keyColumn, preview);
  // An opening whose only replies clear lines has been offered for less already.
  choice.offer(costOf(move) + (reply === NO_MOVE ? DEAD_END : reply), move);
}

/** The opening that looks best alone goes first, so that the bound rules out most of the others. */
function offerQuietReplies(piece: Piece, legal: MoveSet, inReach: MoveSet, preview: Piece, choice: Choice): void {
  const bound = quietMoveBound(preview);
  const cheapest = cheapestCost(piece);
  if (cheapest + bound > choice.cost) return;
  const favourite = firstOf(costingUpTo(piece, cheapest));
  offerQuietReply(favourite, inReach, preview, choice);
  const others = legal ^ ((<MoveSet>1) << favourite);
  for (let moves = others & costingUpTo(piece, choice.cost - bound); moves !== 0; moves &= moves - 1) {
    if (costOf(firstOf(moves)) + bound <= choice.cost) offerQuietReply(firstOf(moves), inReach, preview, choice);
  }
}

function offerReplies(board: Board, piece: Piece, legal: MoveSet, preview: Piece, choice: Choice): void {
  const inReach = legal & withLowestWithin(piece, preview.widestRow);
  for (let moves = findClearingReplies(inReach, preview); moves !== 0; moves &= moves - 1) {
    offerClearingReplies(board, piece, firstOf(moves), preview, choice);
  }
  offerQuietReplies(piece, legal, inReach, preview, choice);
}

/** The plans that start with `piece`, and go on with `next` or `kept`, which may be the same. */
export function offerPlansBySurface(board: Board, piece: Piece, next: Piece, kept: Piece, choice: Choice): void {
  const legal = listOpenings(board, piece);
  if (legal === 0) return;
  offerReplies(board, piece, legal, next, choice);
  if (kept !== next) offerReplies(board, piece, legal, kept, choice);
}
