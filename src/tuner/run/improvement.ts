// Whether a finished run should go further, and how far.

import type { FinalsOutcome } from './outcome.js';
import { defaultEvaluations } from './plan.js';
import { byEvolution, type EvolutionRun, type Run, runsOf } from './state.js';

export type Improvement =
  { readonly finalsBudget: number } | { readonly maxTime: number } | { readonly evaluations: number };

/** Better candidates cost more to tell apart, so what is needed grows as a run goes on. */
const HEADROOM = 1.5;
/** Less would narrow the intervals too little to notice. */
const LEAST_GROWTH = 2;

/** For a run that was too short to learn its pace. Three features get a measured answer in this time. */
const LEAST_SECONDS = 20;

function roundUp(value: number): number {
  const unit = 10 ** Math.max(Math.floor(Math.log10(value)) - 1, 0);
  return Math.ceil(value / unit) * unit;
}

function isMeasured({ figure }: FinalsOutcome): boolean {
  return figure !== undefined && !figure.rough && figure.interval[1] !== null;
}

/** It is worth going on while the answer has no interval, or may yet prove better than the start. */
function moreRuns(run: EvolutionRun, outcome: FinalsOutcome | undefined): Improvement | undefined {
  const { settings, progress } = run;
  const isOpen = outcome?.versusStart?.verdict === 'unclear' && outcome.answer?.origin !== 'start';
  if (outcome && isMeasured(outcome) && !isOpen && progress.evaluations > 0) return undefined;
  return progress.stopReason === 'time'
    ? { maxTime: roundUp(LEAST_GROWTH * (settings.maxTime ?? progress.seconds)) }
    : { evaluations: roundUp(Math.max(LEAST_GROWTH * runsOf(run), defaultEvaluations(settings.features.length))) };
}

export function improvementOf(run: Run, outcome: FinalsOutcome | undefined): Improvement | undefined {
  if (run.progress.phase !== 'done' || !run.settings.finals) return undefined;
  if (byEvolution(run)) return moreRuns(run, outcome);
  const { settings, progress, finals } = run;
  const { budget = 0, spent = 0, neededBudget = 0 } = finals ?? {};
  const beatsStart = !settings.starts || outcome?.versusStart?.verdict === 'better';
  if (outcome && isMeasured(outcome) && beatsStart && neededBudget <= budget) return undefined;

  const finalsBudget = roundUp(Math.max(HEADROOM * neededBudget, LEAST_GROWTH * budget, 1));
  if (settings.maxTime === undefined) return { finalsBudget };
  const growth = spent > 0 ? (progress.swarmCost + finalsBudget) / (progress.swarmCost + spent) : 0;
  return { maxTime: roundUp(Math.max(growth * progress.seconds, LEAST_GROWTH * settings.maxTime, LEAST_SECONDS)) };
}
