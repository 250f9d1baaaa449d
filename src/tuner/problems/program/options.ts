import * as z from 'zod';
import { rangeSchema, timeSchema } from '../../input/schemas.js';

export const paramsSchema = z.union([z.string(), z.record(z.string(), z.union([z.number(), rangeSchema]))]);
const patterns = z.union([z.string(), z.array(z.string())]);

/** What says how to run someone's program, and how to read its result. */
export const programSchema = z
  .strictObject({
    command: z.string().refine((command) => command.trim() !== '', 'must have a program to run'),
    params: paramsSchema,
    result: z.string(),
    goal: z.enum(['max', 'min']).meta({
      synonyms: { max: ['maximize', 'maximise', 'maximum'], min: ['minimize', 'minimise', 'minimum'] },
    }),
    timeout: timeSchema,
    integers: patterns,
  })
  .partial();

/** And what says which of its parameters to tune. */
export const tunedProgramSchema = programSchema
  .extend({
    only: patterns,
    keep: patterns,
    bounds: z.union([z.string(), rangeSchema, z.record(z.string(), rangeSchema)]),
  })
  .partial();

export type ProgramOptions = z.output<typeof tunedProgramSchema>;
