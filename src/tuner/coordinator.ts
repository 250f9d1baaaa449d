import type { FullEvaluator } from './evaluators/evaluator.js';
import { problemOf } from './problems/registry.js';
import type { Settings } from './run/settings.js';
import { byEvolution, type Progress, type Run } from './run/state.js';
import { answerOf } from './run/summary.js';
import { CachedJobs } from './stages/cached-jobs.js';
import { EvolutionMethod } from './stages/evolution/method.js';
import type { Method } from './stages/method.js';
import { SwarmMethod } from './stages/swarm-method.js';
import { HEARTBEAT_MS } from './store/holder.js';
import type { Journal } from './store/journal.js';
import type { Store } from './store/store.js';

/** A copy whose `seconds` run on by themselves. */
function withClock(progress: Progress): Progress {
  let zero = performance.now() - 1000 * progress.seconds;
  return {
    ...progress,
    get seconds(): number {
      return (performance.now() - zero) / 1000;
    },
    set seconds(seconds: number) {
      zero = performance.now() - 1000 * seconds;
    },
  };
}

/**
 * Takes one run through its search and its finals. Whatever a turn of the event loop brings, the games and the
 * steps that they caused, is committed together at its end.
 */
export class Coordinator {
  readonly #store: Store;
  readonly #journal: Journal;
  readonly #settings: Settings;
  readonly #evaluator: FullEvaluator;
  readonly #progress: Progress;
  readonly #jobs: CachedJobs;
  readonly #method: Method;
  readonly #halt = new AbortController();
  /** As it was last committed. */
  #committed: Progress;
  #revised = true;
  #closed = false;
  #failure: unknown;
  #plannedCommit: NodeJS.Immediate | undefined;
  #piecesSeen: number;

  /** `settings` differ from the run's own where it is being extended. */
  constructor(store: Store, journal: Journal, settings: Settings, evaluator: FullEvaluator) {
    this.#store = store;
    const run = { ...journal.run, settings } as Run;
    this.#journal = journal;
    this.#settings = settings;
    this.#evaluator = evaluator;
    this.#piecesSeen = evaluator.piecesPlayed;
    this.#committed = run.progress;
    const progress = withClock(run.progress);
    const onChange = (): void => this.#planCommit();
    const jobs = new CachedJobs(
      store.cache,
      evaluator,
      () => {
        progress.gamesPlayed++;
        onChange();
      },
      settings.id,
    );
    const snapshot = store.snapshot(run.id);
    this.#progress = progress;
    this.#jobs = jobs;
    this.#method = byEvolution(run)
      ? new EvolutionMethod(
          { settings: run.settings, problem: problemOf(run.settings), jobs },
          progress,
          snapshot,
          run.finals,
          onChange,
        )
      : new SwarmMethod(
          { settings: run.settings, problem: problemOf(run.settings), jobs },
          progress,
          snapshot,
          run.finals,
          onChange,
        );
    if (JSON.stringify(settings) === JSON.stringify(journal.run.settings)) return;
    // Passing through the search's phase again leads on to whatever is left to do.
    progress.phase = 'swarm';
    this.#method.extend(journal.run);
  }

  /** Also stops if the database is displaced. `onUpdate` hears of the run as it starts, and a few times a second after. */
  async run(signal: AbortSignal | undefined, onUpdate: (run: Run) => void): Promise<Run> {
    const interrupt = (): void => this.#stop();
    const beat = (): void => {
      this.#commit();
      if (this.#isOutOfTime && this.#progress.phase === 'finals') this.#stop();
      if (this.#store.isDisplaced) this.#stop();
      onUpdate({ ...this.#run, holder: this.#journal.holder });
    };
    const heartbeat = setInterval(() => this.#guard(beat), HEARTBEAT_MS / 2);
    signal?.addEventListener('abort', interrupt);
    if (signal?.aborted) interrupt();
    try {
      beat();
      if (this.#progress.phase === 'swarm') await this.#search();
      if (this.#progress.phase === 'finals') await this.#holdFinals();
    } catch (error) {
      // Stopping cancels the games in flight, and their rejections end up here.
      if (!this.#halt.signal.aborted) this.#failure ??= error;
    }
    clearInterval(heartbeat);
    signal?.removeEventListener('abort', interrupt);
    this.#stop();
    if (this.#progress.phase === 'finals' && this.#isOutOfTime) this.#progress.phase = 'done';
    if (this.#progress.phase === 'done' && !this.#failure) this.#guard(() => this.#findInert());
    this.#commit();
    this.#closed = true;
    if (this.#failure) throw this.#failure;
    return this.#run;
  }

  get #run(): Run {
    return {
      ...this.#journal.run,
      settings: this.#settings,
      progress: this.#committed,
      finals: this.#method.finals,
    } as Run;
  }

  get #isOutOfTime(): boolean {
    return this.#progress.seconds >= (this.#settings.maxTime ?? Number.POSITIVE_INFINITY);
  }

  async #search(): Promise<void> {
    const stopReason = await this.#method.search(this.#evaluator, this.#halt.signal);
    this.#evaluator.cancel();
    if (!stopReason) return;
    this.#progress.stopReason = stopReason;
    this.#progress.phase = this.#settings.finals ? 'finals' : 'done';
    this.#commit();
  }

  async #holdFinals(): Promise<void> {
    for await (const _ of this.#method.holdFinals(this.#evaluator)) {
      this.#revised = true;
      this.#commit();
      if (this.#halt.signal.aborted) return;
    }
    this.#revised = true;
    this.#progress.phase = 'done';
  }

  #findInert(): void {
    this.#commit();
    const weights = answerOf(this.#run)?.weights;
    const inert = weights && problemOf(this.#settings).findInert?.(weights);
    this.#progress.inert = weights && inert && { weights, ...inert };
  }

  #stop(): void {
    this.#halt.abort();
    this.#jobs.close();
    this.#evaluator.cancel();
  }

  /** An error in a timer would crash the process; this ends the run with it instead. */
  #guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.#failure ??= error;
      this.#stop();
    }
  }

  #planCommit(): void {
    this.#plannedCommit ??= setImmediate(() => this.#commit());
  }

  #commit(): void {
    clearImmediate(this.#plannedCommit);
    this.#plannedCommit = undefined;
    if (this.#closed) return;
    this.#updateProgress();
    this.#guard(() => {
      // After a failed commit the changes in it are gone, and a later one would leave a gap.
      this.#closed = true;
      const { stopRequested } = this.#journal.commit({
        progress: this.#committed,
        ...this.#method.takeChanges(),
        results: this.#jobs.takeUnsaved(),
        revision: this.#revised ? { settings: this.#settings, finals: this.#method.finals } : undefined,
      });
      this.#closed = this.#revised = false;
      if (stopRequested) this.#stop();
    });
  }

  #updateProgress(): void {
    const progress = this.#progress;
    const pieces = this.#evaluator.piecesPlayed;
    progress.pieces += pieces - this.#piecesSeen;
    progress.swarmBest = this.#method.best;
    progress.fraction = progress.phase === 'done' ? 1 : this.#method.fraction;
    this.#piecesSeen = pieces;
    this.#committed = { ...progress };
  }
}
