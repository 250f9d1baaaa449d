// The beam kernel's entry: the search of ../../../beam/search.ts, from the node that the host has written to ROOT.
import { BEAM_BYTES, Beam, NODE_BYTES, Node } from './beam';
import { noteWeights } from './board-cost';
import { expand } from './children';
import { prepareMoves } from './moves';
import { prepareSlots } from './t-slots';

export { boardsJudged } from './children';
export { COMBO_SUMS } from './four-wide';
export { ATTACKS } from './move-cost';
export { RULES } from './rules';
export { SHAPES } from './shapes';
export { WEIGHTS } from './weights';

/** As MOST_DEPTH in ../../../beam/search.ts. */
const MOST_DEPTH: i32 = 32;
const NO_MOVE: i32 = -1;

export const ROOT: usize = memory.data(NODE_BYTES, 16);
export const QUEUE: usize = memory.data(MOST_DEPTH);
const BEAMS: usize = memory.data(2 * BEAM_BYTES, 16);

prepareMoves();
prepareSlots();

function beamAt(depth: i32): Beam {
  return changetype<Beam>(BEAMS + (depth & 1) * BEAM_BYTES);
}

function agreesOnFirstMove(beam: Beam): bool {
  for (let rank = 1; rank < beam.size; rank++)
    if (beam.nodeAt(rank).firstMove !== beam.nodeAt(0).firstMove) return false;
  return true;
}

/** Returns the first move of the cheapest line, or NO_MOVE. */
export function search(width: i32, depths: i32): i32 {
  const root = changetype<Node>(ROOT);
  root.firstMove = NO_MOVE;
  root.pathCost = 0;
  noteWeights();
  let best = NO_MOVE;
  for (let depth = 0; depth < depths; depth++) {
    const beam = beamAt(depth);
    const parents = beamAt(depth + 1);
    beam.clear(width);
    for (let rank = 0; rank < (depth === 0 ? 1 : parents.size); rank++)
      expand(depth === 0 ? root : parents.nodeAt(rank), load<u8>(QUEUE + depth), beam);
    if (beam.size === 0) break;
    best = beam.nodeAt(0).firstMove;
    if (agreesOnFirstMove(beam)) break;
  }
  return best;
}
