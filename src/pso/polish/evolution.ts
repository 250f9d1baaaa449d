import type { Settings } from '../options.js';
import { createStream, type Stream } from '../random.js';
import { spanOf, within } from '../space.js';
import {
  type Best,
  type Descent,
  type EvolutionState,
  type Goal,
  isBetter,
  type Sample,
  worstValue,
} from '../state.js';
import type { Outcome, Polish, Probe } from './polish.js';
import { gaussianAt, Strategy, usualPopulation } from './strategy.js';

/** A descent's first standard deviation, as a share of each axis's starting range. */
const SPREAD = { least: 0.001, most: 0.1, afterRestart: 0.2 };
/**
 * A larger population sees past more hollows, and takes longer. It grows by this factor from the usual one, or from
 * that of the descent before, as far as the budget leaves it so many generations for each dimension.
 */
const GROWTH = { first: { factor: 2, generations: 75 }, restart: { factor: 3, generations: 15 } };
/** A restart lies this share of the way from a random place to the best. */
const RESTART_PULL = 0.7;
/** Of the step to the next whole value. Any less, and an integer would stay where it is. */
const WHOLE_SPREAD = 0.2;
/**
 * A point beyond a bound is evaluated on it. The centre may lie this many standard deviations out: far enough for
 * the bound to stop pushing, and near enough to find its way back.
 */
const OVERHANG = 1;
/** Of a value's or a coordinate's size: what is lost in rounding. */
const ROUNDING = 1e-13;
/** A descent is given up when its gains are less than this share of what it lacks to the best. */
const HOPELESS = 0.03;
/** How far back those gains are taken. */
const PATIENCE = { generations: 10, samplesEachAxis: 30 };

function populationFor(n: number, before: number, budget: number, growth: typeof GROWTH.first): number {
  return Math.max(Math.min(growth.factor * before, Math.floor(budget / growth.generations / n)), usualPopulation(n));
}

/** The evaluations that it may have in all, when the swarm has had so many. */
function budgetOf<P>({ polish, stop }: Settings<P>, swarmEvaluations: number): number {
  return Math.min(polish, (stop.evaluations ?? Number.POSITIVE_INFINITY) - swarmEvaluations);
}

function descentFrom<P>(
  position: readonly number[],
  spread: number,
  population: number,
  { space }: Settings<P>,
): Descent {
  const scales = space.axes.map((axis) => spread * (spanOf(axis) || 1));
  return { gaussian: gaussianAt(position, scales, population), generation: [], leaders: [], leader: [...position] };
}

/** The first descent starts at the swarm's best, as wide as the particles' bests lie around it. */
export function startEvolution<P>(
  settings: Settings<P>,
  best: Best | undefined,
  homes: readonly number[][],
  evaluations: number,
): EvolutionState {
  const { axes } = settings.space;
  const from = best?.position ?? homes[0];
  const offsets = homes.flatMap((home) => home.map((x, axis) => (x - from[axis]) / (spanOf(axes[axis]) || 1)));
  const apart = Math.sqrt(offsets.reduce((sum, offset) => sum + offset ** 2, 0) / offsets.length) || SPREAD.most;
  const spread = Math.min(Math.max(apart, SPREAD.least), SPREAD.most);
  const population = populationFor(
    axes.length,
    usualPopulation(axes.length),
    budgetOf(settings, evaluations),
    GROWTH.first,
  );
  return {
    best,
    evaluations: 0,
    descent: descentFrom(from, spread, population, settings),
    samples: [],
    drawn: 0,
    random: createStream(`${settings.seed}/evolution/${evaluations}`).state(),
    over: false,
  };
}

/** NaN ranks worst. */
function byValue(goal: Goal): (a: { value: number }, b: { value: number }) => number {
  const orWorst = (value: number): number => (Number.isNaN(value) ? worstValue(goal) : value);
  return ({ value: a }, { value: b }) => Number(isBetter(goal, b, orWorst(a))) - Number(isBetter(goal, a, orWorst(b)));
}

/**
 * Descents of the evolution strategy, one after another, each from a new place with a larger population.
 * Under `async` a generation is the values that come first, and otherwise the samples that were asked for first.
 */
export class Evolution<P> implements Polish {
  readonly #state: EvolutionState;
  readonly #settings: Settings<P>;
  readonly #budget: number;
  readonly #random: Stream;
  readonly #unasked: Sample[];
  #strategy: Strategy;

  /** `evaluations` counts the swarm's and its own. */
  constructor(state: EvolutionState, settings: Settings<P>, evaluations: number) {
    this.#state = state;
    this.#settings = settings;
    this.#budget = budgetOf(settings, evaluations - state.evaluations);
    this.#random = createStream(state.random);
    this.#unasked = state.samples.filter(({ value }) => value === undefined);
    this.#strategy = new Strategy(state.descent.gaussian);
  }

