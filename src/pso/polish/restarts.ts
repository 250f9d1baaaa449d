// CMA-ES with restarts and a growing population (IPOP; Auger and Hansen, 2005). Unlike theirs, the population follows
// the budget, and a restart is drawn towards the best so far. bench/constants.js measures the constants.

import { CmaEs, cmaStateAt, usualPopulation } from '../evolution/cma-es.js';
import type { SwarmSettings } from '../options/options.js';
import { type Axis, spanOf, within } from '../options/space.js';
import { createStream, type Stream } from '../state/random.js';
import type { BestPoint, EvolutionState, Goal, Restart, Sample } from '../state/state.js';
import { isBetter, worstValue } from '../state/state.js';
import { intoBounds, ontoNearBound, outOfBounds } from './bounds.js';
import { marginFor, withMargin } from './margin.js';
import type { Polish, Probe, ProbeResult } from './polish.js';

/** The first standard deviation, as a share of each axis's starting range. */
const SPREAD = { least: 0.001, most: 0.1, afterRestart: 0.2 };
/**
 * A larger population escapes more local optima, and takes longer. It grows by this factor from the usual one, or from
 * that of the run before, as far as the budget leaves it so many generations for each dimension.
 */
const GROWTH = { first: { factor: 2, generations: 75 }, restart: { factor: 3, generations: 15 } };
/** A restart lies this share of the way from a random place to the best. Without it, BBOB's moderate group loses 6 points. */
const RESTART_PULL = 0.7;
/** Of an axis's width, as in pycma. A wider distribution would only wrap around it. */
const WIDEST_DEVIATION = 1 / 3;
/** Samples only ever approach a bound, so every few generations the mean is tried on those within so many deviations. */
const BOUND_TRIAL = { generations: 4, deviations: 3 };
/** Of a value's or a coordinate's size: what is lost in rounding. */
const ROUNDING = 1e-13;
/** A run ends when its best values have been equal for so long, as in the tutorial's TolFun. */
const STALL_WINDOW = { generations: 10, samplesEachAxis: 30 };

function populationFor(n: number, before: number, budget: number, growth: typeof GROWTH.first): number {
  return Math.max(Math.min(growth.factor * before, Math.floor(budget / growth.generations / n)), usualPopulation(n));
}

function restartFrom(position: readonly number[], spread: number, population: number, axes: readonly Axis[]): Restart {
  const scales = axes.map((axis) => spread * (spanOf(axis) || 1));
  const mean = axes.map((axis, index) => outOfBounds(axis, position[index]));
  return { distribution: cmaStateAt(mean, scales, population), generation: [], leaders: [], leader: [...position] };
}

/** The first run starts at the swarm's best, as wide as the particles' bests lie around it. */
export function startEvolution<P>(
  settings: SwarmSettings<P>,
  best: BestPoint | undefined,
  bestPositions: readonly number[][],
  evaluations: number,
  budget: number,
): EvolutionState {
  const { axes } = settings.space;
  const from = best?.position ?? bestPositions[0];
  const offsets = bestPositions.flatMap((position) =>
    position.map((x, axis) => (x - from[axis]) / (spanOf(axes[axis]) || 1)),
  );
  const apart = Math.sqrt(offsets.reduce((sum, offset) => sum + offset ** 2, 0) / offsets.length) || SPREAD.most;
  const spread = Math.min(Math.max(apart, SPREAD.least), SPREAD.most);
  const population = populationFor(axes.length, usualPopulation(axes.length), budget, GROWTH.first);
  return {
    best,
    evaluations: 0,
    restart: restartFrom(from, spread, population, axes),
    samples: [],
    drawn: 0,
    random: createStream(`${settings.seed}/evolution/${evaluations}`).state(),
    over: false,
  };
}

/** Where the distribution's mean lies. Under noise that is a better answer than any sample. */
export function centreOf({ restart }: EvolutionState, axes: readonly Axis[]): number[] {
  const { distribution, leader } = restart;
  return axes.map((axis, at) => (axis.type === 'categorical' ? leader[at] : intoBounds(axis, distribution.mean[at])));
}

/** NaN ranks worst. */
function byValue(goal: Goal): (a: { value: number }, b: { value: number }) => number {
  const orWorst = (value: number): number => (Number.isNaN(value) ? worstValue(goal) : value);
  return ({ value: a }, { value: b }) => Number(isBetter(goal, b, orWorst(a))) - Number(isBetter(goal, a, orWorst(b)));
}

/** Under `async` a generation is the values that come first, and otherwise the samples that were asked for first. */
export class RestartingCmaEs<P> implements Polish {
  readonly #state: EvolutionState;
  readonly #settings: SwarmSettings<P>;
  readonly #budget: number;
  readonly #random: Stream;
  readonly #unasked: Sample[];
  #cma: CmaEs;

  constructor(state: EvolutionState, settings: SwarmSettings<P>, budget: number) {
    this.#state = state;
    this.#settings = settings;
    this.#budget = budget;
    this.#random = createStream(state.random);
    this.#unasked = state.samples.filter(({ value }) => value === undefined);
    this.#cma = new CmaEs(state.restart.distribution);
  }

  get done(): boolean {
    return this.#state.over || this.#state.evaluations >= this.#budget;
  }

