// The plain search is the definition of how the AI plays. The kernel must agree with it move for move.

import { type Board, type Placement, placements } from '../../game/board.js';
import { refuseUnknownOptions } from '../../game/errors.js';
import type { Piece } from '../../game/pieces.js';
import { BOARD_FEATURES, type Feature, MOVE_FEATURES, type OwnFeatures } from '../features/features.js';
import { ownCostOf } from '../features/own-features.js';
import { builtInPart, canonicalWeights, type MixedWeights, type Weights } from '../features/weights.js';

export interface RankedMove {
  readonly placement: Placement;
  /** The cost of the cheapest plan that starts with this move, or of the move alone at a dead end. */
  readonly cost: number;
  /** No piece that could follow has a legal move after this one. */
  readonly deadEnd: boolean;
}

function weigh<T>(features: Record<string, (subject: T) => number>, weights: Weights): (subject: T) => number {
  const terms = Object.entries(features)
    .map(([name, feature]) => ({ feature, weight: weights[name as Feature] ?? 0 }))
    .filter(({ weight }) => weight !== 0);
  return (subject) => terms.reduce((cost, { feature, weight }) => cost + weight * feature(subject), 0);
}

function placementsOfEither(board: Board, piece: Piece, other: Piece | undefined): Placement[] {
  return [...placements(board, piece), ...(other && other !== piece ? placements(board, other) : [])];
}

function compareMoves(a: RankedMove, b: RankedMove): number {
  return Number(a.deadEnd) - Number(b.deadEnd) || a.cost - b.cost;
}

export interface SearchOptions {
  readonly ownFeatures?: OwnFeatures;
  /** It may be played in place of the piece in hand. Whichever is kept may be played in place of the preview. */
  readonly hold?: Piece;
}

/** Every legal move, best first. Ties go to the piece in hand, and keep the order of `MOVES`. */
export function rankMoves(
  weights: MixedWeights,
  board: Board,
  piece: Piece,
  preview?: Piece,
  options: SearchOptions = {},
): RankedMove[] {
  refuseUnknownOptions(options, ['ownFeatures', 'hold'], 'the fifth argument');
  const { ownFeatures, hold } = options;
  const canonical = canonicalWeights(weights, ownFeatures);
  const builtIn = builtInPart(canonical, ownFeatures);
  const moveCost = weigh(MOVE_FEATURES, builtIn);
  const boardCost = weigh(BOARD_FEATURES, builtIn);
  const ownCost = ownCostOf(canonical, ownFeatures, board.height);
  // The built-in part is exact, and the own part is added last, so every search rounds alike.
  const planCost = (last: Placement, firstCost = 0, firstCleared = 0): number =>
    firstCost +
    moveCost(last) +
    boardCost(last.board) +
    (ownCost?.of(last.board.columns, 0, firstCleared + last.cleared) ?? 0);

  const rank = (placement: Placement): RankedMove => {
    const kept = placement.move.orientation.piece === piece ? hold : piece;
    const replies = preview ? placementsOfEither(placement.board, preview, kept) : [];
    if (replies.length === 0) return { placement, cost: planCost(placement), deadEnd: preview !== undefined };
    const firstCost = moveCost(placement);
    const costs = replies.map((reply) => planCost(reply, firstCost, placement.cleared));
    return { placement, cost: Math.min(...costs), deadEnd: false };
  };
  return placementsOfEither(board, piece, hold).map(rank).sort(compareMoves);
}
