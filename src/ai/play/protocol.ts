// How the Tetris Bot Protocol writes a piece's place. Bots and frontends share it.
import * as z from 'zod';
import { PIECES } from '../../game/pieces.js';
import { FACINGS, type Pose } from '../../game/srs.js';

export const locationSchema = z.object({ type: z.enum(PIECES), orientation: z.enum(FACINGS), x: z.int(), y: z.int() });

export type PieceLocation = z.output<typeof locationSchema>;

export function locationOf({ piece, turns, x, y }: Pose): PieceLocation {
  return { type: piece, orientation: FACINGS[turns], x, y };
}

export function poseOf({ type, orientation, x, y }: PieceLocation): Pose {
  return { piece: type, turns: FACINGS.indexOf(orientation), x, y };
}

/** A bot that has this among the features of its `info` gets `VersusFields` in each `suggest`. */
export const VERSUS_FEATURE = 'versus';

export interface VersusFields {
  /** The lines of each waiting packet, oldest first. */
  readonly incoming?: readonly number[];
  readonly streak?: number;
  readonly garbage_rows?: number;
}
