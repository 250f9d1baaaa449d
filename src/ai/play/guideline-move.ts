// Our weights in the guideline game. They play as in the headless game, by straight drops, and know nothing of attack.
import { place } from '../../game/board.js';
import { boardOf } from '../../game/guideline/field.js';
import type { GuidelineMove } from '../../game/guideline/moves.js';
import type { Side } from '../../game/guideline/side.js';
import { PIECES } from '../../game/pieces.js';
import { cellsOf, VISIBLE_HEIGHT } from '../../game/srs.js';
import { fastestEngine } from '../kernel/kernel.js';
import { movesOf } from '../search/engine.js';
import type { Player } from '../search/player.js';

function bestDrop({ weights, ownFeatures, rules }: Player, side: Side): GuidelineMove | undefined {
  const [inHand, other] = side.playable;
  // An empty hold brings the second piece of the queue.
  const next = side.queue[rules.hold && !side.hold ? 2 : 1];
  const chunk = {
    weights,
    ownFeatures,
    board: boardOf(side.field, VISIBLE_HEIGHT),
    preview: rules.preview,
    pieces: Uint8Array.of(PIECES.indexOf(inHand), PIECES.indexOf(next)),
    hold: rules.hold ? PIECES.indexOf(other) : undefined,
    lineLimit: Number.POSITIVE_INFINITY,
  };
  const [move] = movesOf(chunk, fastestEngine().play(chunk));
  const placement = move && place(chunk.board, move);
  if (!placement) return undefined;
  const { piece, turns, centre } = move.orientation;
  const pose = { piece, turns, x: move.x + centre[0], y: placement.y + centre[1] };
  const [spin] = side.spinsAt(pose);
  return spin && { ...pose, spin };
}

function heightOf(move: GuidelineMove): number {
  return cellsOf(move).reduce((sum, [, y]) => sum + y, 0);
}

/** The side must have a move, and the weights be canonical. Where their drop cannot be reached, it is the lowest move. */
export function guidelineMove(player: Player, side: Side): GuidelineMove {
  const lowest = (): GuidelineMove =>
    side.playable.flatMap((piece) => side.movesOf(piece)).reduce((a, b) => (heightOf(b) < heightOf(a) ? b : a));
  return bestDrop(player, side) ?? lowest();
}
