import { WEIGHT_SCALE } from '../features/weights.js';
import type { BeamFeature } from './features.js';

/** Costs, as all our weights are. A feature that is left out weighs nothing. */
export type BeamWeights = Readonly<Partial<Record<BeamFeature, number>>>;

/** The canonical weights in a vector's direction: whole numbers, whose costs are exact on every machine. */
export function beamWeightsAlong(features: readonly string[], vector: readonly number[]): BeamWeights {
  const largest = Math.max(...vector.map(Math.abs)) || 1;
  // Adding 0 turns -0 into 0.
  return Object.fromEntries(
    features.map((feature, at) => [feature, Math.round((vector[at] / largest) * WEIGHT_SCALE) + 0]),
  );
}

/** Weights that put no cost on garbage are searched as if there were none. */
export function seesGarbage({ waiting, garbageRows, threatRows }: BeamWeights): boolean {
  return Boolean(waiting || garbageRows || threatRows);
}
