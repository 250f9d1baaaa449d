// CMA-ES as a search of its own, with Hansen's default population. A sample outside the bounds is moved onto them.

import { CmaEs, type CmaState, cmaStateAt, usualPopulation } from '../evolution/cma-es.js';
import type { Axis, Method, MethodState } from './method.js';
import { bestFirst, meanMerit, withinBounds } from './method.js';

/** The recombination weights need this many samples. */
const FEWEST_SAMPLES = 4;

interface State extends MethodState {
  readonly distribution: CmaState;
  /** The mean is never evaluated, so the mean merit of the latest samples stands for it. */
  readonly merit?: number;
}

export function covarianceAdaptation(axes: readonly Axis[], options: { readonly population?: number }): Method<State> {
  const population = Math.max(options.population ?? usualPopulation(axes.length), FEWEST_SAMPLES);
  // An axis with no room still needs a scale to divide by.
  const steps = axes.map(({ step }) => step || 1);
  const around = (mean: readonly number[]): CmaState => cmaStateAt(withinBounds(mean, axes), steps, population);
  return {
    start: () => ({ generations: 0, distribution: around(axes.map(({ start }) => start)) }),
    sizeOf: (_, room) => (population <= room ? population : 0),
    draw({ distribution }, generation): number[][] {
      const [strategy, random] = [new CmaEs(distribution), generation.random()];
      return Array.from({ length: generation.size }, () => withinBounds(strategy.draw(random), axes));
    },
    update(state, _, results): State {
      const distribution = structuredClone(state.distribution);
      const strategy = new CmaEs(distribution);
      strategy.update(bestFirst(results).map(({ position }) => position));
      // Once rounding has spoilt the distribution, the search starts again from the last mean.
      const isSound = !strategy.broken && distribution.scales.every((scale) => scale > 0 && Number.isFinite(scale));
      return {
        generations: state.generations + 1,
        distribution: isSound ? distribution : around(state.distribution.mean),
        merit: meanMerit(results) ?? state.merit,
      };
    },
    favourites: ({ distribution, merit }) =>
      merit === undefined ? [] : [{ position: withinBounds(distribution.mean, axes), merit }],
  };
}
