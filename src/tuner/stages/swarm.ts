import { drive } from '../../pso/driver/drive.js';
import type { Evaluation, Solution, Trial } from '../../pso/state/reports.js';
import { type Snapshot, secondsIn } from '../../pso/state/snapshot.js';
import { Swarm } from '../../pso/swarm/swarm.js';
import type { Evaluator } from '../evaluators/evaluator.js';
import { type Params, vectorOf } from '../problems/space.js';
import type { Entrant } from '../run/finals.js';
import type { Progress, Scored } from '../run/state.js';
import type { HistoryRow } from '../store/history.js';
import type { Context } from './context.js';
import { quotaOf } from './finals/budget.js';
import { measureFitness } from './fitness.js';
import { swarmSeconds } from './time-plan.js';

function enoughRetired(context: Context): number {
  const { particles, stop } = context.settings.swarm;
  return Math.min(stop.retired ?? particles, quotaOf(context) ?? particles);
}

/** The swarm at work on a problem: turns positions into jobs, and keeps the run's counts and history. */
export class SwarmStage {
  readonly swarm: Swarm;
  readonly #context: Context;
  readonly #progress: Progress;
  readonly #onChange: () => void;
  readonly #history: HistoryRow[] = [];
  /** For each trial that has a value which the swarm has yet to take in: did it come from the cache? */
  readonly #cached = new Map<number | string, boolean>();
  readonly #atCap: Set<number>;
  readonly #seconds: number | undefined;
  /** Oldest first. */
  readonly #inFlight = new Set<Trial<number[]>>();
  #unfinished: Entrant[] = [];

  constructor(context: Context, progress: Progress, snapshot: Snapshot | undefined, onChange: () => void) {
    const { swarm, bounds, initial, retire } = context.settings;
    const { bestPossible } = context.problem;
    this.#context = context;
    this.#progress = progress;
    this.#onChange = onChange;
    this.#seconds = swarmSeconds(context.settings, progress, snapshot ? secondsIn(snapshot) : 0);
    this.swarm = new Swarm(
      {
        ...swarm,
        stop: { ...swarm.stop, seconds: this.#seconds, retired: enoughRetired(context) },
        bounds,
        initial,
        retire,
        // The finals do that, on fresh seeds.
        confirm: false,
        goal: 'max',
        bestPossible,
        historyLength: 0,
        on: { evaluation: (evaluation: Evaluation<number[]>): void => this.#record(evaluation) },
      },
      snapshot,
    );
    this.#atCap = new Set(
      this.swarm.particles.filter(({ best }) => best && best.value === bestPossible).map(({ id }) => id),
    );
  }

  /** From 0 to 1; null when nothing limits the swarm. */
  get fraction(): number | null {
    const { particles, iterations, stop } = this.#context.settings.swarm;
    const { active, iteration, evaluations, seconds } = this.swarm;
    const planned = particles * iterations;
    const limits = [
      planned && Math.max(evaluations, planned - active * (iterations - iteration)) / planned,
      seconds / (this.#seconds ?? Number.NaN),
      evaluations / (stop.evaluations ?? Number.NaN),
      (particles - active) / enoughRetired(this.#context),
    ].filter((share) => share > 0);
    return limits.length > 0 || planned > 0 ? Math.min(Math.max(0, ...limits), 1) : null;
  }

  get particlesAtCap(): number {
    return this.#atCap.size;
  }

  async run(evaluator: Evaluator, signal: AbortSignal): Promise<void> {
    const { games: gamesEach, swarm } = this.#context.settings;
    const evaluate = async (trial: Trial<number[]>): Promise<number> => {
      this.#inFlight.add(trial);
      const { fitness, cached } = await measureFitness(this.#context, this.#paramsAt(trial.position), trial.iteration);
      this.#inFlight.delete(trial);
      this.#cached.set(this.#keyOf(trial), cached);
      return fitness;
    };
    const concurrency = (): number => {
      if (this.#progress.mostThreads)
        this.#progress.mostThreads = Math.max(this.#progress.mostThreads, evaluator.threads);
      // With one thread, one trial at a time makes even the async schedule repeat exactly.
      if (evaluator.threads <= 1 && swarm.schedule === 'async') return 1;
      return gamesEach === 1 ? evaluator.capacity : Math.ceil(evaluator.capacity / gamesEach) + 1;
    };
    const stopReason = await drive(this.swarm, { evaluate, concurrency, signal });
    const cutOff = stopReason === 'time' ? [...this.#inFlight].slice(0, evaluator.threads) : [];
    this.#unfinished = cutOff.map(({ position }) => ({ weights: this.#paramsAt(position), origin: 'swarm' }));
  }

  /** The polished best if there is one, then the particles' bests. Any that the time limit cut off go first. */
  leaders(count: number): Entrant[] {
    const { best } = this.swarm;
    const solutions = best ? [best, ...this.swarm.leaders(count)] : [];
    return [
      ...this.#unfinished,
      ...solutions.map((solution): Entrant => ({ ...this.#scored(solution), origin: 'swarm' })),
    ];
  }

  get best(): Scored | undefined {
    const { best } = this.swarm;
    return best && this.#scored(best);
  }

  takeHistory(): HistoryRow[] {
    return this.#history.splice(0);
  }

  #paramsAt(position: readonly number[]): Params {
    return this.#context.problem.space.paramsAt(position);
  }

  #scored({ position, value }: Solution<number[]>): Scored {
    return { weights: this.#paramsAt(position), fitness: value };
  }

  #keyOf({ particle, position }: Pick<Trial<number[]>, 'particle' | 'position'>): number | string {
    return particle < 0 ? position.join() : particle;
  }

  #record(evaluation: Evaluation<number[]>): void {
    const { position, value, particle, iteration } = evaluation;
    const { settings, problem } = this.#context;
    const progress = this.#progress;
    progress.evaluations++;
    if (particle < 0) progress.polished = true;
    if (this.#cached.get(this.#keyOf(evaluation))) progress.cacheHits++;
    this.#cached.delete(this.#keyOf(evaluation));
    // Evaluations after a particle could have retired add nothing to the finals' budget, so --no-retire changes no result.
    if (!this.#atCap.has(particle)) progress.swarmCost += problem.costOf(value, settings.games);
    if (particle >= 0 && value === problem.bestPossible && this.swarm.particle(particle).best?.value === value)
      this.#atCap.add(particle);
    this.#history.push({
      evaluation: progress.evaluations,
      particle,
      iteration,
      seconds: progress.seconds,
      weights: vectorOf(this.#paramsAt(position), settings.features).join(),
      fitness: value,
      best: this.swarm.best?.value ?? value,
    });
    this.#onChange();
  }
}
