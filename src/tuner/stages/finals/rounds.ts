// A round of the finals: climbs for several sets of weights, under the run's own rules.

import jStat from 'jstat';
import type { ClimbResult } from '../../../ai/life/climb.js';
import { MOST_EFFORT } from '../../../ai/life/climb.js';
import type { Weights } from '../../../ai/weights.js';
import { inParallel } from '../../evaluators/evaluator.js';
import { dangerFor, learn } from '../../measure/guide.js';
import type { FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';
import type { CachedJobs } from '../cached-jobs.js';
import { playerIn } from '../fitness.js';
import { fullClimbCost, LEAST_EFFORT } from './budget.js';

export interface Arena {
  readonly settings: Settings;
  readonly jobs: CachedJobs;
}

export interface Plan {
  readonly effort: number;
  readonly climbsEach: number;
}

/** Until a round has measured it, a climb's cost is a guess that can be four times too low. */
const FIRST_ROUND_SHARE = 0.1;
/** Bounds the memory of a round. A larger budget buys more effort instead. */
const MOST_CLIMBS = 2048;

/** Undefined if the allowance cannot pay for a round worth playing. */
export function planRound(state: FinalsState, entrants: number, allowance: number): Plan | undefined {
  const each = (state.games === 0 ? Math.min(allowance, FIRST_ROUND_SHARE * state.budget) : allowance) / entrants;
  const climbsEach = Math.max(Math.floor(Math.min(each / fullClimbCost(state), MOST_CLIMBS / entrants)), 1);
  const effort = Math.min(Math.floor(each / climbsEach / state.pace.cost), MOST_EFFORT);
  return effort >= LEAST_EFFORT ? { effort, climbsEach } : undefined;
}

/** For ranking. Where no death was found, it is longer than any where one was. */
export function roughLife({ lines, deaths }: Pick<ClimbResult, 'lines' | 'deaths'>): number {
  return (lines + 1) / (deaths + 1e-100);
}

/** No other round and no swarm has seen these seeds. Returns each entrant's climbs, and the state one round on. */
export async function playRound(
  state: FinalsState,
  { settings, jobs }: Arena,
  entrants: readonly Weights[],
  { effort, climbsEach }: Plan,
): Promise<{ next: FinalsState; climbs: ClimbResult[][] }> {
  const common = { effort, danger: dangerFor(state.guide, state.pace.life, settings.rules) };
  const all: ClimbResult[] = new Array(entrants.length * climbsEach);
  await inParallel(all.length, async (index) => {
    const seed = `${settings.seed}/${state.stage}/${state.round}/${index}`;
    all[index] = await jobs.climb({ ...common, ...playerIn(settings, entrants[Math.floor(index / climbsEach)]), seed });
  });
  const pieces = all.reduce((sum, climb) => sum + climb.pieces, 0);
  const life = jStat.median(all.map(roughLife));
  return {
    climbs: entrants.map((_, entrant) => all.slice(entrant * climbsEach, (entrant + 1) * climbsEach)),
    next: {
      ...state,
      round: state.round + 1,
      spent: state.spent + pieces,
      games: state.games + all.length,
      guide: learn(state.guide, all, life),
      pace: { life, cost: pieces / all.length / effort },
    },
  };
}
