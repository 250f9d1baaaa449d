import { InputError } from '../../game/errors.js';
import { FEATURES, type Feature, isBuiltIn, type OwnFeatures } from './features.js';

/** Cost = Σ weight × feature, and the lowest cost wins. A feature that is left out weighs nothing. */
export type Weights = Readonly<Partial<Record<Feature, number>>>;

/** Weights that may also name a user's own features. */
export type MixedWeights = Weights | Readonly<Record<string, number>>;

/** The largest canonical weight. The sum of two must fit the kernel's signed 16-bit lanes. */
export const WEIGHT_SCALE = 10_000;

export function featuresOf(weights: Weights): string[] {
  return Object.keys(weights);
}

/** The weights of some features as a vector. */
export function weightVector(weights: Weights, features: readonly string[] = FEATURES): number[] {
  return features.map((feature) => weights[feature as Feature] ?? 0);
}

export function nameWeights(features: readonly string[], vector: readonly number[]): Weights {
  return Object.fromEntries(features.map((feature, index) => [feature, vector[index]]));
}

/** An own feature may be of any size. Its weight sets the scale only while that leaves the built-in ones this much. */
const LEAST_BUILT_IN = 500;
/** An own feature's weight is rounded as the others are, but keeps at least this many digits. */
const OWN_DIGITS = 3;

/** Scales by the largest magnitude and rounds. A vector of zeros has no direction, and stays as it is. */
function canonicalVector(features: readonly string[], vector: readonly number[], own?: OwnFeatures): number[] {
  const sizes = vector.map(Math.abs);
  const largest = Math.max(...sizes) || 1;
  const largestBuiltIn = Math.max(0, ...sizes.filter((_, index) => isBuiltIn(features[index], own)));
  const crushed = largestBuiltIn > 0 && Math.round((largestBuiltIn / largest) * WEIGHT_SCALE) < LEAST_BUILT_IN;
  return vector.map((weight, index) => {
    const size = (sizes[index] / (crushed ? largestBuiltIn : largest)) * WEIGHT_SCALE;
    const whole = isBuiltIn(features[index], own) || size >= 10 ** (OWN_DIGITS - 1);
    // Rounding the magnitude treats both signs alike; adding 0 turns -0 into 0.
    return Math.sign(weight) * (whole ? Math.round(size) : Number(size.toPrecision(OWN_DIGITS))) + 0;
  });
}

/** The canonical weights in a vector's direction. */
export function weightsAlong(features: readonly string[], vector: readonly number[], own?: OwnFeatures): Weights {
  return nameWeights(features, canonicalVector(features, vector, own));
}

/** The canonical weights of a game that has no features of the user's are all whole numbers, whose costs are exact on every machine. */
export function wholeWeightsAlong(features: readonly string[], vector: readonly number[]): Weights {
  const largest = Math.max(...vector.map(Math.abs)) || 1;
  // Adding 0 turns -0 into 0.
  return nameWeights(
    features,
    vector.map((weight) => Math.round((weight / largest) * WEIGHT_SCALE) + 0),
  );
}

/**
 * The numbers that games are played with. Only ratios matter, so (1, 2, 3) and (2, 4, 6) give the same ones.
 * Those of built-in features are integers, whose costs are exact on every machine.
 */
export function canonicalWeights(weights: MixedWeights): Weights;
export function canonicalWeights(weights: MixedWeights, own: OwnFeatures | undefined): Weights;
export function canonicalWeights(weights: MixedWeights, own: OwnFeatures = {}): Weights {
  for (const [feature, weight] of Object.entries(weights)) {
    if (!isBuiltIn(feature) && !Object.hasOwn(own, feature)) {
      throw new InputError(
        `there is no feature "${feature}"; choose from ${[...FEATURES, ...Object.keys(own)].join(', ')}`,
      );
    }
    if (!Number.isFinite(weight))
      throw new InputError(`the weight of ${feature} must be a finite number, not ${weight}`);
  }
  return weightsAlong(Object.keys(weights), Object.values(weights), own);
}

export function builtInPart(weights: Weights, own: OwnFeatures | undefined): Weights {
  return own ? Object.fromEntries(Object.entries(weights).filter(([name]) => isBuiltIn(name, own))) : weights;
}

export function negateWeights(weights: Weights): Weights {
  return Object.fromEntries(Object.entries(weights).map(([feature, weight]) => [feature, 0 - weight]));
}

/** In the form that `--weights` takes. */
export function formatWeights(weights: Weights): string {
  return Object.entries(weights)
    .map(([feature, weight]) => `${feature}=${weight}`)
    .join(',');
}
