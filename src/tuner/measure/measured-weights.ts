import type * as z from 'zod';
import { featuresOf, type Weights } from '../../ai/features/weights.js';
import { conform } from '../input/conform.js';
import type { Notify } from '../input/names.js';
import { playableWeights } from '../weights/file.js';
import { type FeatureModule, fingerprintFor } from '../weights/modules/load.js';

/** Checks the options of a measurement, and makes its weights and any `against` canonical. */
export function checkOptions<T extends { weights: Weights; against?: Weights }>(
  schema: z.ZodType<T>,
  options: T,
  module: FeatureModule | undefined,
  notify: Notify | undefined,
): T {
  const checked = conform(schema, options, { notify, extraKeys: module?.features });
  const playable = (weights: Weights): Weights => playableWeights(weights, module?.features);
  return { ...checked, weights: playable(checked.weights), against: checked.against && playable(checked.against) };
}

export function needsOfWeights(
  { weights, against }: { weights: Weights; against?: Weights },
  module: FeatureModule | undefined,
): { featureModule?: string } {
  return fingerprintFor(featuresOf({ ...weights, ...against }), module);
}
