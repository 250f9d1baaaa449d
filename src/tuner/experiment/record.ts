// What is stored of an experiment.

import type { Run } from '../run/state.js';

export interface ExperimentPlan {
  /** Each setting has the names of its runs. */
  readonly settings: readonly { readonly label: string; readonly runs: readonly string[] }[];
  readonly measureBudget?: number;
}

/** The answer is point 0, and point k is what the run favoured when it had spent its budget ÷ 2^k. */
export const POINTS = [0, 1, 2, 3, 4];

export interface Measured {
  readonly spent: number;
  /** There is no value where the run had no candidate yet, or every game failed. */
  readonly value: number | null;
  /** The games gave only a lower bound. */
  readonly isBound?: boolean;
}

export interface MeasuredRun extends Run {
  /** The measurements so far, by point. */
  readonly measured: ReadonlyMap<number, Measured>;
}

export interface Experiment extends Omit<ExperimentPlan, 'settings'> {
  readonly name: string;
  readonly settings: readonly { readonly label: string; readonly runs: readonly MeasuredRun[] }[];
}

export function isMeasured({ measured }: MeasuredRun): boolean {
  return measured.size === POINTS.length;
}
