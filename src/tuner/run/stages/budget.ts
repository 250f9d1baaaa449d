// What the search and the finals may spend, and on what.

import { MOST_EFFORT } from '../../../ai/life/replication.js';
import type { RoundPlan } from '../../problems/judge.js';
import { LEAST_EFFORT, TRIALS_TO_MEASURE } from '../../problems/judge.js';
import type { Allowance, Plan, StagePlan } from '../../problems/plans.js';
import type { Problem } from '../../problems/problem.js';
import type { FinalsState } from '../finals-state.js';
import type { Progress, Run } from '../state.js';
import { totalCost } from '../state.js';
import type { Context } from './stage.js';
import { stagesLeft } from './stage.js';

type Planned = Pick<Context, 'settings' | 'problem'>;

/** By default the finals cost this share of what the search did, so that they do not double the length of a run. */
const DEFAULT_BUDGET_SHARE = 0.8;
/** To pay for `TRIALS_TO_MEASURE`, the comparison may take up to this share. */
const MOST_CONFIRM_SHARE = 0.4;
/** Five rounds of halving leave the survivors of the heats. */
const MOST_ENTRANTS = 128;
/** Until a round has measured it, a trial's cost is a guess that can be four times too low. */
const FIRST_ROUND_SHARE = 0.1;
/** This bounds the memory of a round. A larger budget buys more effort instead. */
const MOST_TRIALS = 2048;

/** The moment at which the search must end, so that the finals have their share of the time that this pass began with. */
export function searchDeadline({ settings: { maxTime, finals }, problem }: Planned, { extendedAt }: Progress): number {
  const from = extendedAt?.seconds ?? 0;
  return maxTime === undefined
    ? Number.POSITIVE_INFINITY
    : from + (finals ? problem.plan.searchTimeShare : 1) * (maxTime - from);
}

/** How many more evaluations a total leaves for the search. The finals keep at most half of what the pass began with. */
export function searchEvaluations({ settings, problem }: Planned, run: Pick<Run, 'progress' | 'finals'>): number {
  const { evaluations: total, finals } = settings;
  if (total === undefined) return Number.POSITIVE_INFINITY;
  const kept = finals ? (problem.plan.total?.keptForFinals(total) ?? 0) : 0;
  return total - Math.min(kept, (total - (run.progress.extendedAt?.cost ?? 0)) / 2) - totalCost(run);
}

export function entrantsWithin(budget: number, { plan, budget: { entrant } }: Problem): number {
  return Math.floor(((plan.stages[0].allowance?.share ?? 1) * budget) / entrant);
}

/**
 * How many particles must reach the best possible fitness before the swarm can end: as many as the heats take.
 * There is such a quota only where it changes no result, because the whole swarm would give the finals their largest budget.
 */
export function quotaOf({ settings: { finals, games, swarm }, problem }: Planned): number | undefined {
  const { bestPossible, budget } = problem;
  if (!finals || !swarm || bestPossible === undefined) return undefined;
  const quota = Math.min(entrantsWithin(budget.most, problem), MOST_ENTRANTS);
  const earnsTheMost = DEFAULT_BUDGET_SHARE * swarm.particles * problem.costOf(bestPossible, games) >= budget.most;
  return earnsTheMost && quota < swarm.particles ? quota : undefined;
}

export function mostEntrants(context: Planned): number {
  return quotaOf(context) ?? MOST_ENTRANTS;
}

/** The budget of all passes together, before any time limit. A pass that has no limit of its own earns one anew. */
export function budgetFor(context: Planned, searchCost: number, particlesAtCap: number, spentBefore = 0): number {
  const [{ evaluations, finalsBudget, fillsTime }, { least, most }] = [context.settings, context.problem.budget];
  if (evaluations !== undefined) return evaluations - searchCost;
  const metQuota = particlesAtCap >= (quotaOf(context) ?? Number.POSITIVE_INFINITY);
  const earned = metQuota ? most : Math.floor(DEFAULT_BUDGET_SHARE * searchCost);
  return finalsBudget ?? (fillsTime ? Number.POSITIVE_INFINITY : spentBefore + Math.min(Math.max(earned, least), most));
}

export function fullTrialCost({ calibration }: FinalsState): number {
  return calibration.effort * calibration.cost;
}

export function passBudget({ budget, pass }: FinalsState): number {
  return budget - pass.spentBefore;
}

/** The share of the budget that is sure to be left for the stage that has the rest. */
export function restShare({ stages, margin }: Plan): number {
  return stages.reduce((rest, { allowance }) => rest - (allowance?.share ?? 0), 1 - margin.share);
}

/** What the present stage may still spend. What one stage leaves goes to the next. */
export function leftInStage(state: FinalsState, problem: Problem): number {
  const { budget, spent, pass, incumbent } = state;
  const amountOf = ({ share, trials }: Allowance): number =>
    Math.min(share * passBudget(state), trials * fullTrialCost(state));
  const toMeasure = Math.min(
    (incumbent ? 2 : 1) * TRIALS_TO_MEASURE * fullTrialCost(state),
    MOST_CONFIRM_SHARE * passBudget(state),
  );
  const allowanceOf = ({ kind, allowance }: StagePlan): number =>
    Math.max(allowance ? amountOf(allowance) : 0, kind === 'compare' ? toMeasure : 0);
  const [present, ...later] = stagesLeft(state, problem);
  if (later.some(({ allowance }) => !allowance)) return allowanceOf(present) - (spent - pass.spentBefore);
  return later.reduce((left, stage) => left - allowanceOf(stage), budget - spent - amountOf(problem.plan.margin));
}

/** Gives nothing if the allowance cannot pay for a round that is worth playing. */
export function planRound(state: FinalsState, entrants: number, allowance: number): RoundPlan | undefined {
  const each = (state.games === 0 ? Math.min(allowance, FIRST_ROUND_SHARE * passBudget(state)) : allowance) / entrants;
  const trialsEach = Math.max(Math.floor(Math.min(each / fullTrialCost(state), MOST_TRIALS / entrants)), 1);
  const effort = Math.min(Math.floor(each / trialsEach / state.calibration.cost), MOST_EFFORT);
  return effort >= LEAST_EFFORT ? { effort, trialsEach } : undefined;
}
