// What the finals may spend, in pieces, and on what.
import type { FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';

/** Of the swarm's cost. */
export const DEFAULT_BUDGET_SHARE = 0.8;
/** Enough for a rough figure of the winner's life, however small the swarm. */
const LEAST_DEFAULT = 300_000;
const MOST_DEFAULT_FOR_EACH_FEATURE = 48_000_000;

/**
 * The share of the budget that may be gone when each stage ends. What one leaves goes to the next.
 * The cost of a climb is only known afterwards, so the last stage leaves a margin.
 */
export const SPENT_BY = { heats: 0.06, refine: 0.62, final: 0.74, confirm: 0.95, done: 1 };

export function budgetFor({ finalsBudget, features }: Settings, swarmCost: number): number {
  const share = Math.floor(DEFAULT_BUDGET_SHARE * swarmCost);
  return finalsBudget ?? Math.min(Math.max(share, LEAST_DEFAULT), MOST_DEFAULT_FOR_EACH_FEATURE * features.length);
}

export function leftInStage({ stage, budget, spent }: FinalsState): number {
  return SPENT_BY[stage] * budget - spent;
}