  ask(): Probe | undefined {
    const sample = this.done ? undefined : (this.#unasked.shift() ?? this.#draw());
    return sample && { probe: sample.id, position: sample.position };
  }

  *tell(probe: number, value: number): Generator<ProbeResult> {
    const { samples } = this.#state;
    const told = samples.find(({ id }) => id === probe);
    if (told) told.value = value;
    while (!this.done) {
      const due = samples.findIndex((sample) => sample.value !== undefined);
      if (due < 0 || (due > 0 && this.#settings.schedule !== 'async')) return;
      yield this.#apply(samples.splice(due, 1)[0] as Sample & { value: number });
    }
  }

  cut(): void {
    this.#state.over = true;
  }

  #draw(): Sample | undefined {
    const state = this.#state;
    const { distribution, generation } = state.restart;
    const wanted = distribution.population - (this.#settings.schedule === 'async' ? 0 : generation.length);
    if (state.samples.length >= Math.min(wanted, this.#budget - state.evaluations)) return undefined;
    const id = state.drawn++;
    const onBounds = (id + 1) % (BOUND_TRIAL.generations * distribution.population) === 0 && this.#meanOnNearBounds();
    const sample = { id, ...(onBounds ? { position: onBounds } : this.#randomSample()) };
    state.samples.push(sample);
    state.random = this.#random.state();
    return sample;
  }

  /** Undefined if no bound is near. */
  #meanOnNearBounds(): number[] | undefined {
    const { axes } = this.#settings.space;
    const centre = centreOf(this.#state, axes);
    const moved = axes.map((axis, at) =>
      axis.type === 'float'
        ? ontoNearBound(axis, centre[at], BOUND_TRIAL.deviations * this.#cma.deviation(at))
        : centre[at],
    );
    return moved.some((x, at) => x !== centre[at]) ? moved : undefined;
  }

  #randomSample(): Omit<Sample, 'id'> {
    const point = this.#cma.draw(this.#random);
    return { point, position: this.#positionOf(point) };
  }

  /** Choices have no order, so a sample inherits those of the latest leader, and mutates each with chance 1/(n + 1). */
  #positionOf(point: readonly number[]): number[] {
    const { axes } = this.#settings.space;
    const { distribution, widening, leader } = this.#state.restart;
    return axes.map((axis, index) => {
      if (axis.type === 'float') return intoBounds(axis, point[index]);
      const mean = distribution.mean[index];
      if (axis.type === 'integer') return within(axis, mean + (widening?.[index] ?? 1) * (point[index] - mean));
      const kept = this.#random() * (axes.length + 1) > 1;
      return within(axis, kept ? leader[index] : axis.low + this.#random() * spanOf(axis));
    });
  }

  #apply({ point, position, value }: Sample & { value: number }): ProbeResult {
    const state = this.#state;
    const { goal } = this.#settings;
    const { distribution, generation } = state.restart;
    state.evaluations++;
    if (isBetter(goal, value, state.best?.value ?? worstValue(goal)))
      state.best = { position, value, samples: 1, found: 0 };
    const isComplete = point && generation.push({ point, position, value }) === distribution.population;
    return { position, value, generationBest: isComplete ? this.#endGeneration() : undefined };
  }

  /** Returns its best value. */
  #endGeneration(): number {
    const { restart } = this.#state;
    const { axes } = this.#settings.space;
    const { distribution, leaders } = restart;
    const ranked = restart.generation.splice(0).sort(byValue(this.#settings.goal));
    this.#cma.update(ranked.map(({ point }) => point));
    this.#fitToAxes();
    const window =
      STALL_WINDOW.generations + Math.ceil((STALL_WINDOW.samplesEachAxis * axes.length) / distribution.population);
    restart.leader = ranked[0].position;
    leaders.push(ranked[0].value);
    leaders.splice(0, leaders.length - window);
    if (this.#isDegenerate || (leaders.length === window && this.#hasStalled)) this.#restart();
    return ranked[0].value;
  }

  #fitToAxes(): void {
    const { axes } = this.#settings.space;
    const { restart } = this.#state;
    const { mean, scales, population } = restart.distribution;
    const margin = marginFor(axes.length, population);
    restart.widening = axes.map((axis, index) => {
      scales[index] *= Math.min((WIDEST_DEVIATION * (axis.high - axis.low || 1)) / this.#cma.deviation(index), 1);
      if (axis.type !== 'integer') return 1;
      const deviation = this.#cma.deviation(index);
      const widened = { mean: mean[index], deviation: deviation * (restart.widening?.[index] ?? 1) };
      const fitted = withMargin(axis, widened, margin);
      mean[index] = fitted.mean;
      return fitted.deviation / deviation;
    });
  }

  /** The distribution has shrunk to a point, or has diverged. */
  get #isDegenerate(): boolean {
    const { mean } = this.#state.restart.distribution;
    const { axes } = this.#settings.space;
    const spreads = mean.map((_, axis) => this.#cma.deviation(axis));
    return (
      this.#cma.broken ||
      spreads.every((spread, axis) => spread <= Number.EPSILON * Math.abs(mean[axis])) ||
      spreads.some((spread, axis) => !(spread > 0 && spread < (axes[axis].high - axes[axis].low || 1) / ROUNDING))
    );
  }

  get #hasStalled(): boolean {
    const { leaders } = this.#state.restart;
    const [low, high] = [Math.min(...leaders), Math.max(...leaders)];
    return !leaders.some(Number.isFinite) || high - low <= ROUNDING * Math.abs(low);
  }

  #restart(): void {
    const state = this.#state;
    const { space } = this.#settings;
    const { population: before } = state.restart.distribution;
    const population = populationFor(space.axes.length, before, this.#budget - state.evaluations, GROWTH.restart);
    const from = space
      .sample(this.#random)
      .map((x, axis) => x + RESTART_PULL * ((state.best?.position[axis] ?? x) - x));
    state.restart = restartFrom(from, SPREAD.afterRestart, population, space.axes);
    state.random = this.#random.state();
    this.#cma = new CmaEs(state.restart.distribution);
  }
}
