import { stopwatch } from './input/clock.js';
import type { Evaluator } from './jobs/evaluator.js';
import { problemOf } from './problems/registry.js';
import type { Oversight } from './run/environment.js';
import { describePlan } from './run/limits.js';
import { outcomeOf } from './run/outcome.js';
import { decidingSettings } from './run/settings.js';
import { budgetFor } from './run/stages/budget.js';
import { Finals } from './run/stages/finals.js';
import { paceOf } from './run/stages/pace.js';
import { SearchStage } from './run/stages/search.js';
import type { Context } from './run/stages/stage.js';
import type { Progress, Run, TrailRow } from './run/state.js';
import { totalCost } from './run/state.js';
import { bytesToCome } from './run/storage.js';
import { CachedJobs } from './store/cached-jobs.js';
import { HEARTBEAT_MS } from './store/holder.js';
import type { Journal } from './store/journal.js';
import { LockWait, whenUnlocked } from './store/lock.js';
import { describeLackOfRoom } from './store/room.js';
import type { Store } from './store/store.js';

/**
 * Takes one run through its stages. Whatever a turn of the event loop brings, the games and the steps that they caused,
 * is committed together at its end.
 */
export class Coordinator {
  readonly #context: Context;
  readonly #progress: Progress;
  readonly #jobs: CachedJobs;
  readonly #search: SearchStage;
  readonly #finals: Finals;
  /** The rows that the finals have added to the trail since the last commit. */
  readonly #trail: TrailRow[] = [];
  readonly #halt = new AbortController();
  /** The progress as it was last committed. */
  #committed: Progress;
  /** The settings and the finals as they are stored. */
  #stored: Partial<Pick<Run, 'settings' | 'finals'>> = {};
  #lockWait: LockWait | undefined;
  #hasWarnedOfDisk = false;
  #isClosed = false;
  #failure: unknown;
  #plannedCommit: NodeJS.Immediate | undefined;
  #piecesSeen: number;

