// The NES kernel's entry: `chooseMove` of ../../../nes/search.ts, from the columns that the host has written to ROOT.
import { NO_MOVE, offerChildren } from './children';
import { expectedCost, offerLinesAfter } from './expectimax';
import { LINE_BYTES, Line, lineAt, SHORTLIST_BYTES, Shortlist } from './lines';
import { chooseOpening, inReach } from './openings';
import { Places } from './places';
import { plan } from './tables';

export { boardsJudged } from './children';
export { ODDS, OUTLOOK, PLAN, SHAPES, STAGES } from './tables';
export { WEIGHTS } from './weights';

/** The opening's index lies above the bits of the move. */
const MOVE_BITS: i32 = 11;

export const ROOT: usize = memory.data(LINE_BYTES, 16);
const LISTS: usize = memory.data(2 * SHORTLIST_BYTES, 16);

/** Gives an empty list for the lines of so many plies, which keeps as many as the ply after them will search. */
function listFor(plies: i32): Shortlist {
  return changetype<Shortlist>(LISTS + (plies & 1) * SHORTLIST_BYTES).clear(plan.widthAfter(plies));
}

function agreesOnFirstMove(list: Shortlist): bool {
  for (let rank = 1; rank < list.size; rank++) if (list.at(rank).first !== list.at(0).first) return false;
  return true;
}

function chooseMove(root: Line, places: Places, piece: i32, next: i32): i32 {
  let list = listFor(1);
  offerChildren(list, root, piece, places);
  for (let plies = 2; plies <= plan.plies && !agreesOnFirstMove(list); plies++) {
    const deeper = listFor(plies);
    for (let rank = 0; rank < list.size; rank++) {
      const line = list.at(rank);
      if (plies === 2) offerLinesAfter(deeper, line, next);
      else deeper.offer(line, expectedCost(line, next, plies - 2, plan.replies), line.isOver);
    }
    list = deeper;
  }
  return list.at(0).first;
}

export function choose(piece: i32, next: i32): i32 {
  const root = lineAt(ROOT);
  root.first = NO_MOVE;
  const opening = chooseOpening(root, piece);
  return (opening << MOVE_BITS) | chooseMove(root, inReach, piece, next);
}
