import type { BeamFeature } from './features.js';

/** Costs, as all our weights are. A feature that is left out weighs nothing. */
export type BeamWeights = Readonly<Partial<Record<BeamFeature, number>>>;

/** Weights that put no cost on garbage are searched as if there were none. */
export function seesGarbage({ waiting, garbageRows, threatRows }: BeamWeights): boolean {
  return Boolean(waiting || garbageRows || threatRows);
}
