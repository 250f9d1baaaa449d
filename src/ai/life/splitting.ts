// Multilevel splitting: how often any random walk dies, however rarely. docs/life.md explains the method.
// A poor danger score makes the estimate noisy, but never biased.

/** A random walk that can be saved, and taken up again with other luck. */
export interface Walk<State> {
  /** Of the present state. Ideally the logarithm of the chance that it ends in death. */
  readonly danger: number;
  /** What the latest step earned: the unit in which life is measured. */
  readonly gain: number;
  restart(): void;
  /** False if it died. */
  step(): boolean;
  save(): State;
  restore(state: State): void;
}

/** A saved state, which stands for `weight` states of the walk left to itself. */
export interface Foothold<State> {
  readonly state: State;
  readonly danger: number;
  readonly parent: Foothold<State> | undefined;
  weight: number;
  /** The weight of the deaths that descend from it, once `traceDoom` has run. */
  doom: number;
}

/** One stretch of the walk, and all the branches grown from it. */
export interface Tree<State> {
  gain: number;
  readonly deaths: Foothold<State>[];
  /** The footholds by their danger, in whole steps above the base. Some levels may be missing. */
  readonly levels: Foothold<State>[][];
}

/** For each unit of effort. */
const TRUNK_STEPS = 120;
const MOST_TRIES = 100;
/**
 * More steps come first, and do not count: a long life has only one opening, and a base that was
 * taken from the very steps that count would bias them.
 */
const WARM_UP = { steps: 50, share: 0.2 };
/** The share of the warm-up that lies below the base. */
const CALM_SHARE = 0.9;
/** A branch that has fallen by one level is kept with a chance of 1 in this. Its prospects fall by about e. */
const ROULETTE = 1.5;
/** A branch that neither rises nor falls faces the roulette at this many steps, and whenever they have doubled. */
const PATIENCE = 512;
/** In steps of the trunk, or in branches. */
const PAUSE = 64;

function foothold<State>(walk: Walk<State>, parent: Foothold<State> | undefined, weight = 1): Foothold<State> {
  return { state: walk.save(), danger: walk.danger, parent, weight, doom: 0 };
}

export function totalWeight(footholds: readonly Foothold<unknown>[]): number {
  return footholds.reduce((total, { weight }) => total + weight, 0);
}

/** Each foothold's share of the deaths that the danger score expects from them all. */
export function promiseOf(footholds: readonly Foothold<unknown>[]): number[] {
  const promise = footholds.map(({ weight, danger }) => weight * Math.exp(danger - footholds[0].danger));
  const total = promise.reduce((sum, one) => sum + one);
  return promise.map((one) => one / total);
}

/** Picks an index with a chance in proportion to its share. */
export function picker(shares: readonly number[], random: () => number): () => number {
  let total = 0;
  const ends = shares.map((share) => (total += share));
  return () => {
    const point = random() * total;
    let [low, high] = [0, ends.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] > point) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}

interface Step<State> {
  readonly end: Foothold<State>;
  readonly died: boolean;
  readonly gain: number;
}

/** Grows one tree. Its generators pause now and then, so that the caller can report or stop. */
export class Splitting<State> {
  readonly tree: Tree<State> = { gain: 0, deaths: [], levels: [] };
  readonly #walk: Walk<State>;
  readonly #effort: number;
  readonly #random: () => number;
  #base = Number.POSITIVE_INFINITY;

  /** `effort` is how many branches must get past each level. */
  constructor(walk: Walk<State>, effort: number, random: () => number) {
    this.#walk = walk;
    this.#effort = effort;
    this.#random = random;
  }

  /** For a walk that dies so often that nothing needs splitting. */
  *wholeLives(): Generator<void> {
    const planned = TRUNK_STEPS * this.#effort;
    this.#plant(yield* this.#growTrunk(planned, 2 * planned), 0);
  }

