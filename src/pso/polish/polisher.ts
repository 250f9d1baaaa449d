import type { SwarmSettings } from '../options/options.js';
import { isBetter, isEvolution, type StopReason, type SwarmProgress, worstValue } from '../state/state.js';
import type { Population } from '../swarm/population.js';
import type { Recorder } from '../swarm/recorder.js';
import { reaches, stopAfterIteration, stopOnTime } from '../swarm/stop.js';
import { CONFIRMATION_SHARE, Confirmation, confirmationSize, startConfirmation } from './confirmation.js';
import { PatternSearch, startPattern } from './pattern.js';
import type { Polish, Probe } from './polish.js';
import { centreOf, RestartingCmaEs, startEvolution } from './restarts.js';

/** Stands in for the particle in a trial of the polish. */
export const POLISHING = -1;

/** A polish follows these stops. After the others, the goal is met or the budget is spent. */
const POLISHED: readonly StopReason[] = ['iterations', 'stall', 'plateau', 'stall-time'];

/** Runs whichever search follows the swarm, then any confirmation, and holds both to the stop rules. */
export class Polisher<P> {
  readonly #settings: SwarmSettings<P>;
  readonly #progress: SwarmProgress;
  readonly #population: Population<P>;
  readonly #recorder: Recorder<P>;
  #search: Polish | undefined;
  #confirmation: Polish | undefined;

  constructor(settings: SwarmSettings<P>, progress: SwarmProgress, population: Population<P>, recorder: Recorder<P>) {
    this.#settings = settings;
    this.#progress = progress;
    this.#population = population;
    this.#recorder = recorder;
    this.#open();
  }

  get busy(): boolean {
    return this.#stage?.done === false;
  }

