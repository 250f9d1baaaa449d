// The values that several kinds of input share.

import * as z from 'zod';
import { MOST_SEARCH_WIDTH } from '../../ai/beam/search.js';
import { SOLO_ATTACK } from '../../game/guideline/game.js';
import { MAX_HEIGHT, MIN_HEIGHT, RANDOMIZERS, WIDTH } from '../../game/rules.js';
import { SCORINGS } from '../../game/scoring.js';
import { YES_AND_NO } from './conform.js';
import { LIMITS } from './limits.js';
import { printable } from './names.js';

const asPrinted = Object.fromEntries(
  Array.from({ length: MAX_HEIGHT + 1 }, (_, height) => [height, [`${WIDTH}×${height}`, `${WIDTH}x${height}`]]),
);

const SCORING_SYNONYMS = { nes: ['NES scoring', 'nintendo'], guideline: ['guideline scoring'], none: YES_AND_NO.false };

export const rulesSchema = z.strictObject({
  height: z.int().min(MIN_HEIGHT).max(MAX_HEIGHT).meta({ synonyms: asPrinted }),
  preview: z.literal([0, 1]).meta({ synonyms: { 0: [...YES_AND_NO.false, 'none'], 1: YES_AND_NO.true } }),
  randomizer: z.enum(RANDOMIZERS).meta({
    synonyms: {
      bag: ['7-bag', 'seven-bag', 'bag7', 'random-bag'],
      uniform: ['random', 'uniform pieces', 'memoryless', 'iid'],
      nes: ['NES pieces', 'nintendo'],
    },
  }),
  hold: z.boolean().optional(),
  scoring: z.enum(SCORINGS).meta({ synonyms: SCORING_SYNONYMS }).optional(),
});

/** What a flag or a file may say of the rules. */
export const ruleChoicesSchema = rulesSchema
  .extend({ scoring: z.enum([...SCORINGS, 'none']).meta({ synonyms: SCORING_SYNONYMS }) })
  .partial();

export const rangeSchema = z.tuple([z.number(), z.number()]);
export const seedSchema = z.int();
export const maxLinesSchema = z.int().min(1).max(LIMITS.maxLines);
export const searchWidthSchema = z.int().min(1).max(MOST_SEARCH_WIDTH);
export const threadsSchema = z.int().min(1).max(LIMITS.threads);
/** Seconds, or text such as "1h30m". */
export const timeSchema = z.union([z.number(), z.string()]);

export const soloSchema = z.strictObject({
  garbage: z.number().min(0).max(SOLO_ATTACK),
  maxPieces: z.int().min(1).max(LIMITS.iterations),
});

/** The name of a run, an experiment, a match or a tournament. */
export const runNameSchema = z
  .string()
  .max(LIMITS.nameLength)
  .refine((name) => name !== '', 'must have a character or more')
  .refine((name) => printable(name) === name && name.trim() === name, 'must have no control characters or outer spaces')
  .refine((name) => !name.startsWith('-'), 'must not start with a dash');
