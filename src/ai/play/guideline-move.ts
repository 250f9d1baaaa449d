// Any of our weights in the guideline game. Those of the headless game drop straight down, and know nothing of attack.

import { boardOf } from '../../game/guideline/field.js';
import { type GuidelineMove, lowestOf } from '../../game/guideline/moves.js';
import type { Side } from '../../game/guideline/side.js';
import { VISIBLE_HEIGHT } from '../../game/srs.js';
import { beamMove } from '../beam/move.js';
import type { BeamPlayer } from '../beam/search.js';
import type { Player } from '../search/player.js';
import { bestDrop } from './best-drop.js';

function reachableDrop({ weights, ownFeatures, rules }: Player, side: Side): GuidelineMove | undefined {
  const [inHand, other] = side.playable;
  // An empty hold brings the second piece of the queue.
  const next = side.queue[rules.hold && !side.hold ? 2 : 1];
  const outlook = { preview: rules.preview ? next : undefined, hold: rules.hold ? other : undefined };
  const pose = bestDrop({ weights, ownFeatures }, boardOf(side.field, VISIBLE_HEIGHT), inHand, outlook);
  const [spin] = pose ? side.spinsAt(pose) : [];
  return pose && spin && { ...pose, spin };
}

/** Undefined if the side has none. Where a drop cannot be reached, it is the lowest move. The weights must be canonical. */
export function guidelineMove(player: Player | BeamPlayer, side: Side): GuidelineMove | undefined {
  if ('searchWidth' in player) return beamMove(player, side);
  return reachableDrop(player, side) ?? lowestOf(side.playable.flatMap((piece) => side.movesOf(piece)));
}