  /** Lets an evolution strategy that a limit has cut off go on from where it stood, if the limits are now wider. */
  reopenEvolution(): void {
    const { polish, stopReason } = this.#progress;
    if (!isEvolution(polish) || stopReason !== 'evaluations' || this.#settings.polishBy !== 'evolution') return;
    if (polish.evaluations >= this.#searchBudget || this.#recorder.limitReached) return;
    polish.over = false;
    this.#progress.stopReason = 'iterations';
    this.#progress.confirmation = this.#confirmation = undefined;
    this.#open();
  }

  /** The evolution strategy is under way. Wider limits let it go on, where they send a pattern search back to the swarm. */
  get isEvolving(): boolean {
    return this.busy && isEvolution(this.#progress.polish);
  }

  /** The options ask for a polish that the swarm has not had. */
  get isDue(): boolean {
    const { polish, stopReason } = this.#progress;
    const hasHadIt = polish !== undefined && isEvolution(polish) === (this.#settings.polishBy === 'evolution');
    return !hasHadIt && stopReason !== undefined && this.#follows(stopReason);
  }

  /** Takes over from a swarm that has stopped, if a polish is due. */
  follow(reason: StopReason): void {
    if (!this.#follows(reason)) return;
    const [progress, { best, particles }] = [this.#progress, this.#population];
    if (this.#settings.polishBy === 'pattern') progress.polish = best && startPattern(best);
    else {
      const bestPositions = particles.map((particle) => particle.best?.position ?? particle.position);
      progress.polish = startEvolution(this.#settings, best, bestPositions, progress.evaluations, this.#searchBudget);
      // The rules on stalling begin again.
      Object.assign(progress, { recent: [], lastImprovementAt: progress.seconds });
    }
    this.#open();
  }

  discard(): void {
    this.#progress.polish = this.#progress.confirmation = this.#search = this.#confirmation = undefined;
  }

  ask(): Probe | undefined {
    return this.#stage?.ask();
  }

  tell(probe: number, value: number): void {
    const recorder = this.#recorder;
    let before = recorder.bestValue;
    for (const outcome of this.#stage?.tell(probe, value) ?? []) {
      recorder.count(outcome.position, outcome.value, POLISHING, this.#progress.iteration, before);
      before = recorder.bestValue;
      const heedsStops = !this.#confirmation && isEvolution(this.#progress.polish);
      if (heedsStops) this.#endSearch(this.#stopAfter(outcome.generationBest));
    }
    if (this.#progress.evaluations >= (this.#settings.stop.evaluations ?? Number.POSITIVE_INFINITY))
      this.#endSearch('evaluations');
    this.#confirmIfDue();
  }

  heedClock(): void {
    const [{ stop }, progress] = [this.#settings, this.#progress];
    const reason = stopOnTime(stop, progress);
    const searchSeconds = (stop.seconds ?? Number.POSITIVE_INFINITY) * (this.#confirms ? 1 - CONFIRMATION_SHARE : 1);
    if (progress.seconds >= searchSeconds) this.#endSearch('time');
    else if (!this.#confirmation && this.isEvolving) this.#endSearch(reason);
    this.#confirmIfDue();
    if (reason === 'time') this.#confirmation?.cut();
  }

  get #stage(): Polish | undefined {
    return this.#confirmation ?? this.#search;
  }

  get #confirms(): boolean {
    return this.#settings.rescore > 0 && this.#settings.confirm;
  }

  /** The evaluations of the search and the confirmation together. */
  get #budget(): number {
    const { polish, confirmation, evaluations } = this.#progress;
    const confirmed = confirmation?.values.filter((value) => value !== null).length ?? 0;
    const ofSwarm = evaluations - (polish?.evaluations ?? 0) - confirmed;
    return Math.min(this.#settings.polish, (this.#settings.stop.evaluations ?? Number.POSITIVE_INFINITY) - ofSwarm);
  }

  get #searchBudget(): number {
    return this.#budget - (this.#confirms ? confirmationSize(this.#budget) : 0);
  }

  #follows(reason: StopReason): boolean {
    const { goal, bestPossible, polish } = this.#settings;
    return polish > 0 && POLISHED.includes(reason) && !reaches(goal, this.#recorder.bestValue, bestPossible);
  }

  #open(): void {
    const [{ space, goal }, progress] = [this.#settings, this.#progress];
    const { polish } = progress;
    this.#search = isEvolution(polish)
      ? new RestartingCmaEs(polish, this.#settings, this.#searchBudget)
      : polish && new PatternSearch(polish, space.axes, goal, this.#searchBudget);
    if (!this.#search?.done) progress.confirmation = undefined;
    this.#confirmIfDue();
  }

  #endSearch(reason: StopReason | undefined): void {
    if (!reason) return;
    this.#search?.cut();
    this.#progress.stopReason = reason;
  }

  #confirmIfDue(): void {
    const [{ space, goal }, progress] = [this.#settings, this.#progress];
    const { polish } = progress;
    if (!polish || !this.#search?.done || this.#confirmation || !this.#confirms) return;
    const answers = [
      isEvolution(polish) ? centreOf(polish, space.axes) : undefined,
      polish.best?.position,
      this.#population.best?.position,
    ].filter((position) => position !== undefined);
    // A search that was cut short has had little, and so has its confirmation.
    const budget = polish.evaluations < this.#searchBudget ? confirmationSize(polish.evaluations) : this.#budget;
    progress.confirmation ??= startConfirmation(
      answers,
      Math.max(Math.min(budget, this.#budget - polish.evaluations), 0),
    );
    this.#confirmation = new Confirmation(progress.confirmation, polish, goal);
  }

  /** A generation counts as an iteration. Stalling is judged by the strategy's own best, as it may start far behind. */
  #stopAfter(generationBest: number | undefined): StopReason | undefined {
    const [{ goal, bestPossible, stop }, progress, recorder] = [this.#settings, this.#progress, this.#recorder];
    if (generationBest !== undefined) {
      progress.iteration++;
      recorder.reportIteration();
    }
    const limit = reaches(goal, recorder.bestValue, bestPossible) ? 'target' : recorder.limitReached;
    if (limit || generationBest === undefined) return limit;
    const before = progress.recent.at(-1) ?? worstValue(goal);
    const best = isBetter(goal, generationBest, before) ? generationBest : before;
    return stopAfterIteration(stop, best, progress) ?? recorder.askCaller();
  }
}
