// The mirrored evolution strategy behind ask and tell. A generation may begin before the last has ended, so that no core
// waits for a long evaluation: each mirrored pair lies around the mean as it is when the pair is drawn.

import { createStream } from '../state/random.js';
import type { Evaluation, Solution, Trial } from '../state/reports.js';
import type { Snapshot } from '../state/snapshot.js';
import type { StopReason } from '../state/state.js';
import { worstValue } from '../state/state.js';
import type { Axis, Strategy } from './mirrored-es.js';
import {
  FEWEST_PAIRS,
  generationSize,
  mirroredPoints,
  orthogonalDraws,
  startStrategy,
  updateStrategy,
  usualPairs,
} from './mirrored-es.js';

interface Point {
  readonly position: number[];
  /** A value that is not finite is kept as null, which ranks worst. */
  value?: number | null;
}

/** The first point of a generation is at the mean, and the pairs follow. */
interface Generation {
  readonly number: number;
  readonly pairs: number;
  readonly trials: Point[];
}

interface SearchState {
  strategy: Strategy;
  /** The generations that have begun, and not yet ended. */
  open: Generation[];
  /** The values at the mean, averaged as the means are. */
  fitness?: number;
  /** The best single value. */
  luckiest?: Solution<number[]>;
}

export interface MirroredSearchOptions {
  readonly axes: readonly Axis[];
  readonly goal: 'min' | 'max';
  readonly seed: number;
  /** How many more values it may take in, those of its open generations included. */
  readonly evaluations: number;
  /** How many evaluations run at once. Without it, one generation ends before the next begins, and a seed repeats the search. */
  readonly workers?: () => number;
  /** Hears of each value when its generation ends. The `particle` is its place in that generation. */
  readonly onEvaluation: (evaluation: Evaluation<number[]>) => void;
}

/** A snapshot has its state in parts, so that each is stored only when it has changed. A place is used again once its generation has ended. */
type Part = { readonly id: number } & (Omit<SearchState, 'open'> | (Point & { generation: number; place: number }));

const SNAPSHOT_VERSION = 1;
const STRATEGY_PART = 0;

function stateIn({ progress, particles }: Snapshot, ids: Map<Point, number>): SearchState {
  const state = structuredClone(progress) as SearchState;
  for (const { id, ...part } of structuredClone(particles) as Part[]) {
    if ('strategy' in part) Object.assign(state, part);
    else {
      const { generation, place, ...point } = part;
      const trials = state.open.find(({ number }) => number === generation)?.trials;
      if (trials) trials[place] = point;
      if (trials) ids.set(point, id);
    }
  }
  return state;
}

export class MirroredSearch {
  readonly #options: MirroredSearchOptions;
  readonly #state: SearchState;
  readonly #asked = new Map<Trial<number[]>, Point>();
  /** The part in which each open point is stored, and the points and the strategy that are stored as they are now. */
  readonly #ids = new Map<Point, number>();
  readonly #stored = new WeakSet<Point | Strategy>();
  readonly #drawn = new WeakMap<Generation, number[][]>();
  #evaluationsLeft: number;

  constructor(options: MirroredSearchOptions, snapshot?: Snapshot) {
    this.#options = options;
    this.#state = snapshot ? stateIn(snapshot, this.#ids) : { strategy: startStrategy(options.axes), open: [] };
    this.#evaluationsLeft = options.evaluations;
  }

  /** The average of the recent means. */
  get best(): Solution<number[]> | undefined {
    const { strategy, fitness } = this.#state;
    return fitness === undefined ? undefined : { position: strategy.average, value: fitness };
  }

  get stopReason(): StopReason | undefined {
    return this.#state.open.length === 0 && this.#affordablePairs < FEWEST_PAIRS ? 'evaluations' : undefined;
  }

