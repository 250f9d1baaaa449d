// The stages of the finals, which all go by life: heats thin out the swarm's leaders, a cloud refines the survivors,
// the best of both race in the final, and the winner is measured once more on seeds that had no say.
import { FIRST_GUIDE, FIRST_LIFE } from '../../measure/guide.js';
import { NO_CLIMBS } from '../../measure/life-statistics.js';
import { NO_GAMES } from '../../measure/statistics.js';
import type { Entrant, FinalsState } from '../../run/finals.js';
import type { Scored } from '../../run/state.js';
import { measureFitness } from '../fitness.js';
import { PARTS } from './budget.js';
import { confirmOnce } from './confirm.js';
import { halve, lineUp } from './race.js';
import { neededBudget, refinedWeights, refineOnce, startRefining } from './refine.js';
import type { Arena } from './rounds.js';

export const MOST_ENTRANTS = 128;
const HEAT_SURVIVORS = 4;
const FINALISTS = 4;
/** What the heats need for each entrant. */
const PIECES_AN_ENTRANT = 150_000;
/** For each unit of effort, until a round has measured it. */
const FIRST_COST = 1500;

/** Takes the swarm's leaders, best first. */
export function startFinals(leaders: readonly Scored[], budget: number): FinalsState {
  const affordable = Math.max(Math.floor((PARTS.heats.share * budget) / PIECES_AN_ENTRANT), 2 * HEAT_SURVIVORS);
  return {
    stage: 'heats',
    round: 0,
    budget,
    spent: 0,
    games: 0,
    guide: FIRST_GUIDE,
    // A low cap says nothing of the life, so the first round always splits.
    pace: { life: FIRST_LIFE, cost: FIRST_COST },
    ...lineUp(leaders.slice(0, affordable).map((leader) => ({ ...leader, origin: 'swarm' }))),
    confirmation: NO_GAMES,
    life: NO_CLIMBS,
  };
}

async function playHeat(state: FinalsState, arena: Arena): Promise<FinalsState> {
  const survivors = state.field.slice(0, HEAT_SURVIVORS).map(({ weights }) => weights);
  return (await halve(state, arena, HEAT_SURVIVORS)) ?? startRefining(state, arena.settings, survivors);
}

function openFinal(state: FinalsState, { settings }: Arena): FinalsState {
  const refined = refinedWeights(state, settings).map((weights): Entrant => ({ weights, origin: 'refined' }));
  const finalists = lineUp([...refined, ...state.field.slice(0, FINALISTS - refined.length)]);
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
  return (await confirmOnce(state, arena, state.field[0].weights)) ?? { ...state, stage: 'done' };
}

const STAGES = { heats: playHeat, refine, final: playFinal, confirm };

/** Plays one round. */
export async function advanceFinals(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return state.stage === 'done' ? state : STAGES[state.stage](state, arena);
}
