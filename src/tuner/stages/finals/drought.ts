// On a low board with a 7-bag the best weights are those that never stack high, whether or not they could dig out
// again; on a tall board it is the digging out that counts. Uniform pieces bring droughts, which force high stacks
// and end games even on fairly tall boards. So the ladder ends by scoring weights by the product of their lives on both.
import type { Weights } from '../../../ai/weights.js';
import { addTallies, lifeOf, NO_GAMES, type Tally } from '../../measure/statistics.js';
import type { FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';
import { type Arena, chooseRung, planRound, playRound } from './rounds.js';

/** About as many rows as uniform pieces cost a player. */
const EXTRA_ROWS = 4;
/** For each feature. Few, because the differences are large, and larger on a taller board. */
const GAMES_A_ROUND = 15;

/** Only the ladder needs them, and only where the run's own pieces bring none. */
export function needsDroughts({ ladder }: FinalsState, { rules }: Settings): boolean {
  return ladder && rules.randomizer === 'bag';
}

export function firstDrought({ height, life }: FinalsState, { rules }: Settings): FinalsState['drought'] {
  return { height: Math.min(height + EXTRA_ROWS, rules.height), life };
}

/** The part of a round's allowance that is left for the run's own pieces. */
export function ownShare({ drought }: FinalsState, allowance: number): number {
  return drought ? allowance / 2 : allowance;
}

export function scoreOf(own: Tally, drought: Tally = NO_GAMES): number {
  return lifeOf(own) * (drought.games > 0 ? lifeOf(drought) : 1);
}

/** Adds to the round that has just been played. The board climbs only while refining, so that a race's games add up. */
export async function playDrought(
  state: FinalsState,
  arena: Arena,
  { entrants, seedSets }: { entrants: readonly Weights[]; seedSets?: readonly number[] },
  allowance: number,
): Promise<{ next: FinalsState; tallies: Tally[] }> {
  const { settings } = arena;
  const here = { ...state, ...state.drought };
  const board =
    state.stage === 'refine'
      ? chooseRung(here, settings, allowance / (GAMES_A_ROUND * settings.features.length))
      : here;
  const round = state.drought && planRound(board, settings, entrants, allowance);
  if (!round) return { next: state, tallies: entrants.map(() => NO_GAMES) };

  const { next, tallies } = await playRound(board, arena, { ...round, seedSets, randomizer: 'uniform' });
  const drought = { height: board.height, life: lifeOf(tallies.reduce(addTallies)) };
  return { next: { ...state, spent: next.spent, games: next.games, drought }, tallies };
}
