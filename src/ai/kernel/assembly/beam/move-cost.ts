// PLAY_FEATURES of ../../../beam/features.ts.
import { Node } from './beam';
import { Child, spinOf } from './group';
import { SPAWN_ROW, Spin } from './moves';
import { Piece } from './shapes';
import { Feature, weightOf } from './weights';

/** As in ../../beam-kernel.ts. */
export const LONGEST_COMBO: i32 = 15;

/** A byte for each spin, number of lines from 1, back-to-back and combo; and then one for a perfect clear. */
export const ATTACKS: usize = memory.data(3 * 4 * 2 * (LONGEST_COMBO + 1) + 1);
const PERFECT_CLEAR: i32 = 3 * 4 * 2 * (LONGEST_COMBO + 1);

/** As if it cleared nothing. */
export function moveCost(piece: Piece, y: i32, isUnderSky: bool): i32 {
  const softDrop = isUnderSky ? 0 : (SPAWN_ROW - y) * weightOf(Feature.SoftDrop);
  return softDrop + (piece === Piece.T ? weightOf(Feature.WastedT) : 0);
}

/** Turns a child that cleared nothing into one that cleared so many lines. */
export function noteClear(child: Child, parent: Node, lines: i32, isPerfect: bool): void {
  const spin = spinOf(child.move);
  const combo = parent.streak >> 1;
  const followsDifficult = parent.streak & 1;
  const isDifficult = lines === 4 || spin !== Spin.None;
  const clear = ((4 * spin + lines - 1) * 2 + followsDifficult) * (LONGEST_COMBO + 1) + min(combo, LONGEST_COMBO);
  const attack = <i32>load<u8>(ATTACKS + (isPerfect ? PERFECT_CLEAR : clear));
  child.streak = 2 * (combo + 1) + <i32>isDifficult;
  child.pathCost +=
    (spin === Spin.Full ? -weightOf(Feature.WastedT) : weightOf(Feature.Singles + lines - 1)) +
    attack * weightOf(Feature.Attack) +
    combo * weightOf(Feature.ComboSteps);
}
