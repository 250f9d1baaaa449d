import type { Spin } from './moves.js';

export interface AttackTable {
  /** For clearing 1, 2, 3 and 4 lines. */
  readonly lines: Readonly<Record<Spin, readonly number[]>>;
  readonly backToBack: number;
  /** By the clears in a row before this one. The last holds for any more. */
  readonly combo: readonly number[];
  /** In place of all the rest. */
  readonly perfectClear: number;
}

/** That of Puyo Puyo Tetris, as battletris has it. */
export const GUIDELINE_ATTACK: AttackTable = {
  lines: { none: [0, 1, 2, 4], mini: [0, 1, 2, 4], full: [2, 4, 6] },
  backToBack: 1,
  combo: [0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5],
  perfectClear: 10,
};

export interface Clear {
  /** At least 1. */
  readonly lines: number;
  readonly spin: Spin;
  /** The clears in a row before it. */
  readonly combo: number;
  /** The clear before it was a difficult one. */
  readonly followsDifficult: boolean;
  readonly isPerfect: boolean;
}

/** Two of these in turn are back-to-back. */
export function isDifficult({ lines, spin }: Pick<Clear, 'lines' | 'spin'>): boolean {
  return lines === 4 || spin !== 'none';
}

/** What the next clear's attack depends on. */
export interface Streak {
  /** The clears in a row so far. */
  readonly combo: number;
  /** The latest clear was a difficult one. */
  readonly backToBack: boolean;
}

/** The move's lines may be 0. */
export function streakAfter({ combo, backToBack }: Streak, move: Pick<Clear, 'lines' | 'spin'>): Streak {
  return move.lines > 0 ? { combo: combo + 1, backToBack: isDifficult(move) } : { combo: 0, backToBack };
}

/** Of a clear with so many in a row before it. */
export function comboBonus(combo: number, table: AttackTable = GUIDELINE_ATTACK): number {
  return table.combo[Math.min(combo, table.combo.length - 1)];
}

export function attackOf(clear: Clear, table: AttackTable = GUIDELINE_ATTACK): number {
  if (clear.isPerfect) return table.perfectClear;
  const backToBack = clear.followsDifficult && isDifficult(clear) ? table.backToBack : 0;
  return table.lines[clear.spin][clear.lines - 1] + backToBack + comboBonus(clear.combo, table);
}
