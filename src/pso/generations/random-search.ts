// Random search: independent, uniform draws, of which the best are kept. It is the baseline that any method should beat.

import type { Axis, Method, MethodState, Rated } from './method.js';
import { bestFirst, uniformPosition, withoutFailures } from './method.js';

/** This many of the best are kept, which is more than any final races. */
const KEPT = 16;

export interface RandomSearchOptions {
  /** Generations only group the draws. */
  readonly population?: number;
  /** The first generation has these positions among its own. */
  readonly initial?: readonly number[][];
}

interface State extends MethodState {
  readonly best: Rated[];
}

export function randomSearch(
  axes: readonly Axis[],
  { population = 100, initial = [] }: RandomSearchOptions,
): Method<State> {
  return {
    start: () => ({ generations: 0, best: [] }),
    sizeOf: (_, room) => Math.min(population, room),
    draw(_, generation): number[][] {
      const [random, given] = [generation.random(), generation.number === 0 ? initial : []];
      return Array.from({ length: generation.size }, (_, place) => given[place] ?? uniformPosition(axes, random));
    },
    update: ({ generations, best }, _, results) => ({
      generations: generations + 1,
      best: bestFirst([...best, ...withoutFailures(results)]).slice(0, KEPT),
    }),
    favourites: ({ best }) => best,
  };
}
