// What a flag, a file or a job may say about the NES game.

import * as z from 'zod';
import { MOST_PLIES } from '../../ai/nes/widths.js';
import { LONGEST_REACTION, TAP_SPEEDS, TOP_LEVEL } from '../../game/nes/rules.js';
import { maxLinesSchema } from './schemas.js';

export const nesRulesSchema = z.strictObject({
  level: z.int().min(0).max(TOP_LEVEL),
  hz: z.literal(TAP_SPEEDS),
  reaction: z.int().min(0).max(LONGEST_REACTION),
  maxLines: maxLinesSchema,
});

export const pliesSchema = z.int().min(1).max(MOST_PLIES);

/** The rules and the depth of the search, any of which may be left open. */
export const nesChoicesSchema = nesRulesSchema.extend({ plies: pliesSchema }).partial();

export type NesChoices = z.output<typeof nesChoicesSchema>;
