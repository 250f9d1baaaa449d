// The first stage of every run: an optimizer at work on the problem. This turns its positions into jobs, and keeps the counts.

import { drive } from '../../../pso/driver/drive.js';
import type { Evaluation, Solution, Trial } from '../../../pso/state/reports.js';
import type { Snapshot } from '../../../pso/state/snapshot.js';
import { worstValue } from '../../../pso/state/state.js';
import type { Cached, Jobs, PassingJobs } from '../../problems/judge.js';
import type { Sample } from '../../problems/mishaps.js';
import { addMishaps, FailureWatch, mishapsIn } from '../../problems/mishaps.js';
import type { Params } from '../../problems/space.js';
import { vectorOf } from '../../problems/space.js';
import { withLatest } from '../../stats/paired.js';
import type { Entrant, FinalsState } from '../finals-state.js';
import type { Optimizer, SearchSetup } from '../optimizers.js';
import { OPTIMIZERS } from '../optimizers.js';
import type { HistoryRow, Progress, Scored, SearchStop, TrailRow } from '../state.js';
import { quotaOf, searchAllowance, searchDeadline } from './budget.js';
import type { Context } from './stage.js';
import { withinBudget } from './within-budget.js';

/** The fitness of several games keeps only their total. A failed game makes the whole fitness the worst there is. */
export async function measureFitness(
  { settings, problem }: Context,
  jobs: Jobs,
  candidate: Params,
  { iteration, particle }: Omit<Trial<unknown>, 'position'>,
): Promise<Cached<Sample & { value: number }>> {
  const seedOf = (index: number): string => OPTIMIZERS[settings.optimizer].seedOf(settings, iteration, index);
  const play = (index: number, own: Jobs): Promise<Cached<Sample>> =>
    problem.sample(candidate, own, seedOf(index), particle);
  const sample = await (settings.games === 1
    ? play(0, jobs)
    : jobs.sum({
        inputs: [candidate, seedOf(0), problem.code && particle],
        count: settings.games,
        play,
        empty: { value: 0 } as Sample,
        add: (total, { value, failure, forfeits }) => ({
          value: total.value === null || value === null ? null : total.value + value,
          failure: total.failure ?? failure,
          forfeits: forfeits ? [...(total.forfeits ?? []), ...forfeits] : total.forfeits,
        }),
        finish: (total) => ({ ...total, value: total.value && total.value / settings.games }),
      }));
  return { ...sample, value: sample.value ?? worstValue(problem.goal ?? 'max') };
}

/**
 * Random samples around a centre are worth less than a swarm's candidates, so the history has at most this many of their
 * numbers. That is all of a default run of 200 parameters, and takes up to 120 MB.
 */
export const MOST_SAMPLED_NUMBERS = 5_000_000;

/** The trail gets a row whenever the run's cost has grown by this factor, so even a run of days has few. */
const TRAIL_GROWTH = 1.02;

/** The polish's trials have no particle of their own. */
function trialKey({ particle, iteration, position }: Trial<number[]>): string {
  return particle < 0 ? position.join() : `${particle}/${iteration}`;
}

export class SearchStage {
  readonly optimizer: Optimizer;
  readonly #setup: SearchSetup;
  readonly #history: HistoryRow[] = [];
  readonly #trail: TrailRow[] = [];
  /** What the search may have cost when it ends, and what the finals of earlier passes have. */
  readonly #allowance: number;
  readonly #finalsSpent: number;
  readonly #failures = new FailureWatch();
  /** The trials that the cache has answered, and that the optimizer has yet to take in. */
  readonly #cached = new Set<string>();
  /** The jobs of each random sample that the optimizer has yet to take in. No later trial can ask for them. */
  readonly #passing = new Map<string, PassingJobs>();
  /** A position is asked for when it is played, when it is recorded, and at every commit for as long as it is the best. */
  readonly #params = new WeakMap<readonly number[], Params>();
  readonly #atCap: Set<number>;
  /** The trials that are being played, oldest first. */
  readonly #inFlight = new Set<Trial<number[]>>();
  #cutOff: Trial<number[]>[] = [];

