// Every optimizer that can be a run's search, behind one ask and tell. None knows what it tunes.

import type { AskAndTell } from '../../pso/driver/drive.js';
import { generationSize, usualPairs } from '../../pso/evolution/mirrored-es.js';
import type { Axis, Method } from '../../pso/generations/method.js';
import { axisOver } from '../../pso/generations/method.js';
import type { MethodName } from '../../pso/generations/methods.js';
import { METHODS } from '../../pso/generations/methods.js';
import { mirrored } from '../../pso/generations/mirrored.js';
import { GenerationalSearch } from '../../pso/generations/search.js';
import type { Evaluation, ParticleView, Solution } from '../../pso/state/reports.js';
import type { Snapshot } from '../../pso/state/snapshot.js';
import { Swarm } from '../../pso/swarm/swarm.js';
import { formatCount } from '../input/numbers.js';
import type { Evaluator } from '../jobs/evaluator.js';
import type { StagePlan } from '../problems/plans.js';
import type { Problem } from '../problems/problem.js';
import type { Entrant } from './finals-state.js';
import type { OptimizerName, SwarmTuning } from './search-settings.js';
import { resolveSwarm } from './search-settings.js';
import type { Settings } from './settings.js';

export interface Optimizer extends AskAndTell<number[]> {
  readonly best: Solution<number[]> | undefined;
  /** How many iterations, or generations, have ended. */
  readonly iteration: number;
  /** The best positions so far, best first. */
  leaders(count: number): Solution<number[]>[];
  /** A snapshot of what has changed since the last call. */
  takeChanges(): Snapshot;
  /** Lets an optimizer that had stopped go on under wider limits. */
  reopen?(): void;
  /** The particles, where the optimizer has such. */
  readonly particles?: readonly ParticleView<number[]>[];
  particle?(id: number): ParticleView<number[]>;
}

export interface SearchSetup {
  readonly settings: Settings;
  readonly problem: Problem;
  /** Gives what the run's budget leaves for the search, apart from the results that the optimizer has taken in. */
  costLeft(): number;
  /** The search may end once this many particles have the best possible fitness. */
  readonly quota?: number;
  threads(): number;
  onEvaluation(evaluation: Evaluation<number[]>): void;
}

export interface OptimizerType {
  open(setup: SearchSetup, snapshot?: Snapshot): Optimizer;
  /** The share of its own limits that the optimizer has used, or null if it has none. */
  fraction(optimizer: Optimizer, setup: SearchSetup): number | null;
  /** How many evaluations make an iteration, or the first generation. */
  population(settings: Settings, problem: Problem): number;
  /** How many evaluations to keep under way. */
  concurrency(settings: Settings, evaluator: Evaluator): number;
  /** The candidates of one iteration all meet these seeds. */
  seedOf(settings: Settings, iteration: number, sample: number): string;
  /** The word for what the optimizer finds. */
  readonly origin: Entrant['origin'];
  /** Whether each iteration is a random sample around one point, from which the effect of a parameter can be fitted. */
  readonly samplesAtRandom: boolean;
  /** The stage at which the finals take over, unless they refine what the search has found. */
  readonly finalsFrom: StagePlan['kind'];
  /** A published method's answer is its own, and is never refined. */
  readonly isRefined: 'always' | 'if affordable' | 'never';
  describe(settings: Settings): string;
}

function trialsToKeepBusy({ games }: Settings, { capacity }: Evaluator): number {
  return games === 1 ? capacity : Math.ceil(capacity / games) + 1;
}

function swarmTuning(settings: Settings): SwarmTuning {
  return settings.swarm ?? resolveSwarm({ seed: settings.seed, schedule: settings.schedule }, settings);
}

function enoughRetired({ settings, quota }: SearchSetup): number {
  const { particles, stop } = swarmTuning(settings);
  return Math.min(stop.retired ?? particles, quota ?? particles);
}

