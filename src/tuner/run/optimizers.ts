// Every optimizer that can be a run's search, behind one ask and tell. None knows what it tunes.

import type { AskAndTell } from '../../pso/driver/drive.js';
import type { Axis } from '../../pso/evolution/mirrored-es.js';
import { generationSize, usualPairs } from '../../pso/evolution/mirrored-es.js';
import { MirroredSearch } from '../../pso/evolution/mirrored-search.js';
import type { Evaluation, ParticleView, Solution } from '../../pso/state/reports.js';
import type { Snapshot } from '../../pso/state/snapshot.js';
import { Swarm } from '../../pso/swarm/swarm.js';
import { formatCount } from '../input/numbers.js';
import type { Evaluator } from '../jobs/evaluator.js';
import type { Problem } from '../problems/problem.js';
import type { Entrant } from './finals-state.js';
import type { Settings, SwarmTuning } from './settings.js';
import { resolveSwarm } from './settings.js';

export interface Optimizer extends AskAndTell<number[]> {
  readonly best: Solution<number[]> | undefined;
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
  /** How many more evaluations the run's total leaves for the search. */
  readonly evaluations: number;
  /** The search may end once this many particles have the best possible fitness. */
  readonly quota?: number;
  threads(): number;
  onEvaluation(evaluation: Evaluation<number[]>): void;
}

interface OptimizerType {
  open(setup: SearchSetup, snapshot?: Snapshot): Optimizer;
  /** The share of its own limits that the optimizer has used, or null if it has none. */
  fraction(optimizer: Optimizer, setup: SearchSetup): number | null;
  /** How many evaluations make an iteration, or the first generation. */
  population(settings: Settings): number;
  /** How many evaluations to keep under way. */
  concurrency(settings: Settings, evaluator: Evaluator): number;
  /** The candidates of one iteration all meet these seeds. */
  seedOf(settings: Settings, iteration: number, sample: number): string;
  /** The word for what the optimizer finds. */
  readonly origin: Entrant['origin'];
  /** Whether each iteration is a random sample around one point, from which the effect of a parameter can be fitted. */
  readonly samplesAtRandom: boolean;
  describe(settings: Settings): string;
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
  concurrency({ schedule, games }, { threads, capacity }): number {
    // With one thread, one trial at a time makes even the async schedule repeat exactly.
    if (threads <= 1 && schedule === 'async') return 1;
    return games === 1 ? capacity : Math.ceil(capacity / games) + 1;
  },
  seedOf({ seed, freshSeeds }, iteration, sample): string {
    const round = freshSeeds ? iteration : 0;
    // The very first seed is the one that `play --seed` plays.
    return round === 0 && sample === 0 ? `${seed}` : `${seed}/swarm/${round}/${sample}`;
  },
  origin: 'swarm',
  samplesAtRandom: false,
  describe: (settings) => `a swarm of ${formatCount(swarmTuning(settings).particles)} particles, ${settings.schedule}`,
};

/** The first step is this share of a range, and may shrink to this share of itself. */
const STEP = { first: 0.1, least: 1e-6 };

function axesWithin({ bounds, initial: [start] }: Settings): Axis[] {
  return bounds.map(([low, high], axis) => {
    const step = STEP.first * (high - low);
    return {
      start: start?.[axis] ?? (low + high) / 2,
      step,
      stepLimits: [STEP.least * step, step],
      bounds: [low, high],
    };
  });
}

const evolution: OptimizerType = {
  open: ({ settings, problem, evaluations, threads, onEvaluation }, snapshot) =>
    new MirroredSearch(
      {
        axes: problem.space.axes ?? axesWithin(settings),
        goal: problem.goal ?? 'max',
        seed: settings.seed,
        evaluations,
        workers: settings.schedule === 'async' ? threads : undefined,
        onEvaluation,
      },
      snapshot,
    ),
  fraction: () => null,
  population: ({ features }) => generationSize(usualPairs(features.length, 0)),
  concurrency: (_, { threads }) => Math.max(threads, 1),
  seedOf: ({ seed }, generation, sample) => `${seed}/search/${generation}${sample > 0 ? `/${sample}` : ''}`,
  origin: 'search',
  samplesAtRandom: true,
  describe: ({ schedule }) => `an evolution strategy, ${schedule}`,
};

export const OPTIMIZERS: Readonly<Record<Settings['optimizer'], OptimizerType>> = { swarm, evolution };
