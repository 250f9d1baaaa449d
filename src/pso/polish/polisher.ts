import type { Flock } from '../flock.js';
import type { Ledger } from '../ledger.js';
import type { Settings } from '../options.js';
import { isEvolution, type Progress, type StopReason } from '../state.js';
import { reaches } from '../stop.js';
import { Evolution, startEvolution } from './evolution.js';
import { PatternSearch, startPattern } from './pattern.js';
import type { Polish, Probe } from './polish.js';

/** Stands in for the particle in a trial of the polish. */
export const POLISHING = -1;

/** The stops that leave time and reason for a polish. */
const POLISHED: readonly StopReason[] = ['iterations', 'stall', 'plateau', 'stall-time'];

/** Runs whichever polish follows the swarm, and holds it to the stop rules. */
export class Polisher<P> {
  readonly #settings: Settings<P>;
  readonly #progress: Progress;
  readonly #ledger: Ledger<P>;
  #polish: Polish | undefined;

  constructor(settings: Settings<P>, progress: Progress, ledger: Ledger<P>) {
    this.#settings = settings;
    this.#progress = progress;
    this.#ledger = ledger;
    this.#open();
  }

  get busy(): boolean {
    return this.#polish?.done === false;
  }

  /** A polish is under way that the stop rules may cut short, and that wider limits let go on. */
  get heedsStops(): boolean {
    return this.busy && this.#polish?.cut !== undefined;
  }

  /** Takes over from a swarm that has stopped, if a polish is due. */
  follow({ best, particles }: Flock<P>, reason: StopReason): void {
    const { goal, bestPossible, polish, polishBy } = this.#settings;
    if (polish === 0 || !POLISHED.includes(reason) || (best && reaches(goal, best.value, bestPossible))) return;
    const homes = particles.map((particle) => particle.best?.position ?? particle.position);
    this.#progress.polish =
      polishBy === 'pattern'
        ? best && startPattern(best)
        : startEvolution(this.#settings, best, homes, this.#progress.evaluations);
    this.#open();
  }

  discard(): void {
    this.#progress.polish = this.#polish = undefined;
  }

  ask(): Probe | undefined {
    return this.#polish?.ask();
  }

  tell(probe: number, value: number): void {
    const ledger = this.#ledger;
    let before = ledger.bestValue;
    for (const outcome of this.#polish?.tell(probe, value) ?? []) {
      ledger.count(outcome.position, outcome.value, POLISHING, this.#progress.iteration, before);
      before = ledger.bestValue;
      const reason = this.#polish?.cut && this.#stopAfter(outcome.endsIteration);
      if (reason) this.cut(reason);
    }
  }

  cut(reason: StopReason): void {
    this.#polish?.cut?.();
    this.#progress.stopReason = reason;
  }

  #open(): void {
    const { space, goal, polish: budget } = this.#settings;
    const { polish, evaluations } = this.#progress;
    this.#polish = isEvolution(polish)
      ? new Evolution(polish, this.#settings, evaluations)
      : polish && new PatternSearch(polish, space.axes, goal, budget);
  }

  /** A generation counts as an iteration. The rules on stalling are the swarm's alone, as a restart stalls by design. */
  #stopAfter(endsIteration = false): StopReason | undefined {
    const ledger = this.#ledger;
    if (endsIteration) {
      this.#progress.iteration++;
      ledger.reportIteration();
    }
    if (reaches(this.#settings.goal, ledger.bestValue, this.#settings.bestPossible)) return 'target';
    return ledger.limitReached ?? (endsIteration ? ledger.askCaller() : undefined);
  }
}
