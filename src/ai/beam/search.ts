// A beam search over the previews and the hold. It is the definition of how the AI plays the guideline game, and the
// kernel must agree with it move for move.

import { streakAfter } from '../../game/guideline/attack.js';
import { boardOf, type Field, lock } from '../../game/guideline/field.js';
import { type GuidelineMove, movesOf, placeOf } from '../../game/guideline/moves.js';
import { SPINS } from '../../game/guideline/ruleset.js';
import { softDropRows } from '../../game/guideline/timing.js';
import type { Piece } from '../../game/pieces.js';
import { cellsOf, VISIBLE_HEIGHT } from '../../game/srs.js';
import {
  type BeamFeature,
  ENDING_FEATURES,
  endingOf,
  type Features,
  PLAY_FEATURES,
  type Played,
  SEEN_ROWS,
} from './features.js';
import type { BeamWeights } from './weights.js';

/** It takes under 5 ms a move on a slow core: see docs/measurements.md. */
export const DEFAULT_SEARCH_WIDTH = 48;
export const MOST_SEARCH_WIDTH = 4096;
export const MOST_DEPTH = 32;

/** All that decides which moves the search plays. */
export interface BeamPlayer {
  /** Canonical. */
  readonly weights: BeamWeights;
  /** The lines of play that it keeps at each depth. */
  readonly searchWidth: number;
}

/** All that decides what can follow, but for the queue. */
interface State {
  /** The clears in a row so far. */
  readonly combo: number;
  /** The latest clear was a difficult one. */
  readonly backToBack: boolean;
  readonly field: Field;
  readonly hold: Piece;
}

export interface BeamRoot extends State {
  /** A piece for each depth. */
  readonly queue: readonly Piece[];
}

export interface BeamEngine {
  readonly name: 'kernel' | 'plain';
  /** In all its searches so far. */
  readonly boardsJudged: number;
  /** Undefined if every move loses at once. */
  search(player: BeamPlayer, root: BeamRoot): GuidelineMove | undefined;
}

/** A line of play. */
interface Node extends State {
  readonly firstMove?: GuidelineMove;
  /** Of its moves alone. */
  readonly pathCost: number;
}

function costOf<Subject>(features: Features<Subject>, weights: BeamWeights, subject: Subject): number {
  return Object.entries(features).reduce(
    (cost, [name, feature]) => cost + (weights[name as BeamFeature] ?? 0) * feature(subject),
    0,
  );
}

/** Those that do not lock out, in the order that breaks ties. */
function safeMoves(field: Field, piece: Piece): GuidelineMove[] {
  return movesOf(field, piece)
    .filter((move) => cellsOf(move).some(([, y]) => y < VISIBLE_HEIGHT))
    .sort((a, b) => placeOf(a) - placeOf(b) || SPINS.indexOf(a.spin) - SPINS.indexOf(b.spin));
}

function after(parent: Node, move: GuidelineMove, hold: Piece, weights: BeamWeights): Node {
  const { field, cleared: lines } = lock(parent.field, cellsOf(move));
  const played: Played = {
    piece: move.piece,
    spin: move.spin,
    softDropRows: softDropRows(parent.field, move),
    lines,
    combo: parent.combo,
    streak: Number(parent.backToBack),
    allClear: field.length === 0,
  };
  return {
    field,
    hold,
    combo: lines > 0 ? parent.combo + 1 : 0,
    backToBack: streakAfter(played) > 0,
    firstMove: parent.firstMove ?? move,
    pathCost: parent.pathCost + costOf(PLAY_FEATURES, weights, played),
  };
}

function childrenOf(parent: Node, dealt: Piece, weights: BeamWeights): Node[] {
  const playing = (piece: Piece, hold: Piece): Node[] =>
    safeMoves(parent.field, piece).map((move) => after(parent, move, hold, weights));
  return [...playing(dealt, parent.hold), ...(parent.hold === dealt ? [] : playing(parent.hold, dealt))];
}

/** Of lines that reach the same state, only the cheapest counts. Ties keep their order. */
function cheapest(nodes: readonly Node[], { weights, searchWidth }: BeamPlayer): Node[] {
  const ranked = nodes
    .map((node) => {
      const ending = endingOf(boardOf(node.field, SEEN_ROWS).columns, node.combo);
      return { node, cost: node.pathCost + costOf(ENDING_FEATURES, weights, ending) };
    })
    .sort((a, b) => a.cost - b.cost);
  const distinct = new Map<string, Node>();
  for (const { node } of ranked) {
    const state = `${node.hold} ${node.combo} ${node.backToBack} ${node.field}`;
    if (!distinct.has(state) && distinct.size < searchWidth) distinct.set(state, node);
  }
  return [...distinct.values()];
}

let boardsJudged = 0;

export const plainBeam: BeamEngine = {
  name: 'plain',
  get boardsJudged(): number {
    return boardsJudged;
  },
  search(player, { queue, ...state }): GuidelineMove | undefined {
    let beam: Node[] = [{ ...state, field: state.field.slice(0, SEEN_ROWS), pathCost: 0 }];
    for (const dealt of queue) {
      const children = beam.flatMap((parent) => childrenOf(parent, dealt, player.weights));
      if (children.length === 0) break;
      boardsJudged += children.length;
      beam = cheapest(children, player);
      if (beam.every(({ firstMove }) => firstMove === beam[0].firstMove)) break;
    }
    return beam[0].firstMove;
  },
};
