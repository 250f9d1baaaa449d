// What the measurements in the guideline game share.
import * as z from 'zod';
import { InputError } from '../../../game/errors.js';
import { LIMITS } from '../../input/limits.js';
import { parseTimeout } from '../../input/numbers.js';
import { searchWidthSchema, seedSchema, threadsSchema, timeSchema } from '../../input/schemas.js';
import type { PlayerSpec, TimeControl } from '../../jobs/referee/tasks.js';

const DEFAULT_THINK_MS = 10;
/** Far more than a bot of fixed depth needs for a move. */
export const DEFAULT_ANSWER_SECONDS = 10;
const MOST_THINK_MS = 3_600_000;

export const thinkSchema = z.number().min(0).max(MOST_THINK_MS);

export const gamesSchema = z.strictObject({
  games: z.int().min(1).max(LIMITS.gamesPerMeasurement),
  seed: seedSchema,
  threads: threadsSchema,
  think: thinkSchema,
  timeout: timeSchema,
  searchWidth: searchWidthSchema,
  /** A folder for a file of each game. */
  save: z.string(),
  /** Lets the games replace those that the folder has. */
  force: z.boolean(),
});

export type GamesOptions = Partial<z.output<typeof gamesSchema>>;

export interface NamedPlayer {
  readonly name: string;
  readonly spec: PlayerSpec;
}

export function timeControlOf({
  think = DEFAULT_THINK_MS,
  timeout,
}: Pick<GamesOptions, 'think' | 'timeout'>): TimeControl {
  return { think, timeout: parseTimeout(timeout ?? DEFAULT_ANSWER_SECONDS) };
}

/** The hypotheses are written as "0,10" or [0, 10]. */
export function checkHypotheses([elo0, elo1, other]: readonly number[]): [number, number] {
  if (other === undefined && elo0 < elo1 && Math.max(-elo0, elo1) <= 1000) return [elo0, elo1];
  throw new InputError('sprt must be two leads in Elo, the lower first and both within ±1000, such as 0,10');
}
