// The mirrored evolution strategy as a method. A generation is its mean and then its pairs, and each pair lies around the
// mean as it is when the pair is drawn.

import type { Strategy } from '../evolution/mirrored-es.js';
import {
  FEWEST_PAIRS,
  generationSize,
  mirroredPoints,
  orthogonalDraws,
  startStrategy,
  updateStrategy,
  usualPairs,
} from '../evolution/mirrored-es.js';
import type { Axis, GenerationPlan, Method } from './method.js';

/** How to search around a position where only its direction matters. */
export interface Shape {
  /** The position should be this multiple of itself, which keeps it clear of the bounds. */
  readonly rescaling: number;
  /** A, where the covariance around that multiple should be A Aᵀ. */
  readonly factor: number[][];
}

export type ShapeAt = (position: readonly number[]) => Shape | undefined;

/** The shape is taken once the mean has found its way, and again whenever the generations have grown by this factor. */
const RESHAPING = { first: 8, growth: 1.3 };
/** Between two shapes, a step may grow to this multiple of the shape's. */
const SHAPE_REACH = 3;

interface State extends Strategy {
  /** The merits at the mean, averaged as the means are. */
  readonly merit?: number;
  /** The latest shape: when it was taken, and its standard deviation along each axis. */
  readonly shape?: { readonly generation: number; readonly steps: number[] };
}

function reshaped(state: State, shapeAt: ShapeAt | undefined): State {
  const shape = shapeAt?.(state.mean);
  if (!shape) return state;
  const [mean, average] = [state.mean, state.average].map((point) => point.map((value) => shape.rescaling * value));
  const steps = shape.factor.map((row) => Math.hypot(...row));
  return { ...state, mean, average, factor: shape.factor, shape: { generation: state.generations, steps } };
}

/** A problem may supply the covariance through `shapeAt`, as the strategy would take thousands of samples to learn it. */
export function mirrored(axes: readonly Axis[], shapeAt?: ShapeAt): Method<State> {
  const drawn = new WeakMap<GenerationPlan, number[][]>();
  const drawsOf = (generation: GenerationPlan): number[][] => {
    const draws = drawn.get(generation) ?? orthogonalDraws(axes.length, generation.size >> 1, generation.random());
    drawn.set(generation, draws);
    return draws;
  };
  const axesUnder = ({ shape }: State): readonly Axis[] =>
    shape ? axes.map((axis, at) => ({ ...axis, stepLimits: [0, SHAPE_REACH * shape.steps[at]] })) : axes;
  return {
    start: () => reshaped(startStrategy(axes), shapeAt),
    overlaps: true,
    sizeOf(generation, room, workers): number {
      // Many generations at once would each correct the same old mean, and together overshoot.
      const pairs = Math.min(Math.max(usualPairs(axes.length, generation), workers >> 1), Math.floor((room - 1) / 2));
      return pairs < FEWEST_PAIRS ? 0 : generationSize(pairs);
    },
    draw: (state, generation, count) =>
      count === 0 ? [state.mean] : mirroredPoints(state, axes, drawsOf(generation)[count >> 1]),
    update(state, generation, results): State {
      const [centre, ...merits] = results.map(({ merit }) => merit);
      const pairs = drawsOf(generation).map((z, pair) => ({
        z,
        values: [merits[2 * pair], merits[2 * pair + 1]] as const,
      }));
      const strategy = updateStrategy(state, axesUnder(state), centre, pairs);
      const before = state.merit ?? centre;
      const merit = Number.isFinite(centre) ? before + (centre - before) / strategy.averaged : state.merit;
      const next = { ...state, ...strategy, merit };
      const due = Math.max(RESHAPING.first, RESHAPING.growth * (state.shape?.generation ?? 0));
      return next.generations >= due ? reshaped(next, shapeAt) : next;
    },
    // The latest mean is better than the average while it still travels.
    favourites: ({ average, mean, merit }) =>
      merit === undefined ? [] : [average, mean].map((position) => ({ position, merit })),
  };
}
