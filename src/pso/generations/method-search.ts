// A published method for the library's callers: it takes the options and the spaces of a swarm, and gives the same reports.

import * as z from 'zod';
import { OptionError } from '../options/errors.js';
import type { SwarmOptions } from '../options/options.js';
import { problemSchema } from '../options/options.js';
import { type Dimensions, type Point, Space } from '../options/space.js';
import { tuningSchema } from '../options/tuning.js';
import { validate } from '../options/validate.js';
import { describeValue, serialize } from '../options/values.js';
import type { Listeners, Solution, Trial } from '../state/reports.js';
import type { Snapshot } from '../state/snapshot.js';
import type { HistoryPoint, StopReason } from '../state/state.js';
import { recordHistory } from '../state/state.js';
import type { StopRules } from '../swarm/stop.js';
import { reaches, stopSchema } from '../swarm/stop.js';
import type { CrossEntropyOptions } from './cross-entropy.js';
import { axisOver } from './method.js';
import type { MethodName } from './methods.js';
import { crossEntropySchema, METHOD_NAMES, METHODS } from './methods.js';
import { GenerationalSearch } from './search.js';

export interface MethodOptions<D extends Dimensions | undefined = undefined>
  extends Pick<
      SwarmOptions<D>,
      'bounds' | 'space' | 'goal' | 'initial' | 'seed' | 'particles' | 'iterations' | 'historyLength'
    >,
    Omit<CrossEntropyOptions, 'population'> {
  method: MethodName;
  stop?: Pick<StopRules, 'target' | 'evaluations' | 'seconds'>;
  on?: Pick<Listeners<Point<D>>, 'evaluation' | 'iteration'>;
}

const optionsSchema = crossEntropySchema.extend({
  method: z.enum(METHOD_NAMES),
  ...problemSchema.pick({ bounds: true, space: true, goal: true, initial: true, historyLength: true }).shape,
  ...tuningSchema.pick({ seed: true, iterations: true }).shape,
  particles: tuningSchema.shape.particles.unwrap().optional(),
  stop: stopSchema.pick({ target: true, evaluations: true, seconds: true }).prefault({}),
  on: z.partialRecord(z.enum(['evaluation', 'iteration']), z.custom()).optional(),
});

interface Counts {
  /** A snapshot goes on only under the method and the space that began it. */
  readonly frame: string;
  evaluations: number;
  iteration: number;
  seconds: number;
  history: HistoryPoint[];
  historyStride: number;
}

export class MethodSearch<const D extends Dimensions | undefined = undefined> {
  readonly #space: Space<Point<D>>;
  readonly #search: GenerationalSearch;
  readonly #counts: Counts;
  readonly #settings: z.output<typeof optionsSchema>;
  readonly #on: MethodOptions<D>['on'];
  readonly #asked = new Map<Trial<Point<D>>, Trial<number[]>>();

  /** A search that is given a snapshot carries on from it, and asks again for any trials that had no value yet. */
  constructor(options: MethodOptions<D>, snapshot?: Snapshot) {
    const settings = validate(optionsSchema, options);
    const { method, goal, seed, particles: population, iterations, stop, elite, noise } = settings;
    const stray = elite === undefined ? noise && 'noise' : 'elite';
    if (stray && method !== 'cem') throw new OptionError(stray, 'is for the method cem');
    const space = new Space<Point<D>>(settings.bounds, settings.space);
    const initial = settings.initial.map((point, index) => space.encode(point, `initial[${index}]`));
    const axes = space.axes.map(({ start, low, high }, axis) => ({
      ...axisOver(start, initial[0]?.[axis]),
      range: start,
      bounds: [low, high] as const,
    }));
    const frame = serialize([method, goal, population, space.axes.map(({ name, meaning }) => [name, meaning])]);
    const fresh = { frame, evaluations: 0, iteration: 0, seconds: 0, history: [], historyStride: 1 };
    const counts = snapshot === undefined ? fresh : (snapshot?.progress as { counts?: Counts })?.counts;
    if (counts?.frame !== frame)
      throw new OptionError('resume', 'must be a snapshot of the same method, goal, particles and dimensions');
    [this.#space, this.#settings, this.#on, this.#counts] = [space, settings, options.on, structuredClone(counts)];
    this.#search = new GenerationalSearch(
      {
        method: METHODS[method](axes, { population, elite, noise, initial }),
        goal,
        seed,
        room: (): number => (stop.evaluations ?? Number.POSITIVE_INFINITY) - this.evaluations,
        generations: iterations || undefined,
        onEvaluation: (evaluation): void => {
          this.#counts.evaluations++;
          this.#on?.evaluation?.(this.#decoded(evaluation));
        },
      },
      snapshot,
    );
  }

  /** The best position that has been evaluated. */
  get best(): Solution<Point<D>> | undefined {
    const { luckiest } = this.#search;
    return luckiest && this.#decoded(luckiest);
  }

  get evaluations(): number {
    return this.#counts.evaluations;
  }

  get iteration(): number {
    return this.#counts.iteration;
  }

  get seconds(): number {
    return this.#counts.seconds;
  }

  get history(): HistoryPoint[] {
    return structuredClone(this.#counts.history);
  }

  get stopReason(): StopReason | undefined {
    const [{ stop, goal }, { luckiest, stopReason }] = [this.#settings, this.#search];
    if (luckiest && reaches(goal, luckiest.value, stop.target)) return 'target';
    return stopReason ?? (this.seconds >= (stop.seconds ?? Number.POSITIVE_INFINITY) ? 'time' : undefined);
  }

  /** The method's own answer comes first. For `cem` and `cma-es` that is the mean, which under noise is better than `best`. */
  leaders(count: number): Solution<Point<D>>[] {
    return this.#search.leaders(count).map((solution) => this.#decoded(solution));
  }

  /** Gives nothing when the search has stopped, or must first be told of the rest of a generation. */
  ask(): Trial<Point<D>> | undefined {
    const own = this.stopReason ? undefined : this.#search.ask();
    if (!own) return undefined;
    const trial = this.#decoded(own);
    this.#asked.set(trial, own);
    return trial;
  }

  tell(trial: Trial<Point<D>>, value: number): void {
    const own = this.#asked.get(trial);
    if (!own) throw new Error('tell takes a trial that ask returned, and takes it once');
    if (typeof value !== 'number')
      throw new TypeError(
        `the objective gave ${describeValue(value)} at ${serialize(trial.position)}; it must give a number`,
      );
    this.#asked.delete(trial);
    this.#search.tell(own, value);
    if (this.#search.iteration === this.iteration) return;
    this.#counts.iteration++;
    const { best, iteration, evaluations } = this;
    if (best) recordHistory(this.#counts, best.value, this.#settings.historyLength);
    this.#on?.iteration?.({ iteration, evaluations, best });
  }

  tick(seconds: number): void {
    this.#counts.seconds += seconds;
  }

  snapshot(): Snapshot {
    const snapshot = this.#search.snapshot();
    return structuredClone({ ...snapshot, progress: { ...(snapshot.progress as object), counts: this.#counts } });
  }

  #decoded<T extends { readonly position: number[] }>(one: T): Omit<T, 'position'> & { position: Point<D> } {
    return { ...one, position: this.#space.decode(one.position) };
  }
}