  get done(): boolean {
    return this.#state.over || this.#state.evaluations >= this.#budget;
  }

  ask(): Probe | undefined {
    const sample = this.done ? undefined : (this.#unasked.shift() ?? this.#draw());
    return sample && { probe: sample.id, position: sample.position };
  }

  *tell(probe: number, value: number): Generator<Outcome> {
    const { samples } = this.#state;
    const told = samples.find(({ id }) => id === probe);
    if (told) told.value = value;
    while (!this.done) {
      const due = samples.findIndex((sample) => sample.value !== undefined);
      if (due < 0 || (due > 0 && this.#settings.schedule !== 'async')) return;
      yield this.#apply(samples.splice(due, 1)[0] as Required<Sample>);
    }
  }

  cut(): void {
    this.#state.over = true;
  }

  #draw(): Sample | undefined {
    const state = this.#state;
    const { gaussian, generation } = state.descent;
    const wanted = gaussian.population - (this.#settings.schedule === 'async' ? 0 : generation.length);
    if (state.samples.length >= Math.min(wanted, this.#budget - state.evaluations)) return undefined;
    const point = this.#strategy.draw(this.#random);
    const sample = { id: state.drawn++, point, position: this.#positionOf(point) };
    state.samples.push(sample);
    state.random = this.#random.state();
    return sample;
  }

  /** Choices have no order to follow, so a sample has those of the latest leader, but for one now and then. */
  #positionOf(point: readonly number[]): number[] {
    const { axes } = this.#settings.space;
    return axes.map((axis, index) => {
      if (axis.type !== 'categorical') return within(axis, point[index]);
      const kept = this.#random() * (axes.length + 1) > 1;
      return within(axis, kept ? this.#state.descent.leader[index] : axis.low + this.#random() * spanOf(axis));
    });
  }

  #apply({ point, position, value }: Required<Sample>): Outcome {
    const state = this.#state;
    const { goal } = this.#settings;
    const { gaussian, generation } = state.descent;
    state.evaluations++;
    if (isBetter(goal, value, state.best?.value ?? worstValue(goal)))
      state.best = { position, value, samples: 1, found: 0 };
    const endsIteration = generation.push({ point, position, value }) === gaussian.population;
    if (endsIteration) this.#endGeneration();
    return { position, value, endsIteration };
  }

  #endGeneration(): void {
    const { descent } = this.#state;
    const { axes } = this.#settings.space;
    const { gaussian, leaders } = descent;
    const ranked = descent.generation.splice(0).sort(byValue(this.#settings.goal));
    this.#strategy.adapt(ranked.map(({ point }) => point));
    for (const [index, axis] of axes.entries()) {
      const least = WHOLE_SPREAD * axis.leastStep(within(axis, gaussian.centre[index]));
      gaussian.scales[index] *= Math.max(least / this.#strategy.spread(index), 1);
      gaussian.centre[index] = within(axis, gaussian.centre[index], OVERHANG * this.#strategy.spread(index));
    }
    const patience = PATIENCE.generations + Math.ceil((PATIENCE.samplesEachAxis * axes.length) / gaussian.population);
    descent.leader = ranked[0].position;
    leaders.push(ranked[0].value);
    leaders.splice(0, leaders.length - patience);
    if (this.#isLost || (leaders.length === patience && this.#hasStalled)) this.#restart();
  }

  /** It has shrunk to a point, or grown past all use. */
  get #isLost(): boolean {
    const { centre } = this.#state.descent.gaussian;
    const { axes } = this.#settings.space;
    const spreads = centre.map((_, axis) => this.#strategy.spread(axis));
    return (
      this.#strategy.broken ||
      spreads.every((spread, axis) => spread <= Number.EPSILON * Math.abs(centre[axis])) ||
      spreads.some((spread, axis) => !(spread > 0 && spread < (axes[axis].high - axes[axis].low || 1) / ROUNDING))
    );
  }

  get #hasStalled(): boolean {
    const { descent, best } = this.#state;
    const [low, high] = [Math.min(...descent.leaders), Math.max(...descent.leaders)];
    const lack = Math.min(...[low, high].map((end) => Math.abs(end - (best?.value ?? end))));
    if (!descent.leaders.some(Number.isFinite)) return true;
    return high - low <= Math.max(ROUNDING * Math.abs(low), HOPELESS * lack);
  }

  #restart(): void {
    const state = this.#state;
    const { space } = this.#settings;
    const { population: before } = state.descent.gaussian;
    const population = populationFor(space.axes.length, before, this.#budget - state.evaluations, GROWTH.restart);
    const from = space
      .sample(this.#random)
      .map((x, axis) => x + RESTART_PULL * ((state.best?.position[axis] ?? x) - x));
    state.descent = descentFrom(from, SPREAD.afterRestart, population, this.#settings);
    state.random = this.#random.state();
    this.#strategy = new Strategy(state.descent.gaussian);
  }
}
