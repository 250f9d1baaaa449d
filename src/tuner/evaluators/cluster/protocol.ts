// What coordinators and workers put in Redis. All of it is data, and each side checks what the other sent.

import * as z from 'zod';
import { CLIMB_VERSION, MOST_EFFORT } from '../../../ai/life/climb.js';
import { SYMPTOMS } from '../../../ai/life/symptoms.js';
import { WEIGHT_SCALE } from '../../../ai/weights.js';
import { PIECES } from '../../../game/pieces.js';
import { RULES_VERSION } from '../../../game/rules.js';
import { NO_CLEARS, scoreOf } from '../../../game/scoring.js';
import { maxLinesSchema, rulesSchema, threadsSchema } from '../../input/schemas.js';
import { byFeature } from '../../weights/schema.js';
import { MAX_BATCH } from '../dispatcher.js';
import { isClimb, type Job, type JobResult } from '../jobs.js';

export const PREFIX = 'tetris-tuner';
export const QUEUE = 'games';

/** A set of worker ids. Each is present for as long as its own key is. */
export const WORKERS_KEY = `${PREFIX}:workers`;

export function workerKey(id: string): string {
  return `${PREFIX}:worker:${id}`;
}

/** Its jobs are wanted for as long as this key exists. */
export function ownerKey(id: string): string {
  return `${PREFIX}:owner:${id}`;
}

export const PULSE_MS = 500;
/** How long a key or a job's lock outlives its process. */
export const PRESENCE_MS = 5000;

export const OTHER_RULES = 'other rules';
export const ABANDONED = 'abandoned';

/** Sent as `rulesVersion`. It rises with either part, so machines that would give different results never mix. */
export const JOB_VERSION = RULES_VERSION + CLIMB_VERSION;

const MOST_SCORES = 8;
const playerSchema = z.strictObject({
  weights: byFeature(z.int().min(-WEIGHT_SCALE).max(WEIGHT_SCALE), z.number()),
  featureModule: z
    .string()
    .regex(/^[0-9a-f]{16}$/)
    .optional(),
  rules: rulesSchema,
  seed: z.string().max(200),
});
const bySymptom = z.array(z.number()).length(SYMPTOMS.length);

export const batchSchema = z.strictObject({
  rulesVersion: z.literal(JOB_VERSION),
  owner: z.uuid(),
  jobs: z
    .array(
      z.union([
        playerSchema.extend({ maxLines: maxLinesSchema }),
        playerSchema.extend({
          effort: z.int().min(1).max(MOST_EFFORT),
          danger: z.array(bySymptom).max(MOST_SCORES).nullable(),
        }),
      ]),
    )
    .min(1)
    .max(MAX_BATCH),
});

const drawing = z.string().regex(/^[#.]{10}(\n[#.]{10})*$/);
const gameResultSchema = z.strictObject({
  lines: z.int().min(0),
  pieces: z.int().min(0),
  capped: z.boolean(),
  score: z.int().optional(),
  clears: z.array(z.int().min(0)).length(NO_CLEARS.length).optional(),
});
const climbResultSchema = z.strictObject({
  lines: z.number().min(0),
  deaths: z.number().min(0),
  pieces: z.int().min(0),
  death: z
    .strictObject({
      board: drawing,
      pieces: z.string().regex(/^[IOTSZJL]+$/),
      hold: z.enum(PIECES).optional(),
      lastBoard: drawing,
    })
    .nullable(),
  lesson: z
    .strictObject({
      products: z.array(z.number()).length((SYMPTOMS.length * (SYMPTOMS.length + 1)) / 2),
      targets: bySymptom,
    })
    .nullable(),
});

function fits(result: unknown, job: Job | undefined): result is JobResult {
  if (!job) return false;
  if (isClimb(job)) return climbResultSchema.safeParse(result).success;
  const game = gameResultSchema.safeParse(result).data;
  if (!game || game.lines > job.maxLines || game.capped !== (game.lines === job.maxLines)) return false;
  const { scoring } = job.rules;
  return scoring ? game.clears !== undefined && game.score === scoreOf(scoring, game.clears) : !game.clears;
}

/** Whether a worker's answer could be the results of the first of these jobs. */
export function answers(value: unknown, jobs: readonly Job[]): value is JobResult[] {
  return Array.isArray(value) && value.length > 0 && value.every((result, index) => fits(result, jobs[index]));
}

export const presenceSchema = z.object({ threads: threadsSchema, rulesVersion: z.int() });
