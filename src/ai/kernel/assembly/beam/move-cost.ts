// PLAY_FEATURES of ../../../beam/features.ts.
import { Node } from './beam';
import { Child, pieceOf, spinOf } from './group';
import { Spin } from './moves';
import { rules } from './rules';
import { Piece } from './shapes';
import { Garbage, garbageAfter, Hand, packed, partOf } from './standing';
import { Feature, weightOf } from './weights';

/** These two are as in ../../../beam/standing.ts. */
export const LONGEST_COMBO: i32 = 15;
const MOST_ATTACK: i32 = 100;
/** `softDropRows` of the game counts from this row. */
const SOFT_DROP_FROM: i32 = 19;

/** A byte for each spin, number of lines from 1, all clear or none, streak or none, and combo. It has no surge and no bonus for garbage. */
export const ATTACKS: usize = memory.data(3 * 4 * 2 * 2 * (LONGEST_COMBO + 1));

/** As if it cleared nothing. */
export function moveCost(piece: Piece, y: i32, isUnderSky: bool): i32 {
  const softDrop = isUnderSky ? 0 : (SOFT_DROP_FROM - y) * weightOf(Feature.SoftDrop);
  return softDrop + (piece === Piece.T ? weightOf(Feature.WastedT) : 0);
}

/** Turns a child that cleared nothing into one that cleared these rows. */
export function noteClear(child: Child, parent: Node, rows: i32, isPerfect: bool): void {
  const spin = spinOf(child.move);
  const lines = popcnt(rows);
  const combo = partOf(parent.hand, Hand.Combo);
  const streak = partOf(parent.hand, Hand.Streak);
  const garbageCleared = popcnt(rows & ((1 << partOf(parent.garbage, Garbage.Rows)) - 1));
  const isDifficult = lines === 4 || spin !== Spin.None;
  const keepsStreak = isDifficult || (isPerfect && rules.allClearAdds !== 0);

  const kind = ((4 * spin + lines - 1) * 2 + <i32>isPerfect) * 2 + min(streak, 1);
  let attack = <i32>load<u8>(ATTACKS + kind * (LONGEST_COMBO + 1) + min(combo, LONGEST_COMBO));
  if (isDifficult && garbageCleared > 0 && (!isPerfect || rules.allClearAdds)) attack += rules.garbageBonus;
  if (!keepsStreak && rules.surgeFrom > 0 && streak >= rules.surgeFrom) attack += streak - 1;
  attack = min(attack, MOST_ATTACK);

  child.hand = packed(partOf(child.hand, Hand.Hold), combo + 1, keepsStreak ? min(streak + 1, rules.longestStreak) : 0);
  child.garbage = garbageAfter(parent.garbage, attack, true, garbageCleared);
  child.pathCost +=
    (spin !== Spin.Full ? weightOf(Feature.Singles + lines - 1) : 0) -
    (spin === Spin.Full && pieceOf(child.move) === Piece.T ? weightOf(Feature.WastedT) : 0) +
    attack * weightOf(Feature.Attack) +
    combo * weightOf(Feature.ComboSteps) +
    (streak > 0 && !keepsStreak ? weightOf(Feature.BrokenStreaks) : 0);
}
