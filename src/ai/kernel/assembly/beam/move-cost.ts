// The features of ../../../beam/features.ts that are of a move, or of the hold and the clears before.
import { Node } from './beam';
import { Child, Group, spinOf } from './group';
import { splat } from './lanes';
import { SPAWN_ROW, Spin } from './moves';
import { Piece } from './shapes';
import { Feature, weightOf } from './weights';

/** As in ../../beam-kernel.ts. */
const LONGEST_COMBO: i32 = 15;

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
  const byLines = (spin === Spin.Full ? Feature.SpinSingles : Feature.Singles) + lines - 1;
  child.streak = 2 * (combo + 1) + <i32>isDifficult;
  child.pathCost +=
    weightOf(spin === Spin.Mini ? Feature.MiniSpins : byLines) +
    attack * weightOf(Feature.Attack) +
    combo * weightOf(Feature.ComboSteps) +
    (followsDifficult && !isDifficult ? weightOf(Feature.BrokenBackToBack) : 0) +
    (isPerfect ? weightOf(Feature.PerfectClears) : 0) -
    (spin === Spin.Full ? weightOf(Feature.WastedT) : 0);
}

function weighIf(feature: Feature, condition: v128): v128 {
  return v128.and(splat(weightOf(feature)), condition);
}

export function stateCost(group: Group): v128 {
  const backToBack = weighIf(Feature.BackToBack, i32x4.neg(v128.and(group.streaks, splat(1))));
  return i32x4.add(backToBack, i32x4.mul(splat(weightOf(Feature.Combo)), i32x4.shr_u(group.streaks, 1)));
}
