// One move of the headless game, on the kernel, for a game whose pieces have poses.
import { type Board, type Placement, place } from '../../game/board.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import type { Pose } from '../../game/srs.js';
import { fastestEngine } from '../kernel/kernel.js';
import { movesOf } from '../search/engine.js';
import type { Player } from '../search/player.js';

export function landingOf({ move: { orientation, x }, y }: Placement): Pose {
  const { piece, turns, centre } = orientation;
  return { piece, turns, x: x + centre[0], y: y + centre[1] };
}

/** The first of `rankMoves`. The weights must be canonical. */
export function bestDrop(
  { weights, ownFeatures }: Omit<Player, 'rules'>,
  board: Board,
  piece: Piece,
  { preview, hold }: { readonly preview?: Piece; readonly hold?: Piece },
): Pose | undefined {
  const chunk = {
    weights,
    ownFeatures,
    board,
    preview: preview ? (1 as const) : (0 as const),
    pieces: Uint8Array.of(PIECES.indexOf(piece), PIECES.indexOf(preview ?? piece)),
    hold: hold && PIECES.indexOf(hold),
    lineLimit: Number.POSITIVE_INFINITY,
  };
  const [move] = movesOf(chunk, fastestEngine().play(chunk));
  const placement = move && place(board, move);
  return placement && landingOf(placement);
}
