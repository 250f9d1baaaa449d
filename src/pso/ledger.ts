import type { Flock } from './flock.js';
import type { Settings } from './options.js';
import type { Solution, Status } from './reports.js';
import { type Best, isBetter, type Progress, recordHistory, type StopReason, worstValue } from './state.js';
import { stopAfterEvaluation } from './stop.js';
import { refusePromise } from './values.js';

/** Keeps a run's counts and its best, whether the swarm or the polish finds it, and tells the listeners. */
export class Ledger<P> {
  readonly #settings: Settings<P>;
  readonly #progress: Progress;
  readonly #flock: Flock<P>;

  constructor(settings: Settings<P>, progress: Progress, flock: Flock<P>) {
    this.#settings = settings;
    this.#progress = progress;
    this.#flock = flock;
  }

  get bestValue(): number {
    return this.#best?.value ?? worstValue(this.#settings.goal);
  }

  get status(): Status<P> {
    const { iteration, evaluations } = this.#progress;
    return { iteration, evaluations, best: this.solution(this.#best) };
  }

  /** The target, or the limit on evaluations. */
  get limitReached(): StopReason | undefined {
    return stopAfterEvaluation(this.#settings.stop, this.#settings.goal, this.bestValue, this.#progress);
  }

  solution(best: Best | undefined): Solution<P> | undefined {
    return best && { position: this.#settings.space.decode(best.position), value: best.value };
  }

  count(position: number[], value: number, particle: number, iteration: number, bestBefore: number): void {
    const { goal, space, on } = this.#settings;
    this.#progress.evaluations++;
    on?.evaluation?.({ position: space.decode(position), value, particle, iteration });
    if (!isBetter(goal, this.bestValue, bestBefore)) return;
    this.#progress.lastImprovementAt = this.#progress.seconds;
    on?.improvement?.(this.status);
  }

  reportIteration(): void {
    recordHistory(this.#progress, this.bestValue, this.#settings.historyLength);
    this.#settings.on?.iteration?.(this.status);
  }

  askCaller(): StopReason | undefined {
    return refusePromise(this.#settings.stopWhen?.(this.status), 'stopWhen') ? 'callback' : undefined;
  }

  get #best(): Best | undefined {
    return this.#progress.polish?.best ?? this.#flock.best;
  }
}
