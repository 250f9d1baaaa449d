import type { Snapshot } from '../../../pso/state/snapshot.js';
import type { StopReason } from '../../../pso/state/state.js';
import type { Evaluator } from '../../evaluators/evaluator.js';
import type { Entrant } from '../../run/finals.js';
import type { PairedFinals } from '../../run/paired-finals.js';
import { finalsRuns, raceSeeds, SEARCH_SHARE } from '../../run/plan.js';
import type { EvolutionRun, Progress, Scored } from '../../run/state.js';
import type { EvolutionContext } from '../context.js';
import type { Method } from '../method.js';
import { FailureCount } from './failures.js';
import { advanceFinals, beginFinals } from './finals.js';
import { type SearchState, startSearch } from './generations.js';
import { EvolutionSearch, type SearchLimits } from './search.js';

interface Stored extends SearchState {
  /** What the run had used when its limits were last raised. The plan divides the rest. */
  used: SearchLimits;
}

const SNAPSHOT_VERSION = 1;
/** Their results are all stored, and more would narrow no interval that matters. */
const MOST_FINALS_RUNS = 20_000;

/** The evolution strategy, and then paired finals. `swarmCost` counts every run before the present finals. */
export class EvolutionMethod implements Method {
  readonly #context: EvolutionContext;
  readonly #progress: Progress;
  readonly #state: Stored;
  readonly #failures: FailureCount;
  readonly #search: EvolutionSearch;

  constructor(
    context: EvolutionContext,
    progress: Progress,
    snapshot: Snapshot | undefined,
    public finals: PairedFinals | undefined,
    onChange: () => void,
  ) {
    const { settings, problem } = context;
    this.#context = context;
    this.#progress = progress;
    this.#state = (snapshot?.progress as Stored) ?? {
      ...startSearch(problem.space.axes),
      used: { runs: 0, seconds: 0 },
    };
    const { runs = 0, seconds = 0 } = settings.check ?? {};
    if (!snapshot) Object.assign(progress, { swarmCost: runs, gamesPlayed: runs, seconds });
    this.#failures = new FailureCount(progress);
    this.#search = new EvolutionSearch(context, this.#state, progress, this.#failures, onChange);
  }

  get best(): Scored | undefined {
    const { strategy, fitness } = this.#state;
    return fitness === undefined
      ? undefined
      : { weights: this.#context.problem.space.paramsAt(strategy.average), fitness };
  }

  get fraction(): number {
    const { runs, seconds } = this.#totals;
    return Math.min(Math.max(this.#progress.gamesPlayed / runs, this.#progress.seconds / seconds), 1);
  }

  /** The search goes on, and has new finals. */
  extend({ finals }: EvolutionRun): void {
    const progress = this.#progress;
    progress.swarmCost += finals?.spent ?? 0;
    Object.assign(progress, { stopReason: undefined, extended: true });
    this.#state.used = { runs: progress.swarmCost, seconds: progress.seconds };
    this.finals = undefined;
  }

  search(evaluator: Evaluator, signal: AbortSignal): Promise<StopReason | undefined> {
    const { finals, starts } = this.#context.settings;
    const [{ runs, seconds }, { used }] = [this.#totals, this.#state];
    if (!finals) return this.#search.run(evaluator, this.#totals, signal);
    const kept = Math.min(finalsRuns(runs, starts !== undefined), (runs - used.runs) / 2, MOST_FINALS_RUNS);
    const limits = { runs: runs - kept, seconds: used.seconds + SEARCH_SHARE * (seconds - used.seconds) };
    return this.#search.run(evaluator, limits, signal);
  }

  async *holdFinals({ threads }: Evaluator): AsyncIterable<void> {
    const [progress, { runs, seconds }] = [this.#progress, this.#totals];
    const plan = {
      seed: `${this.#context.settings.seed}/finals/${this.#state.used.runs}`,
      raceSeeds: raceSeeds(progress.stopReason === 'time' ? progress.swarmCost : runs),
    };
    const budget = Math.min(runs - progress.swarmCost, MOST_FINALS_RUNS);
    this.finals ??= beginFinals(this.#racers(), budget);
    // A time limit cuts off the last round, so rounds start small, and take at most half of the time that is left.
    const fewest = Math.max(threads, this.finals.racers.length, 2);
    let most = seconds < Number.POSITIVE_INFINITY ? fewest : budget;
    while (this.finals.stage !== 'done') {
      yield;
      const [before, began] = [this.finals.spent, progress.seconds];
      this.finals = await advanceFinals(this.finals, { ...plan, runs: most }, this.#context, this.#failures);
      const played = this.finals.spent - before;
      if (played === 0 || seconds === Number.POSITIVE_INFINITY) continue;
      const affordable = (played * (seconds - progress.seconds)) / (progress.seconds - began);
      most = Math.max(Math.min(2 * most, affordable / 2 || 0), fewest);
    }
  }

  takeChanges(): ReturnType<Method['takeChanges']> {
    const swarm = { version: SNAPSHOT_VERSION, progress: this.#state, particles: [] };
    return { swarm, history: this.#search.takeHistory() };
  }

  get #totals(): SearchLimits {
    const { evaluations = Number.POSITIVE_INFINITY, maxTime = Number.POSITIVE_INFINITY } = this.#context.settings;
    return { runs: evaluations, seconds: maxTime };
  }

  /** The latest mean is the better while it still travels, and the best sample where results have no noise. */
  #racers(): Entrant[] {
    const { strategy, luckiest, fitness } = this.#state;
    const positions = [strategy.average, strategy.mean, ...(luckiest ? [luckiest.position] : [])];
    return positions.map((position) => ({
      weights: this.#context.problem.space.paramsAt(position),
      origin: 'search',
      fitness,
    }));
  }
}
