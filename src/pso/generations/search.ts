// Any method that goes by generations, behind ask and tell.

import { createStream } from '../state/random.js';
import type { Evaluation, Solution, Trial } from '../state/reports.js';
import type { Snapshot } from '../state/snapshot.js';
import type { Goal, StopReason } from '../state/state.js';
import { worstValue } from '../state/state.js';
import type { GenerationPlan, Method, MethodState, Rated } from './method.js';
import { bestFirst, withoutFailures } from './method.js';

interface Point {
  readonly position: number[];
  /** A value that is not finite is kept as null, which ranks worst. */
  value?: number | null;
}

interface Generation extends GenerationPlan {
  readonly trials: Point[];
  untold: number;
}

interface Place {
  readonly generation: Generation;
  readonly place: number;
}

/** What the generations that have ended leave. */
interface Outcome {
  readonly strategy: MethodState;
  /** The best single value. */
  readonly luckiest?: Solution<number[]>;
  readonly isSaturated?: boolean;
}

export interface SearchOptions {
  readonly method: Method;
  readonly goal: Goal;
  readonly seed: number | string;
  /** Gives how many more values it may take in, those of its open generations included. */
  readonly room?: () => number;
  /** How many generations it may have in all. */
  readonly generations?: number;
  /** The search ends once its answer has this value. */
  readonly target?: number;
  /** The search ends once most of a generation has this value, as its results then tell little apart. */
  readonly bestPossible?: number;
  /** How many evaluations run at once. Without it, one generation ends before the next begins, and a seed repeats the search. */
  readonly workers?: () => number;
  /** Hears of each value when its generation ends. The `particle` is its place in that generation. */
  readonly onEvaluation?: (evaluation: Evaluation<number[]>) => void;
}

/** A snapshot has its state in parts, so that each is stored only when it has changed. A part's id is used again once its generation has ended. */
export type SearchPart = { readonly id: number } & (Outcome | (Point & { generation: number; place: number }));

export interface SearchProgress {
  readonly open: readonly Pick<Generation, 'number' | 'size'>[];
}

const SNAPSHOT_VERSION = 1;
const OUTCOME_PART = 0;

export class GenerationalSearch {
  readonly #options: SearchOptions;
  #outcome: Outcome;
  /** The generations that have begun, and not yet ended. */
  #open: Generation[] = [];
  /** The points that are drawn and not yet asked for, with the next one last. */
  #unasked: Place[] = [];
  readonly #asked = new Map<Trial<number[]>, Place>();
  readonly #changed = new Map<Point, Place>();
  readonly #ids = new Map<Point, number>();
  readonly #freeIds: number[] = [];
  #lastId = OUTCOME_PART;
  #storedOutcome: Outcome | undefined;

  constructor(options: SearchOptions, snapshot?: Snapshot) {
    this.#options = options;
    const stored = (snapshot?.particles as SearchPart[] | undefined)?.find((part) => 'strategy' in part);
    this.#outcome = stored ? structuredClone(stored) : { strategy: options.method.start() };

    if (snapshot) this.#restore(structuredClone(snapshot));
  }

  /** The method's own answer, which it may never have evaluated. */
  get best(): Solution<number[]> | undefined {
    return this.leaders(1)[0];
  }

  /** The best single value, which under noise is partly luck. */
  get luckiest(): Solution<number[]> | undefined {
    return this.#outcome.luckiest;
  }

  /** How many generations have ended. */
  get iteration(): number {
    return this.#outcome.strategy.generations;
  }

