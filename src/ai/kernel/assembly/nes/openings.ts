// `openingsOf` of game/nes/moves.ts, and `chooseOpening` of ../../../nes/search.ts.
import { WIDTH } from '../four-boards';
import { offerChildren } from './children';
import { costWith, ODDS_BITS } from './expectimax';
import { Line, MOST_KEPT, SHORTLIST_BYTES, Shortlist } from './lines';
import { addTucks, direct, findMoves, freeFrom, rowAt, SPAWN_X } from './moves';
import { columnOf, findFitting, HEIGHT, moveOf, PLACES_BYTES, Places, rowOf, turnOf } from './places';
import { MOST_TURNS, ONLY_THE_BEST, oddsOf, PIECE_COUNT, plan, shapeOf, stageAfter } from './tables';

const MOST_ADJUSTABLE: i32 = MOST_TURNS * WIDTH;
/** Each place in which a piece can rest may be a blind opening. */
const MOST_OPENINGS: i32 = MOST_ADJUSTABLE * (1 + HEIGHT / 2);
/** This table holds each opening as a move: where an adjustable one waits, or where a blind one locks. */
const OPENINGS: usize = memory.data(4 * MOST_OPENINGS, 4);
/** This table holds the frame from which the hands are free after each adjustable opening. */
const FREE_FROM: usize = memory.data(4 * MOST_ADJUSTABLE, 4);
/** This table holds a mask for each opening, with a bit for each of the `firsts` that it keeps in reach. */
const RANKS: usize = memory.data(4 * MOST_OPENINGS, 4);
/** This table holds the cost of each of the `firsts` with each next piece. */
const COSTS: usize = memory.data(4 * PIECE_COUNT * MOST_KEPT, 4);
const blind: Places = changetype<Places>(memory.data(PLACES_BYTES, 16));
const firsts: Shortlist = changetype<Shortlist>(memory.data(SHORTLIST_BYTES, 16));
/** Once an opening is chosen, these are the moves to which it can lead. */
export const inReach: Places = changetype<Places>(memory.data(PLACES_BYTES, 16));

/** The adjustable openings come first. */
let adjustable: i32 = 0;

/** Keeps the adjustable openings in the order of their taps. */
function addAdjustable(turn: i32, x: i32, frame: i32): void {
  let at = 4 * adjustable++;
  for (; at > 0 && load<i32>(FREE_FROM + at - 4) > frame; at -= 4) {
    store<i32>(OPENINGS + at, load<i32>(OPENINGS + at - 4));
    store<i32>(FREE_FROM + at, load<i32>(FREE_FROM + at - 4));
  }
  store<i32>(OPENINGS + at, moveOf(turn, x, 0));
  store<i32>(FREE_FROM + at, frame);
}

/** Lists the openings that begin with the latest direct moves, and returns how many there are. */
function listOpenings(piece: i32): i32 {
  const turns = shapeOf(piece, 0).turns;
  blind.clear();
  addTucks(blind, plan.reaction);
  adjustable = 0;
  for (let turn = 0; turn < turns; turn++)
    for (let x = 0; x < WIDTH; x++) {
      if (direct.rows(turn, x) === 0) continue;
      const landing = ctz(direct.rows(turn, x));
      if (rowAt(max(freeFrom(turn, x), plan.reaction)) < landing) blind.add(turn, x, landing);
      else addAdjustable(turn, x, freeFrom(turn, x));
    }
  let count = adjustable;
  for (let turn = 0; turn < turns; turn++)
    for (let x = 0; x < WIDTH; x++)
      for (let rows = blind.rows(turn, x) & shapeOf(piece, turn).legalRows; rows !== 0; rows &= rows - 1)
        store<i32>(OPENINGS + 4 * count++, moveOf(turn, x, ctz(rows)));
  return count;
}

/** Fills `inReach` for an opening. */
function follow(opening: i32, piece: i32): void {
  const move = load<i32>(OPENINGS + 4 * opening);
  if (opening < adjustable) {
    const frame = max(load<i32>(FREE_FROM + 4 * opening), plan.reaction);
    findMoves(inReach, piece, stageAfter(0).framesARow, turnOf(move), columnOf(move), frame);
  } else {
    inReach.clear();
    inReach.add(turnOf(move), columnOf(move), rowOf(move));
  }
}

function ranksInReach(): i32 {
  let ranks = 0;
  for (let rank = 0; rank < firsts.size; rank++) if (inReach.has(firsts.at(rank).first)) ranks |= 1 << rank;
  return ranks;
}

function expectedCostOfBest(ranks: i32, piece: i32): i32 {
  let sum: i64 = 0;
  for (let next = 0; next < PIECE_COUNT; next++) {
    let least = i32.MAX_VALUE;
    for (let left = ranks; left !== 0; left &= left - 1)
      least = min(least, load<i32>(COSTS + 4 * (ctz(left) * PIECE_COUNT + next)));
    sum += oddsOf(piece, next) * least;
  }
  return <i32>(sum >> ODDS_BITS);
}

function cheapestOpening(count: i32, piece: i32): i32 {
  for (let rank = 0; rank < firsts.size; rank++)
    for (let next = 0; next < PIECE_COUNT; next++)
      store<i32>(
        COSTS + 4 * (rank * PIECE_COUNT + next),
        costWith(firsts.at(rank), next, plan.openingPlies - 1, ONLY_THE_BEST),
      );
  let best = 0;
  let bestCost = i32.MAX_VALUE;
  let bestKept = 0;
  for (let opening = 0; opening < count; opening++) {
    const ranks = load<i32>(RANKS + 4 * opening);
    if (ranks === 0) continue;
    const cost = expectedCostOfBest(ranks, piece);
    if (cost > bestCost || (cost === bestCost && popcnt(ranks) <= bestKept)) continue;
    best = opening;
    bestCost = cost;
    bestKept = popcnt(ranks);
  }
  return best;
}

export function chooseOpening(root: Line, piece: i32): i32 {
  findFitting(root.columns, piece);
  findMoves(inReach, piece, stageAfter(0).framesARow, 0, SPAWN_X, 0);
  if (plan.reaction === 0) return 0;
  offerChildren(firsts.clear(plan.openingMoves), root, piece, inReach);
  const count = listOpenings(piece);
  for (let opening = 0; opening < count; opening++) {
    follow(opening, piece);
    const ranks = ranksInReach();
    // An opening that keeps them all in reach wins whatever they cost.
    if (popcnt(ranks) === firsts.size) return opening;
    store<i32>(RANKS + 4 * opening, ranks);
  }
  const best = cheapestOpening(count, piece);
  findFitting(root.columns, piece);
  follow(best, piece);
  return best;
}
