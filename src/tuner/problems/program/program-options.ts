import * as z from 'zod';
import { rulesetOptionsSchema } from '../../input/rulesets.js';
import { rangeSchema, searchWidthSchema, soloSchema, timeSchema } from '../../input/schemas.js';
import { thinkSchema } from '../../measure/guideline/game-options.js';

export const paramsSchema = z.union([z.string(), z.record(z.string(), z.union([z.number(), rangeSchema]))]);
const command = z.string().refine((line) => line.trim() !== '', 'must have a program to run');
const patterns = z.union([z.string(), z.array(z.string())]);

/** What says how to run someone's program, and how to read its result. */
export const programSchema = z
  .strictObject({
    command,
    stream: z.boolean(),
    function: z.string(),
    python: command,
    params: paramsSchema,
    result: z.string(),
    goal: z.enum(['max', 'min']).meta({
      synonyms: { max: ['maximize', 'maximise', 'maximum'], min: ['minimize', 'minimise', 'minimum'] },
    }),
    timeout: timeSchema,
    integers: patterns,
    ignoreFile: patterns,
  })
  .partial();

/** What says how our referee plays and scores a bot. */
export const botSchema = soloSchema
  .extend({
    ...rulesetOptionsSchema.shape,
    bot: command,
    game: z.literal('guideline'),
    objective: z.enum(['wins', 'attack']).meta({ synonyms: { wins: ['elo', 'versus'] } }),
    against: z.string(),
    think: thinkSchema,
    searchWidth: searchWidthSchema,
  })
  .partial();

/** And what says which of its parameters to tune. */
export const tunedProgramSchema = programSchema
  .extend({
    ...botSchema.shape,
    only: patterns,
    keep: patterns,
    bounds: z.union([z.string(), rangeSchema, z.record(z.string(), rangeSchema)]),
  })
  .partial();

export type ProgramOptions = z.output<typeof tunedProgramSchema>;
