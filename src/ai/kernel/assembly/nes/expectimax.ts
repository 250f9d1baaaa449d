// The look ahead of ../../../nes/search.ts, under the same names.
import { leastCost, offerChildren } from './children';
import { Line, SHORTLIST_BYTES, Shortlist } from './lines';
import { canSpawn, findMoves, SPAWN_X } from './moves';
import { findFitting, PLACES_BYTES, Places } from './places';
import { MOST_PLIES, oddsOf, PIECE_COUNT, plan, stageAfter, Width } from './tables';

/** The odds are in 64ths. */
export const ODDS_BITS: i64 = 6;

const places: Places = changetype<Places>(memory.data(PLACES_BYTES, 16));
/** Each number of plies that are left has a list of its own. */
const REPLIES: usize = memory.data(MOST_PLIES * SHORTLIST_BYTES, 16);

/** Fills `places`, and returns false if the spawn is blocked. */
function findMovesFromSpawn(line: Line, piece: i32): bool {
  findFitting(line.columns, piece);
  if (!canSpawn()) return false;
  findMoves(places, piece, stageAfter(line.lines).framesARow, 0, SPAWN_X, 0);
  return true;
}

export function offerLinesAfter(list: Shortlist, line: Line, piece: i32): void {
  if (line.isOver) list.offer(line, line.cost, true);
  else if (findMovesFromSpawn(line, piece)) offerChildren(list, line, piece, places);
  else list.offer(line, line.pathCost + plan.topOutCost, true);
}

export function costWith(line: Line, piece: i32, plies: i32, width: Width): i32 {
  if (plies === 0 || line.isOver) return line.cost;
  if (plies === 1)
    return findMovesFromSpawn(line, piece) ? leastCost(line, piece, places) : line.pathCost + plan.topOutCost;
  const best = changetype<Shortlist>(REPLIES + plies * SHORTLIST_BYTES).clear(width);
  offerLinesAfter(best, line, piece);
  let least = i32.MAX_VALUE;
  for (let rank = 0; rank < best.size; rank++) least = min(least, expectedCost(best.at(rank), piece, plies - 1, width));
  return least;
}

export function expectedCost(line: Line, last: i32, plies: i32, width: Width): i32 {
  let sum: i64 = 0;
  for (let piece = 0; piece < PIECE_COUNT; piece++) sum += oddsOf(last, piece) * costWith(line, piece, plies, width);
  return <i32>(sum >> ODDS_BITS);
}
