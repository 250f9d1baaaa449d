// `Standing` of ../../../beam/standing.ts, as two words with a byte for each number: the hand and the garbage.
import { splat } from '../four-boards';
import { rules } from './rules';

export enum Hand {
  Hold,
  Combo,
  Streak,
}

export enum Garbage {
  Waiting,
  Risen,
  Rows,
}

export function packed(first: i32, second: i32, third: i32): i32 {
  return first | (second << 8) | (third << 16);
}

export function partOf(word: i32, part: i32): i32 {
  return (word >> (8 * part)) & 0xff;
}

export function partsOf(words: v128, part: i32): v128 {
  return v128.and(i32x4.shr_u(words, 8 * part), splat(0xff));
}

/** Gives the garbage after a move with this attack, which has cleared so many rows of it. */
export function garbageAfter(garbage: i32, attack: i32, clears: bool, rowsCleared: i32): i32 {
  const left = max(partOf(garbage, Garbage.Waiting) - attack, 0);
  const rising = clears && rules.clearBlocks ? 0 : min(left, rules.garbageCap);
  return packed(left - rising, partOf(garbage, Garbage.Risen) + rising, partOf(garbage, Garbage.Rows) - rowsCleared);
}
