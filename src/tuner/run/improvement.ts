// Whether a finished run should go further, and how far.

import { problemOf } from '../problems/registry.js';
import type { Outcome } from './outcome.js';
import type { Run } from './state.js';
import { totalCost } from './state.js';

export type Improvement =
  | { readonly finalsBudget: number }
  | { readonly maxTime: number }
  | { readonly evaluations: number }
  | { readonly budget: number };

/** Better candidates cost more to tell apart, so what is needed grows as a run goes on. */
const HEADROOM = 1.5;
/** A smaller step would narrow the intervals too little to notice. */
const LEAST_GROWTH = 2;
/** A run may be too short to learn its pace. Three features get a measured answer in this time. */
const LEAST_SECONDS = 20;

function roundUp(value: number): number {
  const unit = 10 ** Math.max(Math.floor(Math.log10(value)) - 1, 0);
  return Math.ceil(value / unit) * unit;
}

/** A run is good enough once its answer is measured, and has either beaten the start or had a budget that chooses well. */
function isGoodEnough({ settings, finals }: Run, { report: { figure }, versusStart }: Outcome): boolean {
  if (!figure || figure.rough || figure.interval[1] === null) return false;
  return settings.starts ? versusStart?.verdict === 'better' : (finals?.neededBudget ?? 0) <= (finals?.budget ?? 0);
}

export function improvementOf(run: Run, outcome: Outcome): Improvement | undefined {
  const { settings, progress, finals } = run;
  if (progress.phase !== 'done' || !settings.finals || isGoodEnough(run, outcome)) return undefined;
  const [{ total }, { maxTime, budget: whole }] = [problemOf(settings).plan, settings];
  const { budget = 0, spent = 0, neededBudget = 0 } = finals ?? {};
  const finalsBudget = roundUp(Math.max(HEADROOM * neededBudget, LEAST_GROWTH * budget, 1));
  if (maxTime !== undefined && (whole === undefined || progress.stopReason === 'time')) {
    const growth = spent > 0 ? (progress.searchCost + finalsBudget) / totalCost(run) : 0;
    return { maxTime: roundUp(Math.max(growth * progress.seconds, LEAST_GROWTH * maxTime, LEAST_SECONDS)) };
  }
  if (total) return { evaluations: roundUp(Math.max(LEAST_GROWTH * totalCost(run), total.usual)) };
  return whole === undefined
    ? { finalsBudget }
    : { budget: roundUp(Math.max(progress.searchCost + finalsBudget, LEAST_GROWTH * whole)) };
}
