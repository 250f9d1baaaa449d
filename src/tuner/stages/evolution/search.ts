import { FEWEST_PAIRS, usualPairs } from '../../../pso/evolution/mirrored-es.js';
import type { StopReason } from '../../../pso/state/state.js';
import type { Evaluator } from '../../evaluators/evaluator.js';
import { meritOf } from '../../measure/paired.js';
import type { Cached } from '../../problems/judge.js';
import type { Sample } from '../../problems/problem.js';
import { type Params, vectorOf } from '../../problems/space.js';
import type { Progress } from '../../run/state.js';
import type { HistoryRow } from '../../store/history.js';
import type { EvolutionContext } from '../context.js';
import type { FailureCount } from './failures.js';
import {
  beginGeneration,
  drawPair,
  endGeneration,
  type Generation,
  nextGeneration,
  type SearchState,
  type Trial,
  trialsLeft,
} from './generations.js';

/** For the whole run. */
export interface SearchLimits {
  readonly runs: number;
  readonly seconds: number;
}

/** How soon it notices the time, and workers that have joined. */
const TICK_MS = 50;

/** The evolution strategy at work on a problem: keeps every thread busy, and keeps the run's counts and history. */
export class EvolutionSearch {
  readonly #inFlight = new Set<Trial>();
  readonly #played: [Generation, Trial, Cached<Sample>][] = [];
  readonly #history: HistoryRow[] = [];
  #error: unknown;
  #wake = (): void => {};

  constructor(
    private readonly context: EvolutionContext,
    private readonly state: SearchState,
    private readonly progress: Progress,
    private readonly failures: FailureCount,
    private readonly onChange: () => void,
  ) {}

  /** Undefined if the signal ended it. */
  async run(evaluator: Evaluator, limits: SearchLimits, signal: AbortSignal): Promise<StopReason | undefined> {
    const timer = setInterval(() => this.#wake(), TICK_MS);
    try {
      while (!signal.aborted) {
        for (const played of this.#played.splice(0)) this.#take(...played);
        if (this.#error) throw this.#error;
        if (this.progress.seconds >= limits.seconds) return 'time';
        this.#fill(Math.max(evaluator.threads, 1), limits.runs);
        if (this.#inFlight.size === 0) return 'evaluations';
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      }
      return undefined;
    } finally {
      clearInterval(timer);
    }
  }

  takeHistory(): HistoryRow[] {
    return this.#history.splice(0);
  }

  #fill(threads: number, mostRuns: number): void {
    this.progress.mostThreads = Math.max(this.progress.mostThreads ?? 1, threads);
    while (this.#inFlight.size < threads) {
      const next = this.#nextTrial(threads, mostRuns);
      if (!next) return;
      void this.#play(...next);
    }
  }

  #nextTrial(threads: number, mostRuns: number): [Generation, number] | undefined {
    const { state, context } = this;
    for (const generation of state.open) {
      const place = generation.trials.findIndex((trial) => trial.value === undefined && !this.#inFlight.has(trial));
      if (place >= 0) return [generation, place];
    }
    const hasMore =
      drawPair(state, context.problem.space.axes, context.settings.seed) || this.#begin(threads, mostRuns);
    return hasMore ? this.#nextTrial(threads, mostRuns) : undefined;
  }

  #begin(threads: number, mostRuns: number): boolean {
    const { state, context, progress } = this;
    const overlaps = context.settings.schedule === 'async';
    if (!overlaps && state.open.length > 0) return false;
    // Many generations at once would each correct the same old mean, and together overshoot.
    const wanted = Math.max(usualPairs(state.strategy.mean.length, nextGeneration(state)), overlaps ? threads >> 1 : 0);
    const left = state.open.reduce((runs, one) => runs - trialsLeft(one), mostRuns - progress.swarmCost);
    const pairs = Math.min(wanted, Math.floor((left - 1) / 2));
    if (pairs < FEWEST_PAIRS) return false;
    beginGeneration(state, pairs);
    return true;
  }

  async #play(generation: Generation, place: number): Promise<void> {
    const { problem, jobs } = this.context;
    const trial = generation.trials[place];
    this.#inFlight.add(trial);
    try {
      this.#played.push([
        generation,
        trial,
        await problem.sample(this.#paramsOf(trial), jobs, this.#seedOf(generation), place),
      ]);
    } catch (error) {
      this.#error ??= error;
    }
    this.#wake();
  }

  #take(generation: Generation, trial: Trial, { value, failure, forfeits, cached }: Cached<Sample>): void {
    this.#inFlight.delete(trial);
    Object.assign(trial, { value, failure, forfeits });
    this.progress.swarmCost++;
    if (cached) this.progress.cacheHits++;
    if (trialsLeft(generation) === 0) this.#end(generation);
    this.onChange();
  }

  #end(generation: Generation): void {
    const { state, progress, context } = this;
    const { goal, space } = context.problem;
    endGeneration(state, generation, { axes: space.axes, seed: context.settings.seed, goal });
    // A failure is stored as the worst of all values.
    const worst = meritOf(Number.NEGATIVE_INFINITY, goal);
    for (const [place, trial] of generation.trials.entries()) {
      const params = this.#paramsOf(trial);
      this.failures.add(params, trial);
      this.#history.push({
        evaluation: ++progress.evaluations,
        particle: place,
        iteration: generation.number,
        seconds: progress.seconds,
        weights: vectorOf(params, context.settings.features).join(),
        fitness: trial.value ?? worst,
        best: state.fitness ?? worst,
      });
    }
    const [centre] = generation.trials;
    if (typeof centre.value === 'number')
      progress.latest = { candidate: this.#paramsOf(centre), seed: this.#seedOf(generation), value: centre.value };
    this.failures.throwIfMostFail();
  }

  #paramsOf({ position }: Trial): Params {
    return this.context.problem.space.paramsAt(position);
  }

  #seedOf({ number }: Generation): string {
    return `${this.context.settings.seed}/search/${number}`;
  }
}
