// What a method must say to be searched generation by generation. It knows only positions and merits, and its state is JSON.

import type { Range } from '../options/space.js';
import type { Random } from '../state/random.js';

export interface Axis {
  readonly start: number;
  /** The first standard deviation, and its limits. */
  readonly step: number;
  readonly stepLimits: Range;
  readonly bounds: Range;
  /** Uniform draws come from this range, which is by default the bounds. */
  readonly range?: Range;
}

export interface MethodState {
  /** How many generations have ended. */
  readonly generations: number;
}

/** More merit is better, and a failure has −Infinity. */
export interface Rated {
  readonly position: number[];
  readonly merit: number;
}

/** A generation's draws follow from `random`, which is the same whenever it is made again. */
export interface GenerationPlan {
  readonly number: number;
  readonly size: number;
  random(): Random;
}

export interface Method<State extends MethodState = MethodState> {
  start(): State;
  /** Whether a generation may begin before the last has ended, so that no core waits for a long evaluation. */
  readonly overlaps?: boolean;
  /** How many positions the generation has. It gets none unless they fit into `room`, and should keep `workers` busy. */
  sizeOf(generation: number, room: number, workers: number): number;
  /** Gives the generation's next positions, after those that it has `drawn`. */
  draw(state: State, generation: GenerationPlan, drawn: number): number[][];
  /** Takes the results in the order drawn. */
  update(state: State, generation: GenerationPlan, results: readonly Rated[]): State;
  /** The method's answer, and then any runners-up. There is none until a result has been finite. */
  favourites(state: State): Rated[];
}

export function clamp(value: number, [low, high]: Range): number {
  return Math.min(Math.max(value, low), high);
}

export function withinBounds(position: readonly number[], axes: readonly Axis[]): number[] {
  return position.map((value, axis) => clamp(value, axes[axis].bounds));
}

export function uniformPosition(axes: readonly Axis[], random: Random): number[] {
  return axes.map(({ bounds, range: [low, high] = bounds }) => low + random() * (high - low));
}

/** Equal merits keep their order. */
export function bestFirst(results: readonly Rated[]): Rated[] {
  return results.toSorted((a, b) => Number(b.merit > a.merit) - Number(a.merit > b.merit));
}

export function withoutFailures(results: readonly Rated[]): Rated[] {
  return results.filter(({ merit }) => Number.isFinite(merit));
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The mean merit of the results that did not fail, if there are any. */
export function meanMerit(results: readonly Rated[]): number | undefined {
  const merits = withoutFailures(results).map(({ merit }) => merit);
  return merits.length > 0 ? meanOf(merits) : undefined;
}

/** The first step is this share of a range, and may shrink to this share of itself. */
const STEP = { first: 0.1, least: 1e-6 };

/** The axis for a coordinate of which only the range is known, and perhaps a start. */
export function axisOver([low, high]: Range, start: number = (low + high) / 2): Axis {
  const step = STEP.first * (high - low);
  return { start, step, stepLimits: [STEP.least * step, step], bounds: [low, high] };
}
