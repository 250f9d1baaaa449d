// A quick estimate of the frames that a move takes, for searching and tuning.

import { cellsOf } from '../srs.js';
import type { Field } from './field.js';
import { type GuidelineMove, SPAWN_COLUMN } from './moves.js';
import { GUIDELINE } from './ruleset.js';

/** About what a strong bot takes for a piece. */
export const FRAMES_A_TURN = 30;

const FRAMES = GUIDELINE.time;

/** The rows from the spawn down to a piece's lowest, if it ends under a roof. Any other can be dropped at once. */
export function softDropRows(field: Field, move: GuidelineMove): number {
  const cells = cellsOf(move);
  const isUnderRoof = cells.some(([x, y]) => field.slice(y).some((row) => (row >> x) & 1));
  return isUnderRoof ? GUIDELINE.moves.spawnRows[0] - Math.min(...cells.map(([, y]) => y)) : 0;
}

/** For a move on this field that clears so many lines. It counts the fewest keys that the place could need. */
export function framesOf(field: Field, move: GuidelineMove, cleared: number): number {
  const keys = Math.abs(move.x - SPAWN_COLUMN) + Math.min(move.turns, 4 - move.turns);
  return (
    FRAMES.spawn + FRAMES.key * keys + FRAMES.softDropRow * softDropRows(field, move) + (FRAMES.clear[cleared - 1] ?? 0)
  );
}
