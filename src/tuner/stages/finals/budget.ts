// What the finals may spend, in pieces, and on what.
import { effortFor, SHORT_LIFE } from '../../measure/guide.js';
import type { FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';

/** Of the swarm's cost. */
export const DEFAULT_BUDGET_SHARE = 0.8;
/** Enough for a rough figure of the winner's life, however small the swarm. */
const LEAST_DEFAULT = 300_000;
const MOST_DEFAULT_FOR_EACH_FEATURE = 48_000_000;

/** A smaller climb says next to nothing. */
export const LEAST_EFFORT = 4;

/** What each part may take: a share of the budget, but no more than so many full climbs. Refining has the rest. */
export const PARTS = {
  heats: { share: 0.06, climbs: 256 },
  final: { share: 0.12, climbs: 256 },
  confirm: { share: 0.21, climbs: 512 },
  /** The cost of a climb is only known afterwards. */
  margin: { share: 0.05, climbs: 64 },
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

/** The pieces of one climb that has the effort to see the traps. Where lives are short, the least holds dozens of games. */
export function fullClimbCost({ pace }: FinalsState): number {
  return (pace.life < SHORT_LIFE ? 2 * LEAST_EFFORT : effortFor(pace.life)) * pace.cost;
}

/** What one stage leaves goes to the next. */
export function leftInStage(state: FinalsState): number {
  const { stage, budget, spent } = state;
  const piecesFor = (part: keyof typeof PARTS): number =>
    Math.min(PARTS[part].share * budget, PARTS[part].climbs * fullClimbCost(state));
  if (stage === 'heats') return piecesFor('heats') - spent;
  return LATER_PARTS[stage].reduce<number>((left, part) => left - piecesFor(part), budget - spent);
}
