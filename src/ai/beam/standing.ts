// What a line of play carries along beside its board, and how a move changes that.

import { attackOf, type Clear, linesIn } from '../../game/guideline/attack.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import type { Piece } from '../../game/pieces.js';

/** The search gives any longer combo the attack of this one. */
export const LONGEST_COMBO = 15;
/** It counts no more attack than this for one move, so that costs fit into 32 bits under any rules. */
export const MOST_ATTACK = 100;

export interface Standing {
  readonly hold: Piece;
  /** The clears in a row so far. */
  readonly combo: number;
  /** Where the rules have no surge, only its first clear matters, so it stays at 1. */
  readonly streak: number;
  /** The lines of garbage that have yet to rise. */
  readonly waiting: number;
  /** The lines that have risen during the search. Their holes are unknown, so they count as height and are never cleared. */
  readonly risen: number;
  /** How many of the board's lowest rows are garbage. */
  readonly garbageRows: number;
}

/** Gives the lines that a clear sends and the streak that it leaves, as the search counts them. Time never makes attack grow there. */
export function searchedAttack(clear: Clear, rules: Ruleset): { lines: number; streak: number } {
  const { packets, streak } = attackOf({ ...clear, combo: Math.min(clear.combo, LONGEST_COMBO) }, rules.attack);
  return { lines: Math.min(linesIn(packets), MOST_ATTACK), streak: Math.min(streak, longestStreak(rules)) };
}

export function longestStreak({ attack }: Ruleset): number {
  return attack.surgeFrom === 0 ? 1 : MOST_ATTACK;
}

/** The search takes all garbage that waits to be due. */
export function garbageAfter(
  { waiting, risen }: Standing,
  { lines, attack }: { readonly lines: number; readonly attack: number },
  { garbage }: Ruleset,
): Pick<Standing, 'waiting' | 'risen'> {
  const left = Math.max(waiting - attack, 0);
  const rising = lines > 0 && garbage.clearBlocks ? 0 : Math.min(left, garbage.cap || left);
  return { waiting: left - rising, risen: risen + rising };
}
