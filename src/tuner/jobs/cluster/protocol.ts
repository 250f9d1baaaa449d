// What coordinators and workers put in Redis. All of it is data, and each side checks what the other sent.

import * as z from 'zod';
import { LIMITS } from '../../input/limits.js';
import { threadsSchema } from '../../input/schemas.js';
import { MAX_BATCH } from '../dispatcher.js';
import type { Job, JobResult, Kind } from '../kinds.js';
import {
  beamPlayerSchema,
  dropPlayerSchema,
  fingerprintSchema,
  GAMES_VERSION,
  IS_THREAD_RESULT,
  setupSchema,
  threadJobSchema,
} from '../schemas.js';

export const OTHER_RULES = 'other rules';
export const ABANDONED = 'abandoned';

/** Raise this with any change to the fields of a job or a result, or to the queue that it takes. */
const MESSAGE_VERSION = 4;
/** Sent as `rulesVersion`. It rises with any part, so machines that would misread each other never mix. */
export const JOB_VERSION = GAMES_VERSION + MESSAGE_VERSION;

function batchOf<Work extends Job>(job: z.ZodType<Work>): z.ZodType<{ owner: string; jobs: Work[] }> {
  const jobs = z.array(job).min(1).max(MAX_BATCH);
  return z.strictObject({ rulesVersion: z.literal(JOB_VERSION), owner: z.uuid(), jobs });
}

export const gameBatchSchema = batchOf(threadJobSchema);

const digestsSchema = z.record(z.string(), z.string());

/** A name only picks a placeholder of the worker's own command, and never reaches a shell or a file. */
export const programBatchSchema = batchOf(
  z.strictObject({
    kind: z.literal('program'),
    program: z.string(),
    numbers: z.array(z.strictObject({ name: z.string(), value: z.number(), whole: z.boolean() })),
    seed: z.int().min(0),
    timeout: z.number().positive().max(LIMITS.timeout),
    files: digestsSchema.optional(),
  }),
);

const millisecondsSchema = z
  .number()
  .min(0)
  .max(1000 * LIMITS.timeout);

/** An id only picks one of the bots on the worker's own command line. */
export const matchBatchSchema = batchOf(
  setupSchema
    .extend({
      kind: z.literal('refereed'),
      players: z.array(
        z.union([beamPlayerSchema, dropPlayerSchema, z.strictObject({ bot: fingerprintSchema, files: digestsSchema })]),
      ),

      think: millisecondsSchema,
      thinkFirst: millisecondsSchema.optional(),
      moveTime: millisecondsSchema.optional(),
      timeout: z.number().positive().max(LIMITS.timeout),
      keepsMoves: z.boolean().optional(),
      keepsLog: z.boolean().optional(),
    })
    .refine(({ players, seeds }) => players.length === seeds.length),
);

const playerReportSchema = z.strictObject({
  pieces: z.int().min(0),
  attack: z.int().min(0),
  milliseconds: z.number().min(0),
  lost: z.boolean(),
  forfeit: z.string().optional(),
  neverStarted: z.boolean().optional(),
  lostOnTime: z.boolean().optional(),
  evidence: z
    .strictObject({
      turn: z.int(),
      board: z.string(),
      queue: z.string(),
      hold: z.string().optional(),
      lastLines: z.array(z.string()),
    })
    .optional(),
  remarks: z.array(z.string()),
  info: z.strictObject({ name: z.string(), version: z.string() }).partial().optional(),
  isNewProcess: z.boolean().optional(),
});
const gameReportSchema = z.strictObject({
  players: z.array(playerReportSchema),
  winner: z.literal([0, 1, null]),
  turns: z.array(z.array(z.string().nullable())),
  log: z.string().optional(),
});

const anyProgramResult = z.strictObject({ seconds: z.number(), code: digestsSchema.optional() });
const programResultSchema = z.union([
  anyProgramResult.extend({
    value: z.number(),
    measures: z.record(z.string(), z.number()).optional(),
    forfeits: z.array(z.string()).optional(),
    isAllForfeit: z.boolean().optional(),
  }),
  anyProgramResult.extend({ value: z.null(), failure: z.string() }),
]);
const IS_RESULT: { readonly [K in Kind]: (result: unknown, job: Job<K>) => boolean } = {
  ...IS_THREAD_RESULT,
  program: (result) => programResultSchema.safeParse(result).success,
  refereed: (result, { players }) => gameReportSchema.safeParse(result).data?.players.length === players.length,
};

function isResultOf<K extends Kind>(result: unknown, job: Job<K> | undefined): boolean {
  return job !== undefined && IS_RESULT[job.kind](result, job);
}

/** Whether a worker's answer could be the results of the first of these jobs. */
export function areResultsOf(value: unknown, jobs: readonly Job[]): value is JobResult[] {
  return Array.isArray(value) && value.length > 0 && value.every((result, index) => isResultOf(result, jobs[index]));
}

export const equipmentSchema = z.object({
  program: z.string().optional(),
  code: z.string().optional(),
  featureModule: fingerprintSchema.optional(),
  bots: z.array(fingerprintSchema).readonly().optional(),
});

export const presenceSchema = equipmentSchema.extend({
  name: z.string().optional(),
  /** How the program failed there, if the worker has yet to get any result from it. */
  failure: z.string().optional(),
  threads: threadsSchema,
  rulesVersion: z.int(),
});
