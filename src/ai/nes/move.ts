// From the search's choice to the inputs that make the move.

import type { NesGame } from '../../game/nes/game.js';
import { moveTo, type NesMove, openingsOf } from '../../game/nes/moves.js';
import { fastestNes } from '../kernel/nes-kernel.js';
import { fallOf, type NesPlayer } from './search.js';

/** Gives the player's move in a game that is not over. No input before the end of the reaction depends on the next piece. */
export function nesMove(player: NesPlayer, game: NesGame): NesMove {
  const choice = fastestNes().choose(player, game, game.next);
  const move = moveTo(openingsOf(fallOf(game), game.rules.reaction)[choice.opening], choice);
  if (!move) throw new Error(`the search chose a move that cannot be made: ${JSON.stringify(choice)}`);
  return move;
}
