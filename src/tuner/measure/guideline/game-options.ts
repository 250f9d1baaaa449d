// What the measurements in the guideline game share.

import * as z from 'zod';
import { InputError } from '../../../game/errors.js';
import { LIMITS } from '../../input/limits.js';
import { parseTimeout } from '../../input/numbers.js';
import { rulesetOptionsSchema } from '../../input/rulesets.js';
import { searchWidthSchema, seedSchema, threadsSchema, timeSchema } from '../../input/schemas.js';
import type { PlayerSpec, TimeControl } from '../../jobs/referee/tasks.js';

const DEFAULT_THINK_MS = 10;
/** Far more than a bot of fixed depth needs for a move. */
export const DEFAULT_ANSWER_SECONDS = 10;
const MOST_THINK_MS = 3_600_000;

export const thinkSchema = z.number().min(0).max(MOST_THINK_MS);

export const gamesSchema = rulesetOptionsSchema.extend({
  games: z.int().min(1).max(LIMITS.gamesPerMeasurement),
  seed: seedSchema,
  threads: threadsSchema,
  think: thinkSchema,
  timeout: timeSchema,
  moveTime: z.number().positive().max(MOST_THINK_MS),
  searchWidth: searchWidthSchema,
  /** A folder for a file of each game. */
  save: z.string(),
  /** A folder for a log of each game. */
  log: z.string(),
  /** Lets the games and the logs replace those that their folders have. */
  force: z.boolean(),
});

export type GamesOptions = Partial<z.output<typeof gamesSchema>>;

export interface NamedPlayer {
  readonly name: string;
  readonly spec: PlayerSpec;
  /** Files that a bot's command names, and whose changes the user says do not matter. */
  readonly ignored?: readonly string[];
}

/** Under a limit for the whole move, a bot thinks by default for at most half of that. */
export function timeControlOf({
  think,
  timeout,
  moveTime,
  thinkFirst,
}: Pick<GamesOptions, 'think' | 'timeout' | 'moveTime'> & { thinkFirst?: number }): TimeControl {
  const longest = Math.max(think ?? 0, thinkFirst ?? 0);
  if (moveTime !== undefined && moveTime <= longest)
    throw new InputError(
      `--move-time includes the ${longest} ms of thinking, so every bot would lose on time; give more than that`,
    );
  return {
    think: think ?? Math.min(DEFAULT_THINK_MS, (moveTime ?? Number.POSITIVE_INFINITY) / 2),
    timeout: parseTimeout(timeout ?? DEFAULT_ANSWER_SECONDS),
    ...(moveTime !== undefined && { moveTime }),
  };
}