  constructor(
    private readonly context: Context,
    private readonly progress: Progress,
    finals: FinalsState | undefined,
    snapshot: Snapshot | undefined,
    private readonly onChange: () => void,
  ) {
    const { settings, problem, evaluator } = context;
    this.#allowance = searchAllowance(context, { progress, finals });
    this.#finalsSpent = finals?.spent ?? 0;
    this.#setup = {
      settings,
      problem,
      costLeft: (): number => this.#allowance - progress.searchCost,
      quota: quotaOf(context),
      threads: (): number => evaluator.threads,
      onEvaluation: (evaluation): void => this.#record(evaluation),
    };
    this.optimizer = OPTIMIZERS[settings.optimizer].open(this.#setup, snapshot);
    const atCap = this.optimizer.particles?.filter(({ best }) => best && best.value === problem.bestPossible);
    this.#atCap = new Set(atCap?.map(({ id }) => id));
  }

  /** The share of the optimizer's own limits that is used, or null when it has none. */
  get fraction(): number | null {
    return OPTIMIZERS[this.context.settings.optimizer].fraction(this.optimizer, this.#setup);
  }

  /** Whether the candidates are too good for the search's games to tell apart, or will be if this share of it is done. */
  isOutgrown(share = 1): boolean {
    const quota = this.#setup.quota ?? Number.POSITIVE_INFINITY;
    return this.progress.stopReason === 'saturated' || this.#atCap.size / share >= quota;
  }

  get best(): Scored | undefined {
    const [{ best }, { searchBest: before }] = [this.optimizer, this.progress];
    const scored = best && this.#scored(best);
    // The same object again spares a commit from writing it out anew.
    return scored?.weights === before?.weights && scored?.fitness === before?.fitness ? before : scored;
  }

  /** Gives nothing if the signal ended the search. */
  async run(signal: AbortSignal): Promise<SearchStop | undefined> {
    const [{ context, progress }, { settings, evaluator, seconds }] = [this, this.context];
    const [deadline, timeUp] = [searchDeadline(context, progress), new AbortController()];
    const clock = (): number => {
      if (seconds() >= deadline) timeUp.abort();
      return seconds();
    };
    const concurrency = (): number => {
      if (progress.mostThreads) progress.mostThreads = Math.max(progress.mostThreads, evaluator.threads);
      return OPTIMIZERS[settings.optimizer].concurrency(settings, evaluator);
    };
    const evaluate = (trial: Trial<number[]>): Promise<number> => this.#evaluate(trial);
    const budgeted = withinBudget(this.optimizer, progress, {
      costOf: (fitness) => context.problem.costOf(fitness, settings.games),
      costLeft: this.#setup.costLeft,
      onTold: () => this.#trace(TRAIL_GROWTH),
    });
    const reason = await drive(budgeted, {
      evaluate,
      concurrency,
      clock,
      signal: AbortSignal.any([signal, timeUp.signal]),
    });
    if (reason !== 'aborted') {
      this.#trace(1);
      // A budget of games is a limit on evaluations, and so is the swarm's own.
      const countsEvaluations = context.problem.plan.total || (settings.swarm && this.optimizer.stopReason);
      return reason === 'evaluations' && !countsEvaluations ? 'budget' : reason;
    }
    // Where a result has a cap, the games that last the longest are likely to be the best.
    if (context.problem.bestPossible !== undefined) this.#cutOff = [...this.#inFlight].slice(0, evaluator.threads);
    return signal.aborted ? undefined : 'time';
  }

  /** The entrants for the finals, best first. Particles that the time limit cut off go before the others, but no mere sample does. */
  leaders(count: number): Entrant[] {
    const [{ optimizer }, { origin }] = [this, OPTIMIZERS[this.context.settings.optimizer]];
    const solutions = [...(optimizer.best ? [optimizer.best] : []), ...optimizer.leaders(count)];
    const scored = solutions.map((solution) => ({ ...this.#scored(solution), origin }));
    const cutOff = this.#cutOff.map(({ position }) => ({ weights: this.#paramsAt(position), origin }));
    return optimizer.particles ? [...cutOff, ...scored] : [...scored, ...cutOff];
  }

  takeHistory(): HistoryRow[] {
    return this.#history.splice(0);
  }

  takeTrail(): TrailRow[] {
    return this.#trail.splice(0);
  }

  /** Adds a row to the trail, if the run's cost has grown by this factor since the last. */
  #trace(growth: number): void {
    const [{ progress, optimizer }, spent] = [this, this.progress.searchCost + this.#finalsSpent];
    const best = spent > growth * (progress.trailedAt ?? this.#finalsSpent) && progress.evaluations > 0 && this.best;
    if (!best) return;
    progress.trailedAt = spent;
    const [{ evaluations }, seconds] = [progress, this.context.seconds()];
    this.#trail.push({
      stage: 'search',
      round: optimizer.iteration,
      evaluations,
      spent,
      seconds,
      value: best.fitness,
      weights: best.weights,
    });
  }

  #paramsAt(position: readonly number[]): Params {
    const params = this.#params.get(position) ?? this.context.problem.space.paramsAt(position);
    this.#params.set(position, params);
    return params;
  }

  #scored({ position, value }: Solution<number[]>): Scored {
    return { weights: this.#paramsAt(position), fitness: value };
  }

  async #evaluate(trial: Trial<number[]>): Promise<number> {
    const params = this.#paramsAt(trial.position);
    this.#inFlight.add(trial);
    const { settings, jobs } = this.context;
    const passing = OPTIMIZERS[settings.optimizer].samplesAtRandom && settings.id ? jobs.passing() : undefined;
    if (passing) this.#passing.set(trialKey(trial), passing);
    const sample = await measureFitness(this.context, passing ?? jobs, params, trial);
    this.#inFlight.delete(trial);
    if (sample.measures)
      this.progress.pendingMeasures = { ...this.progress.pendingMeasures, [trialKey(trial)]: sample.measures };
    if (sample.cached) this.#cached.add(trialKey(trial));
    if (sample.failure !== undefined || sample.forfeits)
      this.progress.mishaps = addMishaps(this.progress.mishaps, mishapsIn(params, sample));
    this.#failures.throwIfMostFail(params, sample.failure);
    return sample.value;
  }

  #record(evaluation: Evaluation<number[]>): void {
    const { position, value, particle, iteration } = evaluation;
    const [{ settings, problem, seconds }, { progress, optimizer }] = [this.context, this];
    const [candidate, { goal = 'max' }] = [this.#paramsAt(position), problem];
    progress.evaluations++;
    this.#passing.get(trialKey(evaluation))?.forget();
    this.#passing.delete(trialKey(evaluation));
    if (particle < 0) progress.polished = true;
    if (this.#cached.delete(trialKey(evaluation))) progress.cacheHits++;
    const cost = problem.costOf(value, settings.games);
    // Evaluations after a particle could have retired add nothing to the finals' default budget, so --no-retire changes no result.
    if (!this.#atCap.has(particle) || settings.budget) progress.searchCost += cost;
    progress.pendingCost = Math.max((progress.pendingCost ?? 0) - cost, 0);
    if (particle >= 0 && value === problem.bestPossible && optimizer.particle?.(particle).best?.value === value)
      this.#atCap.add(particle);
    if (Number.isFinite(value)) {
      progress.stretches = withLatest(progress.stretches ?? [], value, goal);
      if (problem.code?.replay && particle === 0)
        progress.latest = { candidate, seed: OPTIMIZERS[settings.optimizer].seedOf(settings, iteration, 0), value };
    }
    const isSample = OPTIMIZERS[settings.optimizer].samplesAtRandom && particle > 0;
    const isKept = !isSample || progress.evaluations * settings.features.length <= MOST_SAMPLED_NUMBERS;
    const { [trialKey(evaluation)]: measures, ...stillPending } = progress.pendingMeasures ?? {};
    if (measures) progress.pendingMeasures = stillPending;
    this.#history.push({
      evaluation: progress.evaluations,
      particle,
      iteration,
      seconds: seconds(),
      weights: isKept ? vectorOf(candidate, settings.features).join() : '',
      fitness: value,
      best: optimizer.best?.value ?? value,
      measures,
    });
    this.onChange();
  }
}
