// The turns that a piece may make under some rules.
import { type Cell, forEachPiece, type Piece } from '../pieces.js';
import { FACINGS, kicksOf } from '../srs.js';
import type { MoveRules } from './ruleset.js';

export interface Turn {
  readonly to: number;
  readonly kicks: readonly Cell[];
  /** The attempt that makes a T's spin full, if there is one. */
  readonly fullKick?: number;
}

/** For each piece and each number of turns that it has. */
type Turns = Readonly<Record<Piece, readonly (readonly Turn[])[]>>;

const FIFTH_KICK = 4;
const known = new WeakMap<MoveRules, Turns>();

export function turnsOf(rules: MoveRules): Turns {
  const turnBy = (piece: Piece, from: number, quarters: number): Turn => {
    const to = (from + quarters) % 4;
    const canBeFull = quarters !== 2 && rules.fullKickFrom.includes(FACINGS[from]);
    return { to, kicks: kicksOf(piece, from, to, rules.kicks), fullKick: canBeFull ? FIFTH_KICK : undefined };
  };
  const turns =
    known.get(rules) ??
    forEachPiece((piece) =>
      FACINGS.map((_, from) => (rules.halfTurns ? [1, 3, 2] : [1, 3]).map((by) => turnBy(piece, from, by))),
    );
  known.set(rules, turns);
  return turns;
}
