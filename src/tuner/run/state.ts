// What is known of a run.

import type { StopReason } from '../../pso/state/state.js';
import type { Measures } from '../jobs/processes/program.js';
import type { Mishaps } from '../problems/mishaps.js';
import type { StagePlan } from '../problems/plans.js';
import type { Inert, KnownSample } from '../problems/problem.js';
import type { Params } from '../problems/space.js';
import type { Seen } from '../stats/paired.js';
import type { FinalsState } from './finals-state.js';
import type { Settings } from './settings.js';

export interface Scored {
  readonly weights: Params;
  readonly fitness: number;
}

/** One evaluation of the search. */
export interface HistoryRow {
  /** The rows count from 1, in the order that the optimizer took the results in. */
  readonly evaluation: number;
  readonly particle: number;
  readonly iteration: number;
  readonly seconds: number;
  /** The candidate, in the order of the run's features, joined by commas. A late random sample has none. */
  readonly weights: string;
  /** A game of a program that failed has an infinite fitness. */
  readonly fitness: number;
  /** The optimizer's best fitness after this evaluation. */
  readonly best: number;
  readonly measures?: Measures;
}

/** The history can be sorted by these, and by any feature. */
export const SORT_COLUMNS = ['evaluation', 'fitness', 'particle', 'iteration'] as const;
export type SortColumn = (typeof SORT_COLUMNS)[number];

/** How far a run had come at some point of its search, or after a round of its finals. */
export interface TrailRow {
  readonly stage: 'search' | StagePlan['name'];
  /** The iterations of the search, or the rounds of this stage, so far. */
  readonly round: number;
  /** The search's evaluations so far. */
  readonly evaluations: number;
  /** What the whole run had cost. */
  readonly spent: number;
  readonly seconds: number;
  /** The search's best fitness, or the median result of the round. */
  readonly value: number | null;
  /** The candidate that the run favoured. */
  readonly weights: Params;
}

/** Beside the optimizer's own reasons, a search ends when it has had its share of the budget. */
export type SearchStop = StopReason | 'budget';

export interface Progress {
  /** The search's phase is called `swarm` for every optimizer. */
  phase: 'swarm' | 'finals' | 'done';
  /** The results that the search has taken in, cached or played. */
  evaluations: number;
  /** The evaluations for which no game was played. */
  cacheHits: number;
  /** The jobs of every kind, in the search and the finals. */
  gamesPlayed: number;
  pieces: number;
  /** The time in which the run could work. */
  seconds: number;
  /** The share of the whole run that is done, or null when nothing limits it. */
  fraction: number | null;
  /** What the check and the search's evaluations cost, cached or not. */
  searchCost: number;
  /** What the results have cost that the optimizer holds, but has yet to take in. */
  pendingCost?: number;
  /** The measures of those results, by their trials. */
  pendingMeasures?: Readonly<Record<string, Measures>>;
  /** What the run had cost at the search's latest row of the trail. */
  trailedAt?: number;
  searchBest?: Scored;
  stopReason?: SearchStop;
  /** The latest stretches of the search, each with its worst result. */
  stretches?: readonly Seen[];
  /** Where the run stood when its limits were last raised. Its plan divides what they add. */
  extendedAt?: { readonly seconds: number; readonly cost: number; readonly evaluations: number };
  /** The most threads that the search has had at once, if that is known. */
  mostThreads?: number;
  /** The threads that were asked for when the run last began, if any were. */
  threads?: number;
  /** The polish has had an evaluation. */
  polished?: boolean;
  /** The parameters that make no difference to `weights`, which were the answer when the run last ended. */
  inert?: Inert & { readonly weights: Params };
  mishaps?: Mishaps;
  /** This result is played again on resuming, which shows whether a program has been edited. */
  latest?: KnownSample;
}

/** The process that may write a run. */
export interface Holder {
  readonly token: string;
  readonly pid: number;
  readonly host: string;
}

export interface Run {
  readonly id: number;
  readonly name: string;
  readonly created: number;
  readonly settings: Settings;
  readonly progress: Progress;
  readonly finals?: FinalsState;
  /** The process that is working on the run now. */
  readonly holder?: Holder;
}

export function firstProgress({ check }: Settings): Progress {
  const { runs = 0, seconds = 0 } = check ?? {};
  return {
    phase: 'swarm',
    evaluations: 0,
    cacheHits: 0,
    gamesPlayed: runs,
    pieces: 0,
    seconds,
    fraction: 0,
    searchCost: runs,
    mostThreads: 1,
  };
}

/** A search that its budget has ended will never take in the results that it holds, so they count too. */
export function searchSpent({ searchCost, pendingCost = 0, stopReason }: Progress): number {
  return searchCost + (stopReason === 'budget' ? pendingCost : 0);
}

/** What the check, the search and all finals have cost together. */
export function totalCost({ progress, finals }: Pick<Run, 'progress' | 'finals'>): number {
  return searchSpent(progress) + (finals?.spent ?? 0);
}