  /** `start` is the journal's run, with any raised limits. */
  constructor(
    private readonly store: Store,
    private readonly journal: Journal,
    private readonly start: Run,
    evaluator: Evaluator,
    private readonly oversight: Oversight,
  ) {
    const [{ settings, finals }, progress] = [start, { ...start.progress }];
    const problem = problemOf(settings);
    const onJobDone = (): void => {
      progress.gamesPlayed++;
      this.#planCommit();
    };
    this.#jobs = new CachedJobs(store.cache, evaluator, onJobDone, {
      rulebook: problem.fingerprint,
      settings: decidingSettings(settings),
      runId: settings.id,
    });
    const seconds = stopwatch(evaluator, oversight.clock, progress.seconds);
    this.#context = { settings, problem, jobs: this.#jobs, evaluator, seconds };
    this.#progress = progress;
    this.#committed = start.progress;
    this.#piecesSeen = evaluator.piecesPlayed;
    this.#search = new SearchStage(this.#context, progress, finals, store.snapshot(start.id), () => this.#planCommit());
    this.#finals = new Finals(this.#context, progress, finals, (row) => this.#trail.push(row));
    const isExtended = progress.extendedAt !== journal.run.progress.extendedAt;
    if (isExtended && progress.phase === 'swarm') this.#search.optimizer.reopen?.();
  }

  /** Resolves when the run has finished or was stopped, as it is if its database is displaced. */
  async run(): Promise<Run> {
    const { signal, onUpdate, onNotice } = this.oversight;
    const interrupt = (): void => this.#stop();
    const beat = (): void => {
      this.#commit();
      if (this.store.isDisplaced) this.#stop();
      else this.#warnOfDisk();
      onUpdate?.({ ...this.#run, holder: this.journal.holder });
    };
    const heartbeat = setInterval(() => this.#guard(beat), HEARTBEAT_MS / 2);
    signal?.addEventListener('abort', interrupt);
    if (signal?.aborted) interrupt();
    try {
      beat();
      if (this.#progress.phase !== 'done' && !this.start.settings.experiment)
        onNotice?.(describePlan(this.#run, this.#secondsLeft));
      if (this.#progress.phase === 'swarm') await this.#runSearch();
      if (this.#progress.phase === 'finals' && !this.#halt.signal.aborted) await this.#holdFinals();
    } catch (error) {
      // Stopping cancels the games in flight, and their rejections end up here.
      if (!this.#halt.signal.aborted) this.#failure ??= error;
    }
    clearInterval(heartbeat);
    signal?.removeEventListener('abort', interrupt);
    this.#stop();
    if (this.#isOutOfTime) this.#progress.phase = 'done';
    if (this.#progress.phase === 'done' && !this.#failure) this.#guard(() => this.#findInert());
    await this.#writeLast();
    if (this.#failure) throw this.#failure;
    return this.#run;
  }

  get #run(): Run {
    return { ...this.start, progress: this.#committed, finals: this.#finals.state };
  }

  /** The search has a deadline of its own, before this one. */
  get #isOutOfTime(): boolean {
    const { settings, seconds } = this.#context;
    return this.#progress.phase === 'finals' && seconds() >= (settings.maxTime ?? Number.POSITIVE_INFINITY);
  }

  /** What the run will still cost, apart from any time limit. It is infinite where nothing else limits the run. */
  get #costLeft(): number {
    const [{ settings }, { phase, searchCost }, finals] = [this.#context, this.#progress, this.#finals.state];
    if (settings.budget !== undefined) return settings.budget - totalCost({ progress: this.#progress, finals });
    const share = phase === 'swarm' ? this.#search.fraction : 1;
    if (!share) return Number.POSITIVE_INFINITY;
    const isOutgrown = this.#search.isOutgrown(share);
    const budget = settings.finals
      ? budgetFor(this.#context, searchCost / share, isOutgrown, finals?.pass.spentBefore)
      : 0;
    return searchCost / share - searchCost + Math.max(budget - (finals?.spent ?? 0), 0);
  }

  get #secondsLeft(): number | undefined {
    const {
      settings: { maxTime = Number.POSITIVE_INFINITY, check },
      evaluator,
      seconds,
    } = this.#context;
    const isFresh = this.#progress.evaluations === 0 && check?.secondsEach;
    const pace = isFresh ? Math.max(evaluator.threads, 1) / isFresh : paceOf(this.#progress);
    const left = Math.min(this.#costLeft / pace || 0, Math.max(maxTime - seconds(), 0));
    return Number.isFinite(left) ? left : undefined;
  }

  get #fraction(): number | null {
    const {
      settings: { maxTime, budget },
      seconds,
    } = this.#context;
    if (this.#progress.phase === 'done') return 1;
    if (this.#progress.phase === 'swarm' && this.#search.fraction === null && (maxTime ?? budget) === undefined)
      return null;
    const cost = totalCost({ progress: this.#progress, finals: this.#finals.state });
    return Math.min(Math.max(cost / (cost + this.#costLeft) || 0, maxTime ? seconds() / maxTime : 0), 1);
  }

  async #runSearch(): Promise<void> {
    const stopReason = await this.#search.run(this.#halt.signal);
    this.#context.evaluator.cancel();
    if (!stopReason) return;
    this.#progress.stopReason = stopReason;
    this.#progress.phase = this.#context.settings.finals ? 'finals' : 'done';
    this.#commit();
  }

  async #holdFinals(): Promise<void> {
    for await (const _ of this.#finals.hold(this.#search, this.#halt.signal)) {
      if (this.#finals.state?.stage === 'done') break;
      this.#commit();
      if (this.#halt.signal.aborted) return;
    }
    this.#progress.phase = 'done';
  }

  #findInert(): void {
    this.#updateProgress();
    const weights = outcomeOf(this.#run).answer?.weights;
    const inert = weights && this.#context.problem.findInert?.(weights);
    this.#progress.inert = weights && inert && { weights, ...inert };
  }

  #stop(): void {
    this.#halt.abort();
    this.#jobs.close();
    this.#context.evaluator.cancel();
  }

  /** An error in a timer would crash the process, so this ends the run with it instead. */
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

  /** While another process has the lock, the changes wait for a later commit. */
  #commit(): void {
    clearImmediate(this.#plannedCommit);
    this.#plannedCommit = undefined;
    this.#guard(() => {
      try {
        this.#write();
        this.#lockWait = undefined;
      } catch (error) {
        this.#lockWait ??= new LockWait(this.oversight);
        this.#lockWait.allow(error);
      }
    });
  }

  #write(): void {
    if (this.#isClosed) return;
    this.#updateProgress();
    const [{ settings }, finals] = [this.start, this.#finals.state];
    const { stopRequested } = this.journal.commit(() => {
      // After a failed commit the changes in it are gone, and a later one would leave a gap.
      this.#isClosed = true;
      return {
        progress: this.#committed,
        swarm: this.#search.optimizer.takeChanges(),
        history: this.#search.takeHistory(),
        trail: [...this.#search.takeTrail(), ...this.#trail.splice(0)],
        results: this.#jobs.takeUnsaved(),
        ...(settings !== this.#stored.settings && { settings }),
        ...(finals !== this.#stored.finals && { finals }),
      };
    });
    this.#isClosed = false;
    this.#stored = { settings, finals };
    if (stopRequested || this.#isOutOfTime) this.#stop();
    this.#finals.heedClock();
  }

  async #writeLast(): Promise<void> {
    const { signal, onNotice } = this.oversight;
    try {
      if (!this.#failure || !this.#lockWait) await whenUnlocked(() => this.#write(), this.oversight);
    } catch (error) {
      if (error !== signal?.reason) this.#failure ??= error;
      else onNotice?.('The database is still locked, so resume will play the latest games again.');
    }
    this.#isClosed = true;
  }

  #warnOfDisk(): void {
    const warning =
      !this.#hasWarnedOfDisk && describeLackOfRoom(this.store.path, bytesToCome(this.#context, this.#progress));
    if (!warning) return;
    this.#hasWarnedOfDisk = true;
    this.oversight.onNotice?.(warning);
  }

  #updateProgress(): void {
    const [progress, { evaluator, seconds }] = [this.#progress, this.#context];
    progress.pieces += evaluator.piecesPlayed - this.#piecesSeen;
    this.#piecesSeen = evaluator.piecesPlayed;
    progress.seconds = seconds();
    progress.searchBest = this.#search.best;
    progress.fraction = this.#fraction;
    this.#committed = { ...progress };
  }
}
