// Everything that changes during a run, as plain data.
import type { CmaState } from '../evolution/cma-es.js';
import type { RandomState } from './random.js';

export type Goal = 'min' | 'max';

export type StopReason =
  | 'iterations'
  | 'evaluations'
  | 'retired'
  | 'saturated'
  | 'target'
  | 'stall'
  | 'plateau'
  | 'time'
  | 'stall-time'
  | 'callback';

export interface BestPoint {
  position: number[];
  /** The mean over `samples` evaluations. */
  value: number;
  samples: number;
  /** The evaluation that found it. Of equal values the earlier is better. */
  found: number;
}

export interface Particle {
  id: number;
  position: number[];
  velocity: number[];
  /** Missing until the particle has a value better than the worst possible. */
  best?: BestPoint;
  /** Finished evaluations. */
  iterations: number;
  /** Whether its last move improved its best. */
  improved: boolean;
  /** What its next evaluation is of. Missing while it waits to move. */
  next?: 'position' | 'best';
  /** A value that was told out of turn. */
  waiting?: number;
}

/** One of several swarms that share a run. */
export interface Subswarm {
  /** The particle with the best `best`. */
  leader?: number;
  /** Whether the leader has improved in this iteration. */
  improved: boolean;
  /** Rises with each iteration without improvement, and falls with each one with. */
  stalls: number;
  /** Iterations since the last improvement. */
  sinceImprovement: number;
  /** For the adaptive rule. */
  inertia?: number;
}

export interface HistoryPoint {
  iteration: number;
  evaluations: number;
  value: number;
}

export interface PatternState {
  best: BestPoint;
  /** As a share of each axis's starting range. */
  step: number;
  evaluations: number;
  /** What has been told of this round's probes. */
  values: (number | null)[];
}

/** One run of CMA-ES, from a start to a local optimum. */
export interface Restart {
  distribution: CmaState;
  /** For each axis, how much wider its margin makes the samples that are evaluated. */
  widening?: number[];
  /** The results of the present generation so far. */
  generation: { point: number[]; position: number[]; value: number }[];
  /** The best position of the latest generation. */
  leader: number[];
  /** The best value of each of the latest generations. */
  leaders: number[];
}

export interface Sample {
  id: number;
  /** Absent where it only tries the bounds, and is no part of a generation. */
  point?: number[];
  /** What is evaluated for it. */
  position: number[];
  /** Where it was told out of turn. */
  value?: number;
}

export interface EvolutionState {
  best?: BestPoint;
  evaluations: number;
  restart: Restart;
  /** Asked for, and not yet applied. */
  samples: Sample[];
  drawn: number;
  random: RandomState;
  /** A stop rule has ended it. */
  over: boolean;
}

export type PolishState = PatternState | EvolutionState;

export interface ConfirmationState {
  candidates: number[][];
  /** Those of the race come first, a candidate each in turn, and then the winner's. Null until told. */
  values: (number | null)[];
}

/** What a swarm cannot change once it has begun. */
export type FixedOptions = Readonly<Record<string, string | number>>;

export interface SwarmProgress {
  readonly frame: FixedOptions;
  /** What the coordinates stand for. Early snapshots do not say. */
  axes?: readonly { readonly name: string; readonly meaning: readonly string[] }[];
  evaluations: number;
  /** Finished iterations. One lasts as many evaluations as there are active particles. */
  iteration: number;
  leftInIteration: number;
  seconds: number;
  lastImprovementAt: number;
  subswarms: Subswarm[];
  /** The best position when the swarms last shared. */
  shared?: number[];
  /** The best value after each of the latest iterations, as far back as the stop rules look. */
  recent: number[];
  /** Gives the stall rule a scale. */
  firstBest?: number;
  history: HistoryPoint[];
  historyStride: number;
  stopReason?: StopReason;
  polish?: PolishState;
  confirmation?: ConfirmationState;
}

export function isEvolution(polish: PolishState | undefined): polish is EvolutionState {
  return polish !== undefined && 'restart' in polish;
}

export interface SwarmState {
  progress: SwarmProgress;
  particles: (Particle & { random: RandomState })[];
}

export function subswarmOf(particle: number, subswarms: number, particles: number): number {
  return Math.floor((particle * subswarms) / particles);
}

export function worstValue(goal: Goal): number {
  return goal === 'min' ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
}

/** NaN is never better, so it spreads nowhere. */
export function isBetter(goal: Goal, value: number, than: number): boolean {
  return goal === 'min' ? value < than : value > than;
}

export function outranks(goal: Goal, best: BestPoint | undefined, other: BestPoint | undefined): boolean {
  if (!best || !other) return best !== undefined;
  return best.value === other.value ? best.found < other.found : isBetter(goal, best.value, other.value);
}

/** Keeps at most `limit` evenly spaced points, by dropping every other one when it is full. */
export function recordHistory(
  progress: Pick<SwarmProgress, 'iteration' | 'evaluations' | 'history' | 'historyStride'>,
  value: number,
  limit: number,
): void {
  const { iteration, evaluations } = progress;
  if (limit === 0 || (iteration - 1) % progress.historyStride !== 0) return;
  progress.history.push({ iteration, evaluations, value });
  if (progress.history.length <= limit) return;
  progress.history = progress.history.filter((_, index) => index % 2 === 0);
  progress.historyStride *= 2;
}