const swarm: OptimizerType = {
  open(setup, snapshot): Optimizer {
    const {
      settings,
      problem: { goal = 'max', bestPossible },
      onEvaluation: evaluation,
    } = setup;
    const [tuning, { bounds, initial, retire }] = [swarmTuning(settings), settings];
    const stop = { ...tuning.stop, retired: enoughRetired(setup) };
    // The finals confirm the winner, on fresh seeds.
    const options = { ...tuning, stop, bounds, initial, retire, confirm: false, goal, bestPossible, historyLength: 0 };
    return new Swarm({ ...options, on: { evaluation } }, snapshot);
  },
  fraction(optimizer, setup): number | null {
    const { particles, iterations, stop } = swarmTuning(setup.settings);
    const { active, iteration, evaluations, seconds } = optimizer as Swarm;
    const planned = particles * iterations;
    const shares = [
      planned &&
        Math.max(evaluations, planned - active * (iterations - iteration)) / Math.max(planned, stop.evaluations ?? 0),
      seconds / (stop.seconds ?? Number.NaN),
      evaluations / (stop.evaluations ?? Number.NaN),
      (particles - active) / enoughRetired(setup),
    ].filter((share) => share > 0);
    return shares.length > 0 || planned > 0 ? Math.min(Math.max(0, ...shares), 1) : null;
  },
  population: (settings) => swarmTuning(settings).particles,
  concurrency(settings, evaluator): number {
    // With one thread, one trial at a time makes even the async schedule repeat exactly.
    return evaluator.threads <= 1 && settings.schedule === 'async' ? 1 : trialsToKeepBusy(settings, evaluator);
  },
  seedOf({ seed, freshSeeds }, iteration, sample): string {
    const round = freshSeeds ? iteration : 0;
    // The very first seed is the one that `play --seed` plays.
    return round === 0 && sample === 0 ? `${seed}` : `${seed}/swarm/${round}/${sample}`;
  },
  origin: 'swarm',
  samplesAtRandom: false,
  finalsFrom: 'race',
  isRefined: 'always',
  describe: (settings) => `a swarm of ${formatCount(swarmTuning(settings).particles)} particles, ${settings.schedule}`,
};

function axesOf({ bounds, initial }: Settings, { space }: Problem): readonly Axis[] {
  return space.axes ?? bounds.map((range, axis) => axisOver(range, initial[0]?.[axis]));
}

/** `expectedFitness` says what the next evaluations will cost, for a method that can fit its last generation to the budget. */
function byGenerations(
  methodFor: (settings: Settings, problem: Problem) => Method,
  expectedFitness: (best: number | undefined) => number,
): Omit<OptimizerType, 'population' | 'samplesAtRandom' | 'finalsFrom' | 'isRefined' | 'describe'> {
  return {
    open({ settings, problem, costLeft, threads, onEvaluation }, snapshot): Optimizer {
      const { seed, schedule, games, method } = settings;
      const search: GenerationalSearch = new GenerationalSearch(
        {
          method: methodFor(settings, problem),
          goal: problem.goal ?? 'max',
          seed,
          room: () => Math.floor(costLeft() / problem.costOf(expectedFitness(search.best?.value), games)),
          generations: method?.iterations || undefined,
          target: method?.target,
          bestPossible: problem.bestPossible,
          workers: schedule === 'async' ? threads : undefined,
          onEvaluation,
        },
        snapshot,
      );
      return search;
    },
    fraction: ({ iteration }, { settings: { method } }) => (method?.iterations ? iteration / method.iterations : null),
    concurrency: trialsToKeepBusy,
    seedOf: ({ seed, freshSeeds }, generation, sample) =>
      `${seed}/search/${freshSeeds ? generation : 0}${sample > 0 ? `/${sample}` : ''}`,
    origin: 'search',
  };
}

const evolution: OptimizerType = {
  ...byGenerations(
    (settings, problem) => mirrored(axesOf(settings, problem), problem.space.shapeAt),
    (best = 0) => best,
  ),
  population: ({ features }) => generationSize(usualPairs(features.length, 0)),
  samplesAtRandom: true,
  finalsFrom: 'compare',
  isRefined: 'if affordable',
  describe: ({ schedule }) => `an evolution strategy, ${schedule}`,
};

/** A method that keeps its best samples has its lucky ones among them, so they race. A mean is measured as it is. */
function publishedMethod(name: MethodName, words: string, answer: 'mean' | 'best sample'): OptimizerType {
  const methodFor = (settings: Settings, problem: Problem): Method =>
    METHODS[name](axesOf(settings, problem), {
      ...settings.method,
      initial: settings.initial,
      normalized: problem.space.normalized,
    });
  return {
    ...byGenerations(methodFor, () => 0),
    population: (settings, problem) => methodFor(settings, problem).sizeOf(0, Number.POSITIVE_INFINITY, 0),
    samplesAtRandom: name !== 'genetic',
    finalsFrom: answer === 'mean' ? 'compare' : 'race',
    isRefined: 'never',
    describe: () => words,
  };
}

export const OPTIMIZERS: Readonly<Record<OptimizerName, OptimizerType>> = {
  swarm,
  evolution,
  cem: publishedMethod('cem', 'the noisy cross-entropy method', 'mean'),
  genetic: publishedMethod('genetic', 'a genetic algorithm', 'best sample'),
  'cma-es': publishedMethod('cma-es', 'CMA-ES', 'mean'),
  random: publishedMethod('random', 'random search', 'best sample'),
};
