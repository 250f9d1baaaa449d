// What the finals may spend, and on what.
import { MOST_EFFORT } from '../../../ai/life/replication.js';
import { LEAST_EFFORT, type RoundPlan, TRIALS_TO_MEASURE } from '../../problems/judge.js';
import type { SwarmProblem } from '../../problems/problem.js';
import type { FinalsState } from '../../run/finals.js';
import type { Context } from '../context.js';

/** Of the swarm's cost, so that the finals do not double the length of a run. */
const DEFAULT_BUDGET_SHARE = 0.8;

/**
 * What each part may take: a share of the budget, but no more than so many full trials. Refining has the rest.
 * The shares are a choice of policy: the confirmation's gives the default run a life to about ±20%.
 */
const PARTS = {
  heats: { share: 0.06, trials: 256 },
  final: { share: 0.12, trials: 256 },
  confirm: { share: 0.21, trials: 512 },
  /** The cost of a trial is only known afterwards. */
  margin: { share: 0.05, trials: 64 },
};

/** To pay for `TRIALS_TO_MEASURE`, the confirmation may take up to this share. */
const MOST_CONFIRM_SHARE = 0.4;

export const LEAST_REFINING_SHARE = Object.values(PARTS).reduce((rest, { share }) => rest - share, 1);

const LATER_PARTS = {
  refine: ['final', 'confirm', 'margin'],
  final: ['confirm', 'margin'],
  confirm: ['margin'],
  done: [],
} as const;

/** Five rounds of halving leave the survivors of the heats. */
const MOST_ENTRANTS = 128;

export function entrantsWithin(budget: number, problem: SwarmProblem): number {
  return Math.floor((PARTS.heats.share * budget) / problem.budget.entrant);
}

/**
 * How many particles must reach the best possible fitness before the swarm can end: as many as the heats take.
 * Undefined unless that changes no result, which holds where the whole swarm would give the finals their largest budget.
 */
export function quotaOf({ settings: { finals, games, swarm }, problem }: Context): number | undefined {
  const { bestPossible, budget } = problem;
  if (!finals || bestPossible === undefined) return undefined;
  const quota = Math.min(entrantsWithin(budget.most, problem), MOST_ENTRANTS);
  const earnsTheMost = DEFAULT_BUDGET_SHARE * swarm.particles * problem.costOf(bestPossible, games) >= budget.most;
  return earnsTheMost && quota < swarm.particles ? quota : undefined;
}

export function mostEntrants(context: Context): number {
  return quotaOf(context) ?? MOST_ENTRANTS;
}

export function budgetFor(context: Context, swarmCost: number, particlesAtCap: number): number {
  const { finalsBudget, fillsTime } = context.settings;
  const { least, most } = context.problem.budget;
  const metQuota = particlesAtCap >= (quotaOf(context) ?? Number.POSITIVE_INFINITY);
  const earned = metQuota ? most : Math.floor(DEFAULT_BUDGET_SHARE * swarmCost);
  return finalsBudget ?? (fillsTime ? Number.POSITIVE_INFINITY : Math.min(Math.max(earned, least), most));
}

/** Of the whole run's cost: a guess, for the time left. */
export function swarmShare(context: Context): number {
  const { settings, problem } = context;
  const quota = settings.retire && quotaOf(context);
  if (!quota) return settings.finals ? 1 / (1 + DEFAULT_BUDGET_SHARE) : 1;
  return 1 / (1 + budgetFor(context, 0, quota) / (quota * problem.costOf(problem.bestPossible ?? 0, settings.games)));
}

export function fullTrialCost({ calibration }: FinalsState): number {
  return calibration.effort * calibration.cost;
}

export function passBudget({ budget, pass }: FinalsState): number {
  return budget - pass.spentBefore;
}

/** What one stage leaves goes to the next. */
export function leftInStage(state: FinalsState): number {
  const { stage, budget, spent, pass, incumbent } = state;
  const toMeasure = (incumbent ? 2 : 1) * TRIALS_TO_MEASURE * fullTrialCost(state);
  const least = { heats: 0, final: 0, confirm: Math.min(toMeasure, MOST_CONFIRM_SHARE * passBudget(state)), margin: 0 };
  const allowanceOf = (part: keyof typeof PARTS): number =>
    Math.max(Math.min(PARTS[part].share * passBudget(state), PARTS[part].trials * fullTrialCost(state)), least[part]);
  if (stage === 'heats') return allowanceOf('heats') - (spent - pass.spentBefore);
  return LATER_PARTS[stage].reduce<number>((left, part) => left - allowanceOf(part), budget - spent);
}

/** Until a round has measured it, a trial's cost is a guess that can be four times too low. */
const FIRST_ROUND_SHARE = 0.1;
/** Bounds the memory of a round. A larger budget buys more effort instead. */
const MOST_TRIALS = 2048;

/** Undefined if the allowance cannot pay for a round worth playing. */
export function planRound(state: FinalsState, entrants: number, allowance: number): RoundPlan | undefined {
  const each = (state.games === 0 ? Math.min(allowance, FIRST_ROUND_SHARE * passBudget(state)) : allowance) / entrants;
  const trialsEach = Math.max(Math.floor(Math.min(each / fullTrialCost(state), MOST_TRIALS / entrants)), 1);
  const effort = Math.min(Math.floor(each / trialsEach / state.calibration.cost), MOST_EFFORT);
  return effort >= LEAST_EFFORT ? { effort, trialsEach } : undefined;
}
