// The stages of the finals: heats thin out the swarm's leaders, a cloud refines the survivors, the best of both
// race in the final, and the winner is measured once more on seeds that had no say.
import { type ObjectiveName, objectiveNameOf } from '../../measure/objectives.js';
import { NO_GAMES } from '../../measure/statistics.js';
import type { Entrant, FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';
import type { Scored } from '../../run/state.js';
import type { CachedJobs } from '../cached-jobs.js';
import { measureFitness } from '../fitness.js';
import { entrantsWithin } from './budget.js';
import { byLife } from './judges/by-life.js';
import { byScore } from './judges/by-score.js';
import type { Arena, Judge } from './judges/judge.js';
import { halve, lineUp } from './race.js';
import { neededBudget, refinedWeights, refineOnce, startRefining } from './refine.js';

const JUDGES: Record<ObjectiveName, Judge> = { lines: byLife, score: byScore };

const HEAT_SURVIVORS = 4;
const FINALISTS = 4;

export function arenaFor(settings: Settings, jobs: CachedJobs): Arena {
  return { settings, jobs, judge: JUDGES[objectiveNameOf(settings)] };
}

/** Takes the swarm's leaders, best first. */
export async function startFinals(leaders: readonly Scored[], budget: number, arena: Arena): Promise<FinalsState> {
  const affordable = Math.max(entrantsWithin(budget), 2 * HEAT_SURVIVORS);
  const entrants = leaders.slice(0, affordable).map((leader): Entrant => ({ ...leader, origin: 'swarm' }));
  return {
    stage: 'heats',
    round: 0,
    budget,
    spent: 0,
    games: 0,
    pace: arena.judge.firstPace(arena.settings),
    ...(await lineUp(entrants, arena)),
    confirmation: NO_GAMES,
  };
}

async function playHeat(state: FinalsState, arena: Arena): Promise<FinalsState> {
  const survivors = state.field.slice(0, HEAT_SURVIVORS).map(({ weights }) => weights);
  return (await halve(state, arena, HEAT_SURVIVORS)) ?? startRefining(state, arena.settings, survivors);
}

async function openFinal(state: FinalsState, arena: Arena): Promise<FinalsState> {
  const { settings } = arena;
  const refined = refinedWeights(state, settings).map((weights): Entrant => ({ weights, origin: 'refined' }));
  const finalists = await lineUp([...refined, ...state.field.slice(0, FINALISTS)], arena, FINALISTS);
  return {
    ...state,
    ...finalists,
    stage: 'final',
    round: 0,
    refining: undefined,
    neededBudget: neededBudget(state, settings),
  };
}

async function refine(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return (await refineOnce(state, arena)) ?? openFinal(state, arena);
}

/** Refined weights are scored as the swarm would have scored them, outside the budget. */
async function crown(state: FinalsState, { settings, jobs }: Arena): Promise<FinalsState> {
  const [{ weights, origin, fitness }] = state.field;
  const winner = { weights, origin, fitness: fitness ?? (await measureFitness(jobs, settings, weights, 0)).fitness };
  return { ...state, stage: 'confirm', round: 0, winner };
}

async function playFinal(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return (await halve(state, arena, 1)) ?? crown(state, arena);
}

async function confirm(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return (await arena.judge.confirm(state, arena, state.field[0].weights)) ?? { ...state, stage: 'done' };
}

const STAGES = { heats: playHeat, refine, final: playFinal, confirm };

/** Plays one round. */
export async function advanceFinals(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return state.stage === 'done' ? state : STAGES[state.stage](state, arena);
}
