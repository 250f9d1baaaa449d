// The noisy cross-entropy method of Szita and Lőrincz (2006), as Thiery and Scherrer's mdptetris has it. Each generation
// draws from independent normal distributions, which are then fitted to its best samples, with noise added to each variance.

import { randomNormal } from '../state/random.js';
import type { Axis, Method, MethodState } from './method.js';
import { bestFirst, meanMerit, meanOf, withinBounds, withoutFailures } from './method.js';

/** The noise Z_t of each schedule, in the paper's units, in which the first variance is 100. */
export const NOISE_SCHEDULES = {
  constant: (): number => 4,
  decreasing: (generation: number): number => Math.max(5 - generation / 10, 0),
  none: (): number => 0,
};
const FIRST_VARIANCE = 100;

export interface CrossEntropyOptions {
  readonly population?: number;
  /** The share ρ of a generation to which the next is fitted. */
  readonly elite?: number;
  readonly noise?: keyof typeof NOISE_SCHEDULES;
}

interface State extends MethodState {
  readonly mean: number[];
  readonly variances: number[];
  /** The mean is never evaluated, so the mean merit of the latest samples stands for it. */
  readonly merit?: number;
}

export function crossEntropy(axes: readonly Axis[], options: CrossEntropyOptions): Method<State> {
  const { population = 100, elite = 0.1, noise = 'constant' } = options;
  return {
    start: () => ({
      generations: 0,
      mean: axes.map(({ start }) => start),
      variances: axes.map(({ step }) => step ** 2),
    }),
    sizeOf: (_, room) => (population <= room ? population : 0),
    draw({ mean, variances }, generation): number[][] {
      const random = generation.random();
      const sample = (): number[] => mean.map((μ, axis) => μ + Math.sqrt(variances[axis]) * randomNormal(random));
      return Array.from({ length: generation.size }, () => withinBounds(sample(), axes));
    },
    update(state, _, results): State {
      const kept = withoutFailures(bestFirst(results).slice(0, Math.max(Math.round(elite * population), 1)));
      const generations = state.generations + 1;
      if (kept.length === 0) return { ...state, generations };
      const mean = axes.map((_, axis) => meanOf(kept.map(({ position }) => position[axis])));
      const noiseShare = NOISE_SCHEDULES[noise](state.generations) / FIRST_VARIANCE;
      const variances = axes.map(
        ({ step }, axis) =>
          meanOf(kept.map(({ position }) => (position[axis] - mean[axis]) ** 2)) + noiseShare * step ** 2,
      );
      return { generations, mean, variances, merit: meanMerit(results) };
    },
    favourites: ({ mean, merit }) => (merit === undefined ? [] : [{ position: mean, merit }]),
  };
}
