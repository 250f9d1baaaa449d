// Keeps an integer from freezing: CMA-ES with margin (Hamano, Saito, Nomura and Shirakawa, 2022). Here the margin is a
// distance in standard deviations, and not a probability.
import { type Axis, within } from '../options/space.js';

export interface Marginal {
  readonly mean: number;
  readonly deviation: number;
}

/** Roughly the z beyond which a normal has α ÷ 2, for their α = 1 ÷ (n λ). */
export function marginFor(dimensions: number, population: number): number {
  const twiceLog = 2 * Math.log(2 * dimensions * population);
  return Math.sqrt(twiceLog - Math.log(2 * Math.PI * twiceLog));
}

/** Moves and widens it as little as it takes for both neighbouring integers to lie within `margin` deviations. */
export function withMargin(axis: Axis, { mean, deviation }: Marginal, margin: number): Marginal {
  const [low, high] = axis.cellAt(within(axis, mean));
  const [hasLower, hasHigher] = [low > axis.low, high < axis.high];
  const reach = margin * deviation;
  if (!hasLower || !hasHigher) {
    const inward = hasHigher ? Math.max(mean, high - reach) : hasLower ? Math.min(mean, low + reach) : mean;
    return { mean: inward, deviation };
  }
  const [below, above] = [mean - low, high - mean].map((distance) => Math.min(distance / deviation, margin));
  const widened = (high - low) / (below + above);
  return { mean: low + below * widened, deviation: widened };
}
