import type { Climber } from './evaluators/evaluator.js';
import { withMilestone } from './run/finals.js';
import { isV1, type StoredFinals } from './run/finals-v1.js';
import type { Settings } from './run/settings.js';
import type { Progress, Run } from './run/state.js';
import { type Observer, type RunSummary, summarize } from './run/summary.js';
import { CachedJobs } from './stages/cached-jobs.js';
import { budgetFor, mostEntrants, swarmShare } from './stages/finals/budget.js';
import { advanceFinals, arenaFor, startFinals } from './stages/finals/finals.js';
import { SwarmStage } from './stages/swarm.js';
import { HEARTBEAT_MS } from './store/holder.js';
import type { Journal } from './store/journal.js';
import type { Store } from './store/store.js';

/**
 * Takes one run through the swarm and the finals. Whatever a turn of the event loop brings, the games and the
 * steps that they caused, is committed together at its end.
 */
export class Coordinator {
  readonly #journal: Journal;
  readonly #settings: Settings;
  readonly #evaluator: Climber;
  readonly #progress: Progress;
  readonly #jobs: CachedJobs;
  readonly #stage: SwarmStage;
  readonly #halt = new AbortController();
  #finals: StoredFinals | undefined;
  #revised = true;
  #closed = false;
  #failure: unknown;
  #plannedCommit: NodeJS.Immediate | undefined;
  #clock = performance.now();
  #piecesSeen: number;

  /** `settings` differ from the run's own where it is being extended. */
  constructor(store: Store, journal: Journal, settings: Settings, evaluator: Climber) {
    const { run } = journal;
    this.#journal = journal;
    this.#settings = settings;
    this.#evaluator = evaluator;
    this.#piecesSeen = evaluator.piecesPlayed;
    this.#progress = { ...run.progress };
    this.#finals = run.finals;
    this.#jobs = new CachedJobs(store.cache, evaluator, () => {
      this.#progress.gamesPlayed++;
      this.#planCommit();
    });
    this.#stage = new SwarmStage(settings, this.#progress, store.snapshot(run.id), () => this.#planCommit());
    if (JSON.stringify(settings) !== JSON.stringify(run.settings)) this.#extend(run.settings);
  }

  async run({ signal, onProgress }: Observer): Promise<RunSummary> {
    const interrupt = (): void => this.#stop();
    const beat = (): void => {
      this.#commit();
      if (this.#isOutOfTime && this.#progress.phase === 'finals') this.#stop();
      onProgress?.(summarize({ ...this.#run, holder: this.#journal.holder }));
    };
    const heartbeat = setInterval(() => this.#guard(beat), HEARTBEAT_MS / 2);
    signal?.addEventListener('abort', interrupt);
    if (signal?.aborted) interrupt();
    try {
      beat();
      if (this.#progress.phase === 'swarm') await this.#runSwarm();
      if (this.#progress.phase === 'finals') await this.#runFinals();
    } catch (error) {
      // Stopping cancels the games in flight, and their rejections end up here.
      if (!this.#halt.signal.aborted) this.#failure ??= error;
    }
    clearInterval(heartbeat);
    signal?.removeEventListener('abort', interrupt);
    this.#stop();
    if (this.#progress.phase === 'finals' && this.#isOutOfTime) this.#progress.phase = 'done';
    this.#commit();
    this.#closed = true;
    if (this.#failure) throw this.#failure;
    return summarize(this.#run);
  }

  get #run(): Run {
    return { ...this.#journal.run, settings: this.#settings, progress: this.#progress, finals: this.#finals };
  }

  get #isOutOfTime(): boolean {
    return this.#progress.seconds >= (this.#settings.maxTime ?? Number.POSITIVE_INFINITY);
  }

  get #fraction(): number | null {
    const { phase } = this.#progress;
    const swarmPart = swarmShare(this.#settings);
    if (phase === 'done') return 1;
    if (phase === 'swarm') return this.#stage.fraction === null ? null : swarmPart * this.#stage.fraction;
    const { swarmCost } = this.#progress;
    return this.#finals ? (swarmCost + this.#finals.spent) / (swarmCost + this.#finals.budget) : swarmPart;
  }

  /** New limits may let the swarm go on, and then the finals are held afresh; or they only give the finals more. */
  #extend(before: Settings): void {
    const { swarm } = this.#stage;
    const { swarm: limits, maxTime } = this.#settings;
    if (limits.iterations !== before.swarm.iterations || maxTime !== before.maxTime) swarm.reopen();
    swarm.tick(0);
    const swarmGoesOn = swarm.stopReason === undefined;
    if (swarmGoesOn || this.#settings.finalsBudget !== before.finalsBudget) this.#finals = undefined;
    // Passing through the swarm's phase again leads on to whatever is left to do.
    this.#progress.phase = 'swarm';
    if (swarmGoesOn) Object.assign(this.#progress, { stopReason: undefined, extended: true });
  }

  async #runSwarm(): Promise<void> {
    await this.#stage.run(this.#jobs, this.#evaluator, this.#halt.signal);
    this.#evaluator.cancel();
    const { stopReason, best } = this.#stage.swarm;
    if (!stopReason) return;
    this.#progress.stopReason = stopReason;
    this.#progress.phase = this.#settings.finals && best ? 'finals' : 'done';
  }

  async #runFinals(): Promise<void> {
    const arena = arenaFor(this.#settings, this.#jobs);
    while (this.#finals?.stage !== 'done') {
      if (!this.#finals || isV1(this.#finals))
        this.#finals = await startFinals(
          this.#stage.leaders(mostEntrants(this.#settings)),
          budgetFor(this.#settings, this.#progress.swarmCost, this.#stage.particlesAtCap),
          arena,
        );
      this.#revised = true;
      this.#commit();
      if (this.#halt.signal.aborted) return;
      this.#finals = withMilestone(this.#finals, await advanceFinals(this.#finals, arena), this.#progress.seconds);
    }
    this.#revised = true;
    this.#progress.phase = 'done';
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
        progress: this.#progress,
        swarm: this.#stage.swarm.takeChanges(),
        results: this.#jobs.takeUnsaved(),
        history: this.#stage.takeHistory(),
        revision: this.#revised ? { settings: this.#settings, finals: this.#finals } : undefined,
      });
      this.#closed = this.#revised = false;
      if (stopRequested) this.#stop();
    });
  }

  #updateProgress(): void {
    const progress = this.#progress;
    const now = performance.now();
    const pieces = this.#evaluator.piecesPlayed;
    progress.seconds += (now - this.#clock) / 1000;
    progress.pieces += pieces - this.#piecesSeen;
    progress.swarmBest = this.#stage.best;
    progress.fraction = this.#fraction;
    this.#clock = now;
    this.#piecesSeen = pieces;
  }
}
