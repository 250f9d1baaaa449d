// What is known of a run.

import type { StopReason } from '../../pso/state/state.js';
import type { Inert, KnownSample } from '../problems/problem.js';
import type { Params } from '../problems/space.js';
import type { EarlierFinals } from './earlier-finals.js';
import type { FinalsState } from './finals.js';
import type { PairedFinals } from './paired-finals.js';
import type { EvolutionSettings, SwarmSettings } from './settings.js';

export interface Scored {
  readonly weights: Params;
  readonly fitness: number;
}

/** Runs of a program that gave no result, and the first of them. */
export interface Failures {
  readonly count: number;
  readonly example: { readonly params: Params; readonly failure: string };
}

/** What it says of the swarm holds for the evolution strategy too, in a run that searches by that. */
export interface Progress {
  phase: 'swarm' | 'finals' | 'done';
  /** The swarm's results, cached or played. */
  evaluations: number;
  /** Those of them for which no game was played. */
  cacheHits: number;
  /** In the swarm and the finals, jobs of every kind. */
  gamesPlayed: number;
  pieces: number;
  seconds: number;
  /** Of the whole run, from 0 to 1; null when it has no limit. */
  fraction: number | null;
  /** What the swarm's evaluations cost, cached or not. */
  swarmCost: number;
  /** The most threads that the swarm has had at once. Runs of the first release do not say. */
  mostThreads?: number;
  /** The threads that were asked for when it last began, if any were. */
  threads?: number;
  /** The polish has had an evaluation. */
  polished?: boolean;
  /** Its limits were raised after it began. */
  extended?: boolean;
  swarmBest?: Scored;
  stopReason?: StopReason;
  /** The parameters that make no difference to `weights`, which were the answer when the run last ended. */
  inert?: Inert & { readonly weights: Params };
  failures?: Failures;
  /** The games that a bot or its opponent lost by breaking the protocol, and the reason for the first. */
  forfeits?: { readonly count: number; readonly example: string };
  /** It is played again on resuming, which shows whether a program has been edited. */
  latest?: KnownSample;
}

/** The process that may write a run. */
export interface Holder {
  readonly token: string;
  readonly pid: number;
  readonly host: string;
}

interface RunOf<Settings, Finals> {
  readonly id: number;
  readonly name: string;
  readonly created: number;
  readonly settings: Settings;
  readonly progress: Progress;
  readonly finals?: Finals;
  /** The process that is working on it now. */
  readonly holder?: Holder;
}

export type SwarmRun = RunOf<SwarmSettings, FinalsState | EarlierFinals>;
export type EvolutionRun = RunOf<EvolutionSettings, PairedFinals>;
export type Run = SwarmRun | EvolutionRun;

export function byEvolution(run: Run): run is EvolutionRun {
  return !('swarm' in run.settings);
}

/** What `--evaluations` limits: the runs of the check, the search and all finals. */
export function runsOf({ progress, finals }: EvolutionRun): number {
  return progress.swarmCost + (finals?.spent ?? 0);
}