  /** After the average come the latest mean, which is better while it still travels, and the best single value. */
  leaders(count: number): Solution<number[]>[] {
    const [{ best }, { strategy, luckiest }] = [this, this.#state];
    const means = best ? [best, { ...best, position: strategy.mean }] : [];
    return [...means, ...(luckiest ? [luckiest] : [])].slice(0, count);
  }

  ask(): Trial<number[]> | undefined {
    const out = new Set(this.#asked.values());
    for (const { number, trials } of this.#state.open) {
      const place = trials.findIndex((point) => point.value === undefined && !out.has(point));
      if (place < 0) continue;
      const trial = { position: trials[place].position, particle: place, iteration: number };
      this.#asked.set(trial, trials[place]);
      return trial;
    }
    return this.#drawPair() || this.#beginGeneration() ? this.ask() : undefined;
  }

  tell(trial: Trial<number[]>, value: number): void {
    const [point, generation] = [
      this.#asked.get(trial),
      this.#state.open.find(({ number }) => number === trial.iteration),
    ];
    if (!point || !generation) throw new Error('tell takes a trial that ask returned, and takes it once');
    this.#asked.delete(trial);
    point.value = Number.isFinite(value) ? value : null;
    this.#stored.delete(point);
    const told = generation.trials.filter((one) => one.value !== undefined);
    if (told.length === generationSize(generation.pairs)) this.#endGeneration(generation);
  }

  takeChanges(): Snapshot {
    const { open, ...rest } = this.#state;
    const parts: Part[] = this.#stored.has(rest.strategy) ? [] : [{ id: STRATEGY_PART, ...rest }];
    this.#stored.add(rest.strategy);
    for (const { number: generation, trials } of open)
      for (const [place, point] of trials.entries()) {
        if (!this.#stored.has(point)) parts.push({ id: this.#idFor(point), generation, place, ...point });
        this.#stored.add(point);
      }
    const progress = { open: open.map((generation) => ({ ...generation, trials: [] })) };
    return { version: SNAPSHOT_VERSION, progress, particles: parts };
  }

  #idFor(point: Point): number {
    const taken = new Set(this.#ids.values());
    let id = this.#ids.get(point) ?? STRATEGY_PART + 1;
    while (!this.#ids.has(point) && taken.has(id)) id++;
    this.#ids.set(point, id);
    return id;
  }

  get #affordablePairs(): number {
    const left = this.#state.open.reduce((rest, { pairs }) => rest - generationSize(pairs), this.#evaluationsLeft);
    return Math.floor((left - 1) / 2);
  }

  #meritOf(value: number | null = null): number {
    return value === null ? Number.NEGATIVE_INFINITY : this.#options.goal === 'max' ? value : -value;
  }

  /** The draws of a generation follow from the seed, and so need not be stored. */
  #draws(generation: Generation): number[][] {
    const [{ axes, seed }, { number, pairs }] = [this.#options, generation];
    const draws =
      this.#drawn.get(generation) ?? orthogonalDraws(axes.length, pairs, createStream(`${seed}/draw/${number}`));
    this.#drawn.set(generation, draws);
    return draws;
  }

  /** Adds a pair to the latest generation, unless that has them all. */
  #drawPair(): boolean {
    const { strategy, open } = this.#state;
    const generation = open.at(-1);
    if (!generation || generation.trials.length === generationSize(generation.pairs)) return false;
    const pair = generation.trials.length >> 1;
    const z = this.#draws(generation)[pair];
    generation.trials.push(...mirroredPoints(strategy, this.#options.axes, z).map((position) => ({ position })));
    return true;
  }

  #beginGeneration(): boolean {
    const [{ strategy, open }, { axes, workers }] = [this.#state, this.#options];
    if (!workers && open.length > 0) return false;
    const number = Math.max(strategy.generations + open.length, (open.at(-1)?.number ?? -1) + 1);
    // Many generations at once would each correct the same old mean, and together overshoot.
    const pairs = Math.min(Math.max(usualPairs(axes.length, number), (workers?.() ?? 0) >> 1), this.#affordablePairs);
    if (pairs < FEWEST_PAIRS) return false;
    open.push({ number, pairs, trials: [{ position: strategy.mean }] });
    return true;
  }

  #endGeneration(generation: Generation): void {
    const [state, { axes, goal, onEvaluation }, { trials, number }] = [this.#state, this.#options, generation];
    const [centre, ...merits] = trials.map(({ value }) => this.#meritOf(value));
    const pairs = this.#draws(generation).map((z, pair) => ({
      z,
      values: [merits[2 * pair], merits[2 * pair + 1]] as const,
    }));
    state.strategy = updateStrategy(state.strategy, axes, centre, pairs);
    state.open = state.open.filter((other) => other !== generation);
    this.#evaluationsLeft -= trials.length;
    for (const point of trials) this.#ids.delete(point);
    const [{ value: atMean }] = trials;
    if (typeof atMean === 'number') {
      const before = state.fitness ?? atMean;
      state.fitness = before + (atMean - before) / state.strategy.averaged;
    }
    for (const [particle, { position, value }] of trials.entries()) {
      if (typeof value === 'number' && this.#meritOf(value) > this.#meritOf(state.luckiest?.value))
        state.luckiest = { position, value };
      onEvaluation({ position, value: value ?? worstValue(goal), particle, iteration: number });
    }
  }
}
