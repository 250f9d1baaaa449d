// What the finals may spend, in pieces, and on what.
import { MOST_EFFORT } from '../../../ai/life/climb.js';
import type { FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';

/** Of the swarm's cost. */
export const DEFAULT_BUDGET_SHARE = 0.8;
/** Enough for a rough figure of the winner, however small the swarm. */
const LEAST_DEFAULT = 300_000;
const MOST_DEFAULT_FOR_EACH_FEATURE = 48_000_000;

/** A smaller trial says next to nothing. */
export const LEAST_EFFORT = 4;

/** What each part may take: a share of the budget, but no more than so many full trials. Refining has the rest. */
export const PARTS = {
  heats: { share: 0.06, trials: 256 },
  final: { share: 0.12, trials: 256 },
  confirm: { share: 0.21, trials: 512 },
  /** The cost of a trial is only known afterwards. */
  margin: { share: 0.05, trials: 64 },
};

export const LEAST_REFINING_SHARE = Object.values(PARTS).reduce((rest, { share }) => rest - share, 1);

const LATER_PARTS = {
  refine: ['final', 'confirm', 'margin'],
  final: ['confirm', 'margin'],
  confirm: ['margin'],
  done: [],
} as const;

export function budgetFor({ finalsBudget, features }: Settings, swarmCost: number): number {
  const share = Math.floor(DEFAULT_BUDGET_SHARE * swarmCost);
  return finalsBudget ?? Math.min(Math.max(share, LEAST_DEFAULT), MOST_DEFAULT_FOR_EACH_FEATURE * features.length);
}

export function fullTrialCost({ pace }: FinalsState): number {
  return pace.effort * pace.cost;
}

/** What one stage leaves goes to the next. */
export function leftInStage(state: FinalsState): number {
  const { stage, budget, spent } = state;
  const piecesFor = (part: keyof typeof PARTS): number =>
    Math.min(PARTS[part].share * budget, PARTS[part].trials * fullTrialCost(state));
  if (stage === 'heats') return piecesFor('heats') - spent;
  return LATER_PARTS[stage].reduce<number>((left, part) => left - piecesFor(part), budget - spent);
}

export interface Plan {
  readonly effort: number;
  readonly trialsEach: number;
}

/** Until a round has measured it, a trial's cost is a guess that can be four times too low. */
const FIRST_ROUND_SHARE = 0.1;
/** Bounds the memory of a round. A larger budget buys more effort instead. */
const MOST_TRIALS = 2048;

/** Undefined if the allowance cannot pay for a round worth playing. */
export function planRound(state: FinalsState, entrants: number, allowance: number): Plan | undefined {
  const each = (state.games === 0 ? Math.min(allowance, FIRST_ROUND_SHARE * state.budget) : allowance) / entrants;
  const trialsEach = Math.max(Math.floor(Math.min(each / fullTrialCost(state), MOST_TRIALS / entrants)), 1);
  const effort = Math.min(Math.floor(each / trialsEach / state.pace.cost), MOST_EFFORT);
  return effort >= LEAST_EFFORT ? { effort, trialsEach } : undefined;
}
