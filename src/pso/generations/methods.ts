// The published methods, by the names that users give.

import * as z from 'zod';
import { covarianceAdaptation } from './covariance-adaptation.js';
import type { CrossEntropyOptions } from './cross-entropy.js';
import { crossEntropy, NOISE_SCHEDULES } from './cross-entropy.js';
import type { GeneticOptions } from './genetic.js';
import { genetic } from './genetic.js';
import type { Axis, Method } from './method.js';
import { randomSearch } from './random-search.js';

export const METHOD_NAMES = ['cem', 'genetic', 'cma-es', 'random'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const METHODS: Readonly<
  Record<MethodName, (axes: readonly Axis[], options: CrossEntropyOptions & GeneticOptions) => Method>
> = { cem: crossEntropy, genetic, 'cma-es': covarianceAdaptation, random: randomSearch };

export function isMethodName(name: unknown): name is MethodName {
  return METHOD_NAMES.includes(name as MethodName);
}

/** The options that only `cem` has. */
export const crossEntropySchema = z
  .strictObject({
    elite: z.number().gt(0).max(1),
    noise: z.enum(Object.keys(NOISE_SCHEDULES) as (keyof typeof NOISE_SCHEDULES)[]),
  })
  .partial();
