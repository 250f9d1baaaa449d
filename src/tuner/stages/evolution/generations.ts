// The generations of the evolution strategy as plain data. One may begin before the last has ended, so that no core
// waits for a long game: each mirrored pair lies around the mean as it is when the pair is drawn.
import {
  type Axis,
  generationSize,
  mirroredPoints,
  orthogonalDraws,
  type Strategy,
  startStrategy,
  updateStrategy,
} from '../../../pso/evolution/mirrored-es.js';
import { createStream } from '../../../pso/state/random.js';
import { type Goal, meritOf } from '../../measure/paired.js';

export interface Trial {
  readonly position: number[];
  /** Null for a failure. */
  value?: number | null;
  failure?: string;
  forfeits?: readonly string[];
}

/** All of its trials have one seed. The first is at the mean, and the pairs follow. */
export interface Generation {
  readonly number: number;
  readonly pairs: number;
  readonly trials: Trial[];
}

export interface SearchState {
  strategy: Strategy;
  /** Those that have begun, and not yet ended. */
  open: Generation[];
  /** The trials at the mean, averaged as the means are. */
  fitness?: number;
  /** The best single result. */
  luckiest?: { readonly position: number[]; readonly value: number };
}

export function startSearch(axes: readonly Axis[]): SearchState {
  return { strategy: startStrategy(axes), open: [] };
}

/** Of the generation's first pairs. They follow from the seed, and so need not be stored. */
function drawsOf(seed: number, { number }: Generation, pairs: number, axes: readonly Axis[]): number[][] {
  return orthogonalDraws(axes.length, pairs, createStream(`${seed}/draw/${number}`));
}

export function nextGeneration({ strategy, open }: SearchState): number {
  return strategy.generations + open.length;
}

export function beginGeneration(state: SearchState, pairs: number): void {
  state.open.push({ number: nextGeneration(state), pairs, trials: [{ position: state.strategy.mean }] });
}

/** Adds a pair to the latest generation, unless that has them all. */
export function drawPair({ strategy, open }: SearchState, axes: readonly Axis[], seed: number): boolean {
  const generation = open.at(-1);
  if (!generation || generation.trials.length === generationSize(generation.pairs)) return false;
  const pair = generation.trials.length >> 1;
  const z = drawsOf(seed, generation, pair + 1, axes)[pair];
  generation.trials.push(...mirroredPoints(strategy, axes, z).map((position) => ({ position })));
  return true;
}

export function trialsLeft({ pairs, trials }: Generation): number {
  return generationSize(pairs) - trials.filter(({ value }) => value !== undefined).length;
}

export function endGeneration(
  state: SearchState,
  generation: Generation,
  { axes, seed, goal }: { axes: readonly Axis[]; seed: number; goal: Goal },
): void {
  const [centre, ...merits] = generation.trials.map(({ value = null }) => meritOf(value, goal));
  const pairs = drawsOf(seed, generation, generation.pairs, axes).map((z, pair) => ({
    z,
    values: [merits[2 * pair], merits[2 * pair + 1]] as const,
  }));
  state.strategy = updateStrategy(state.strategy, axes, centre, pairs);
  state.open = state.open.filter((other) => other !== generation);

  const { value: atMean } = generation.trials[0];
  if (typeof atMean === 'number') {
    const before = state.fitness ?? atMean;
    state.fitness = before + (atMean - before) / state.strategy.averaged;
  }
  for (const { position, value } of generation.trials) {
    if (typeof value === 'number' && meritOf(value, goal) > meritOf(state.luckiest?.value ?? null, goal))
      state.luckiest = { position, value };
  }
}
