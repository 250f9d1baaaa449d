// What the search and the finals may spend, and on what.

import { MOST_EFFORT } from '../../../ai/life/replication.js';
import { InputError } from '../../../game/errors.js';
import { isMethodName } from '../../../pso/generations/methods.js';
import { formatCount } from '../../input/numbers.js';
import type { RoundPlan } from '../../problems/judge.js';
import { LEAST_EFFORT, TRIALS_TO_MEASURE } from '../../problems/judge.js';
import type { Allowance, Plan, StagePlan } from '../../problems/plans.js';
import type { Problem } from '../../problems/problem.js';
import { problemOf } from '../../problems/registry.js';
import type { FinalsState } from '../finals-state.js';
import type { OptimizerType } from '../optimizers.js';
import { OPTIMIZERS } from '../optimizers.js';
import type { Settings } from '../settings.js';
import type { Progress, Run } from '../state.js';
import { firstProgress } from '../state.js';
import type { Context } from './stage.js';
import { HEAT_SURVIVORS, stagesLeft } from './stage.js';

type Planned = Pick<Context, 'settings' | 'problem'>;

/** By default the finals cost this share of what the search did, so that they do not double the length of a run. */
const DEFAULT_BUDGET_SHARE = 0.8;
/** A search whose answer may only be measured has this share of a limit. It is a choice of policy. */
const UNREFINED_SEARCH_SHARE = 0.88;
/** Refining begins afresh, so by policy it is left out where the finals have less than this share of what the search had. */
const LEAST_REFINING_SHARE = 0.5;
/** To pay for `TRIALS_TO_MEASURE`, the comparison may take up to this share. */
const MOST_CONFIRM_SHARE = 0.4;
/** Games at the cap tell particles apart no further, and the heats need only a choice among them. */
const RETIRED_QUOTA = 2 * HEAT_SURVIVORS;
/** Five rounds of halving leave the survivors of the heats. */
const MOST_ENTRANTS = 128;
/** Until a round has measured it, a trial's cost is a guess that can be four times too low. */
const FIRST_ROUND_SHARE = 0.1;
/** This bounds the memory of a round. A larger budget buys more effort instead. */
const MOST_TRIALS = 2048;

/** Whether the finals go through all their stages. Only there are duels played, and several starts raced. */
function refining({ settings, problem: { plan, winnersKept } }: Planned): OptimizerType['isRefined'] {
  const canSkip =
    plan.stages.some(({ kind }) => kind === 'refine') && !winnersKept && (settings.starts?.length ?? 0) <= 1;
  return canSkip ? OPTIMIZERS[settings.optimizer].isRefined : 'always';
}

/** The finals begin at their first stage, or else skip to the last race or to the comparison. */
export function firstStage(context: Planned, state: FinalsState, searchCost: number): StagePlan {
  const [{ stages }, { finalsFrom }] = [context.problem.plan, OPTIMIZERS[context.settings.optimizer]];
  const isAffordable = state.budget >= LEAST_REFINING_SHARE * searchCost;
  const refines = refining(context) === 'always' || (refining(context) === 'if affordable' && isAffordable);
  return (refines ? undefined : stages.findLast(({ kind }) => kind === finalsFrom)) ?? stages[0];
}

function searchShare(context: Planned): number {
  if (!context.settings.finals) return 1;
  return refining(context) === 'always' ? context.problem.plan.searchShare : UNREFINED_SEARCH_SHARE;
}

/** The moment at which the search must end, so that the finals have their share of the time that this pass began with. */
export function searchDeadline(context: Planned, { extendedAt }: Progress): number {
  const [{ maxTime }, from] = [context.settings, extendedAt?.seconds ?? 0];
  return maxTime === undefined ? Number.POSITIVE_INFINITY : from + searchShare(context) * (maxTime - from);
}

/** What the search may have cost when it ends. Of a budget of games, the finals keep at most half of what the pass began with. */
export function searchAllowance(context: Planned, { progress, finals }: Pick<Run, 'progress' | 'finals'>): number {
  const [{ budget, finals: hasFinals }, { total }] = [context.settings, context.problem.plan];
  if (budget === undefined) return Number.POSITIVE_INFINITY;
  const added = budget - (progress.extendedAt?.cost ?? 0);
  const kept =
    total && hasFinals ? Math.min(total.keptForFinals(budget), added / 2) : (1 - searchShare(context)) * added;
  return budget - kept - (finals?.spent ?? 0);
}

export function entrantsWithin(budget: number, { plan, budget: { entrant } }: Problem): number {
  return Math.floor(((plan.stages[0].allowance?.share ?? 1) * budget) / entrant);
}

/**
 * How many particles must reach the best possible fitness before the swarm can end. There is such a quota only where the
 * whole swarm would give the finals their largest budget.
 */
export function quotaOf({ settings: { finals, games, swarm }, problem }: Planned): number | undefined {
  const { bestPossible, budget } = problem;
  if (!finals || !swarm || bestPossible === undefined) return undefined;
  const earnsTheMost = DEFAULT_BUDGET_SHARE * swarm.particles * problem.costOf(bestPossible, games) >= budget.most;
  return earnsTheMost && RETIRED_QUOTA < swarm.particles ? RETIRED_QUOTA : undefined;
}

export function mostEntrants(context: Planned): number {
  return quotaOf(context) ?? MOST_ENTRANTS;
}

/**
 * The budget of all passes together, before any time limit. A pass that has no limit of its own earns one anew, and the
 * largest if the search's candidates have outgrown its games.
 */
export function budgetFor(context: Planned, searchCost: number, isOutgrown: boolean, spentBefore = 0): number {
  const [{ budget, finalsBudget, fillsTime }, { least, most }] = [context.settings, context.problem.budget];
  if (budget !== undefined) return Math.min(Math.floor(budget - searchCost), finalsBudget ?? budget);
  const earned = isOutgrown ? most : Math.floor(DEFAULT_BUDGET_SHARE * searchCost);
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

/** A published method that could not have one whole generation would end with nothing. */
export function refuseLargeGeneration(settings: Settings): void {
  if (!isMethodName(settings.optimizer) || settings.optimizer === 'random') return;
  const problem = problemOf(settings);
  const population = OPTIMIZERS[settings.optimizer].population(settings, problem);
  const allowance = searchAllowance({ settings, problem }, { progress: firstProgress(settings) });
  if (population * problem.costOf(0, settings.games) > allowance)
    throw new InputError(
      `a generation of ${settings.optimizer} has ${formatCount(population)} samples, which is more than the budget leaves for the search; raise --budget, or give fewer --particles`,
    );
}