  get stopReason(): StopReason | undefined {
    const { target } = this.#options;
    if (target !== undefined && this.luckiest && this.#meritOf(this.best?.value) >= this.#meritOf(target))
      return 'target';
    if (this.#outcome.isSaturated) return 'saturated';
    if (this.#open.length > 0 || this.#nextSize > 0) return undefined;
    return this.#nextNumber >= (this.#options.generations ?? Number.POSITIVE_INFINITY) ? 'iterations' : 'evaluations';
  }

  /** The method's favourites, and then the best single value. A first generation that is cut short has only that. */
  leaders(count: number): Solution<number[]>[] {
    const { strategy, luckiest } = this.#outcome;
    const rated = luckiest
      ? this.#options.method.favourites(strategy)
      : bestFirst(withoutFailures(this.#open.flatMap((generation) => this.#resultsOf(generation)))).slice(0, 1);
    const solutions = rated.slice(0, count).map(({ position, merit }) => ({ position, value: this.#meritOf(merit) }));
    return [...solutions, ...(luckiest ? [luckiest] : [])].slice(0, count);
  }

  ask(): Trial<number[]> | undefined {
    if (this.#unasked.length === 0) this.#drawMore();
    const next = this.#unasked.pop();
    if (!next) return undefined;
    const { generation, place } = next;
    const trial = { position: generation.trials[place].position, particle: place, iteration: generation.number };
    this.#asked.set(trial, next);
    return trial;
  }

  tell(trial: Trial<number[]>, value: number): void {
    const asked = this.#asked.get(trial);
    if (!asked) throw new Error('tell takes a trial that ask returned, and takes it once');
    this.#asked.delete(trial);
    const point = asked.generation.trials[asked.place];
    point.value = Number.isFinite(value) ? value : null;
    this.#changed.set(point, asked);
    if (--asked.generation.untold === 0) this.#endGeneration(asked.generation);
  }

  snapshot(): Snapshot {
    const places = this.#open.flatMap((generation) => generation.trials.map((_, place) => ({ generation, place })));
    return this.#save(places, this.#outcome);
  }

  /** A snapshot of only the parts that changed since the last call, for stores that update in place. */
  takeChanges(): Snapshot {
    const changes = this.#save(
      [...this.#changed.values()],
      this.#outcome === this.#storedOutcome ? undefined : this.#outcome,
    );
    this.#changed.clear();
    this.#storedOutcome = this.#outcome;
    return changes;
  }

  #save(places: readonly Place[], outcome: Outcome | undefined): Snapshot {
    const parts = places.map(({ generation, place }): SearchPart => {
      const point = generation.trials[place];
      const id = this.#ids.get(point) ?? this.#freeIds.pop() ?? ++this.#lastId;
      this.#ids.set(point, id);
      return { id, generation: generation.number, place, ...point };
    });
    const progress: SearchProgress = { open: this.#open.map(({ number, size }) => ({ number, size })) };
    return {
      version: SNAPSHOT_VERSION,
      progress,
      particles: outcome ? [{ id: OUTCOME_PART, ...outcome }, ...parts] : parts,
    };
  }

  #restore({ progress, particles }: Snapshot): void {
    for (const { number, size } of (progress as SearchProgress).open) this.#begin(number, size);
    for (const { id, ...part } of particles as SearchPart[]) {
      this.#lastId = Math.max(this.#lastId, id);
      if ('strategy' in part) continue;
      const { generation: number, place, ...point } = part;
      const generation = this.#open.find((open) => open.number === number);
      if (!generation) {
        this.#freeIds.push(id);
        continue;
      }
      generation.trials[place] = point;
      this.#ids.set(point, id);
      this.#changed.set(point, { generation, place });
      if (point.value === undefined) this.#unasked.push({ generation, place });
      else generation.untold--;
    }
    this.#unasked.sort((a, b) => b.generation.number - a.generation.number || b.place - a.place);
  }

  get #nextNumber(): number {
    return Math.max(this.iteration + this.#open.length, (this.#open.at(-1)?.number ?? -1) + 1);
  }

  get #nextSize(): number {
    const { method, workers, generations = Number.POSITIVE_INFINITY } = this.#options;
    const room = this.#open.reduce((left, { size }) => left - size, this.#options.room?.() ?? Number.POSITIVE_INFINITY);
    return room > 0 && this.#nextNumber < generations ? method.sizeOf(this.#nextNumber, room, workers?.() ?? 0) : 0;
  }

  /** Merits and values are the same or each other's negative, so this also turns a merit into a value. */
  #meritOf(value: number | null = null): number {
    return value === null ? Number.NEGATIVE_INFINITY : this.#options.goal === 'max' ? value : 0 - value;
  }

  /** The draws of a generation follow from the seed, and so need not be stored. */
  #begin(number: number, size: number): Generation {
    const random: Generation['random'] = () => createStream(`${this.#options.seed}/draw/${number}`);
    const generation = { number, size, random, trials: [], untold: size };
    this.#open.push(generation);
    return generation;
  }

  /** A generation begins beside another only where a worker would wait. */
  #generationToFill(): Generation | undefined {
    const [latest, { method, workers }] = [this.#open.at(-1), this.#options];
    if (latest && latest.trials.length < latest.size) return latest;
    if (latest && !(method.overlaps && workers && this.#asked.size < workers())) return undefined;
    return this.#nextSize > 0 && !this.stopReason ? this.#begin(this.#nextNumber, this.#nextSize) : undefined;
  }

  #drawMore(): void {
    const generation = this.#generationToFill();
    if (!generation) return;
    for (const position of this.#options.method.draw(this.#outcome.strategy, generation, generation.trials.length)) {
      const point = { position };
      const place = { generation, place: generation.trials.push(point) - 1 };
      this.#unasked.push(place);
      this.#changed.set(point, place);
    }
    this.#unasked.reverse();
  }

  #resultsOf({ trials }: Generation): Rated[] {
    return trials.map(({ position, value }) => ({ position, merit: this.#meritOf(value) }));
  }

  #endGeneration(generation: Generation): void {
    const [{ method, goal, bestPossible, onEvaluation }, { trials, number }] = [this.#options, generation];
    const results = this.#resultsOf(generation);
    const [{ position, merit }] = bestFirst(results);
    const { strategy, luckiest } = this.#outcome;
    this.#outcome = {
      strategy: method.update(strategy, generation, results),
      luckiest: merit > this.#meritOf(luckiest?.value) ? { position, value: this.#meritOf(merit) } : luckiest,
      isSaturated: trials.filter(({ value }) => value === bestPossible).length > trials.length / 2 || undefined,
    };
    this.#open = this.#open.filter((other) => other !== generation);

    for (const point of trials) {
      const id = this.#ids.get(point);
      if (id !== undefined) this.#freeIds.push(id);
      this.#ids.delete(point);
      this.#changed.delete(point);
    }
    for (const [particle, { position, value }] of trials.entries())
      onEvaluation?.({ position, value: value ?? worstValue(goal), particle, iteration: number });
  }
}
