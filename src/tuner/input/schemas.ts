// The values that several kinds of input share.
import * as z from 'zod';
import { FEATURES, type Feature } from '../../ai/features.js';
import { MAX_HEIGHT, MIN_HEIGHT, RANDOMIZERS } from '../../game/rules.js';
import { LIMITS } from './limits.js';

export const rulesSchema = z.strictObject({
  height: z.int().min(MIN_HEIGHT).max(MAX_HEIGHT),
  preview: z.literal([0, 1]),
  randomizer: z.enum(RANDOMIZERS),
});

export function byFeature<T extends z.ZodType>(
  value: T,
): z.ZodObject<Record<Feature, z.ZodOptional<T>>, z.core.$strict> {
  const shape = Object.fromEntries(FEATURES.map((feature) => [feature, value.optional()]));
  return z.strictObject(shape as Record<Feature, z.ZodOptional<T>>);
}

export const weightsSchema = byFeature(z.number());
export const seedSchema = z.int();
export const maxLinesSchema = z.int().min(1).max(LIMITS.maxLines);
export const threadsSchema = z.int().min(1).max(LIMITS.threads);
/** Seconds, or text such as "1h30m". */
export const timeSchema = z.union([z.number(), z.string()]);
