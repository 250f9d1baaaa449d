// What coordinators and workers put in Redis. All of it is data, and each side checks what the other sent.
import * as z from 'zod';
import { WEIGHT_SCALE } from '../../../ai/weights.js';
import { RULES_VERSION } from '../../../game/rules.js';
import { byFeature, maxLinesSchema, rulesSchema, threadsSchema } from '../../input/schemas.js';
import { MAX_BATCH } from '../dispatcher.js';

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

export const jobSchema = z.strictObject({
  rulesVersion: z.literal(RULES_VERSION),
  owner: z.uuid(),
  games: z
    .array(
      z.strictObject({
        weights: byFeature(z.int().min(-WEIGHT_SCALE).max(WEIGHT_SCALE)),
        rules: rulesSchema,
        seed: z.string().max(200),
        maxLines: maxLinesSchema,
      }),
    )
    .min(1)
    .max(MAX_BATCH),
});

export const resultsSchema = z
  .array(z.strictObject({ lines: z.int().min(0), pieces: z.int().min(0), capped: z.boolean() }))
  .min(1);

export const presenceSchema = z.object({ threads: threadsSchema, rulesVersion: z.int() });
