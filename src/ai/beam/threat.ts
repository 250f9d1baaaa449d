// Whether the garbage that waits would end the game after a move.

import { attackOf, linesIn } from '../../game/guideline/attack.js';
import { type Field, lock, withGarbage } from '../../game/guideline/field.js';
import { type GuidelineMove, spawnPose } from '../../game/guideline/moves.js';
import type { Ruleset } from '../../game/guideline/ruleset.js';
import { cellsOf, FIELD_HEIGHT } from '../../game/srs.js';

/** What the protocol's extension for versus tells a bot. */
export interface Threat {
  /** The lines that wait. */
  readonly incoming: number;
  readonly streak: number;
  readonly garbageRows: number;
}

interface Position extends Threat {
  readonly field: Field;
  readonly combo: number;
  readonly rules: Ruleset;
}

/** It assumes that all of the garbage is due, and asks for room for an I, which spawns widest. */
export function survives(
  move: GuidelineMove,
  { field, combo, rules, incoming, streak, garbageRows }: Position,
): boolean {
  const cells = cellsOf(move);
  const { field: after, cleared: lines } = lock(field, cells);
  const clear = { lines, spin: move.spin, combo, streak, clearsGarbage: cells.some(([, y]) => y < garbageRows) };
  const left = lines > 0 && rules.garbage.clearBlocks ? 0 : incoming - linesIn(attackOf(clear, rules.attack).packets);
  const rising = Math.max(Math.min(left, rules.garbage.cap || FIELD_HEIGHT), 0);
  return spawnPose(withGarbage(after, new Array(rising).fill(0)), 'I', rules, lines > 0) !== undefined;
}