  *climb(): Generator<void> {
    const planned = TRUNK_STEPS * this.#effort;
    const warmUp = WARM_UP.steps + Math.ceil(WARM_UP.share * planned);
    const trunk = yield* this.#growTrunk(warmUp + planned, warmUp + planned);
    const dangers = Float64Array.from(trunk.slice(0, warmUp), ({ end }) => end.danger).sort();
    this.#base = dangers[Math.floor(CALM_SHARE * warmUp)];
    this.#plant(trunk, warmUp);
    const { levels } = this.tree;
    for (let level = 0; level < levels.length; level++) if (levels[level]) yield* this.#pass(level);
  }

  /** Lets the walk go its own way. Between `least` and `most` steps it stops at a death, so as to cut no life short. */
  *#growTrunk(least: number, most: number): Generator<void, Step<State>[]> {
    const walk = this.#walk;
    const trunk: Step<State>[] = [];
    let end: Foothold<State> | undefined;
    while (trunk.length < (end ? most : least)) {
      if (!end) walk.restart();
      const died = !walk.step();
      const step = { end: foothold(walk, end), died, gain: walk.gain };
      if (trunk.push(step) % PAUSE === 0) yield;
      end = died ? undefined : step.end;
    }
    return trunk;
  }

  /** Keeps what the trunk did below the base, and where it rose above. Branches take over from there. */
  #plant(trunk: readonly Step<State>[], from: number): void {
    let calm = true;
    for (const [index, { end, died, gain }] of trunk.entries()) {
      const risen = !died && end.danger > this.#base;
      if (calm && index >= from) {
        this.tree.gain += gain;
        if (died || risen) this.#file(end, died);
      }
      calm = !risen;
    }
  }

  #file(end: Foothold<State>, died: boolean): void {
    const { deaths, levels } = this.tree;
    const level = this.#levelOf(end.danger);
    if (died) deaths.push(end);
    else if (levels[level]) levels[level].push(end);
    else levels[level] = [end];
  }

  #levelOf(danger: number): number {
    return Math.floor(danger - this.#base);
  }

  /** Branches from a level's footholds until enough have got higher or died. */
  *#pass(level: number): Generator<void> {
    const footholds = this.tree.levels[level];
    const promise = promiseOf(footholds);
    const pick = picker(promise, this.#random);
    // A level that holds less than has died already can add little.
    const worth = Math.min(totalWeight(footholds) / totalWeight(this.tree.deaths), 1);
    const wanted = Math.ceil(worth * this.#effort);
    const passed: Step<State>[] = [];
    let tries = 0;
    let gain = 0;
    for (; tries < MOST_TRIES * wanted; tries++) {
      const index = pick();
      const branch = this.#branch(footholds[index], footholds[index].weight / promise[index], level);
      // Leaving out the try that ends the count keeps the estimate unbiased.
      if (branch.end && passed.length === wanted) break;
      if (branch.end) passed.push(branch as Step<State>);
      gain += branch.gain;
      if (tries % PAUSE === 0) yield;
    }
    this.tree.gain += gain / tries;
    for (const { end, died } of passed) {
      end.weight /= tries;
      this.#file(end, died);
    }
  }

  /** Has no end if it fell back to the base or lost the roulette. Its gain is weighted. */
  #branch(from: Foothold<State>, firstWeight: number, level: number): Partial<Step<State>> & { gain: number } {
    const walk = this.#walk;
    let weight = firstWeight;
    let lowest = from.danger;
    let patience = PATIENCE;
    let gain = 0;
    walk.restore(from.state);
    for (let steps = 1; ; steps++) {
      const died = !walk.step();
      gain += weight * walk.gain;
      if (died || this.#levelOf(walk.danger) > level) return { end: foothold(walk, from, weight), died, gain };
      if (walk.danger <= this.#base) return { gain };

      let odds = 1;
      if (walk.danger < lowest) [odds, lowest] = [Math.exp(Math.log(ROULETTE) * (lowest - walk.danger)), walk.danger];
      if (steps === patience) [odds, patience] = [2 * odds, 2 * patience];
      if (odds > 1 && odds * this.#random() > 1) return { gain };
      weight *= odds;
    }
  }
}
