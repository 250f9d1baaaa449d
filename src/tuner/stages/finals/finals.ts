// The stages of the finals: heats thin out the swarm's leaders, an evolution strategy refines the survivors, the best
// of both race in the final, and the winner is measured once more on fresh seeds.
import { isEarlier } from '../../run/earlier-finals.js';
import { type Entrant, FINALS_FORMAT, type FinalsState } from '../../run/finals.js';
import { finalistWith } from '../../run/outcome.js';
import type { SwarmRun } from '../../run/state.js';
import { answerOf, STANDINGS_SHOWN } from '../../run/summary.js';
import type { Context } from '../context.js';
import { measureFitness } from '../fitness.js';
import { entrantsWithin, passBudget } from './budget.js';
import { confirmOnce, defendersOf, startsOf } from './confirm.js';
import { halve, lineUp, withoutDuplicates } from './race.js';
import { neededBudget, planRefining, refinedCandidates, refineOnce, startRefining } from './refine.js';
import { withFirstWinner, withoutOldTrials } from './winners.js';

/** These two are measured by bench/constants.js. */
const HEAT_SURVIVORS = 4;
const FINALISTS = 4;

export function newFinals({ settings, problem }: Context): FinalsState {
  return {
    format: FINALS_FORMAT,
    pass: { number: 0, spentBefore: 0, begun: false },
    stage: 'heats',
    round: 0,
    budget: 0,
    spent: 0,
    games: 0,
    calibration: problem.judge.firstCalibration,
    field: [],
    racing: 0,
    incumbent: startsOf(settings)[0],
    leaderboard: [],
    answer: 0,
  };
}

/** Finals of an earlier release leave only their answer. */
function upgraded(run: SwarmRun, context: Context): FinalsState {
  if (run.finals && !isEarlier(run.finals)) return run.finals;
  const answer = answerOf(run);
  const leaderboard = answer ? [{ ...answer, tally: context.problem.judge.emptyTally }] : [];
  return { ...newFinals(context), milestones: run.finals?.milestones, leaderboard };
}

/** Another pass, in which the answer so far is the incumbent. It has heats if the swarm goes on, or if nothing was refined. */
export function reopenFinals(run: SwarmRun, context: Context, swarmGoesOn: boolean): FinalsState {
  const state = upgraded(run, context);
  const answer: Entrant | undefined = state.leaderboard[state.answer] ?? state.incumbent;
  return {
    ...state,
    pass: { number: state.pass.number + 1, spentBefore: state.spent, begun: false },
    stage: swarmGoesOn || !state.refining?.generations ? 'heats' : 'refine',
    round: 0,
    ...lineUp([], context),
    incumbent: answer && { weights: answer.weights, origin: answer.origin, fitness: answer.fitness },
    leaderboard: state.leaderboard.filter(
      ({ confirmation }, place) => place >= state.answer && (place < state.answer + STANDINGS_SHOWN || confirmation),
    ),
    answer: 0,
  };
}

/** Takes the swarm's leaders, best first. */
export async function beginPass(
  from: FinalsState,
  leaders: readonly Entrant[],
  context: Context,
): Promise<FinalsState> {
  const { settings } = context;
  const state = { ...from, pass: { ...from.pass, begun: true } };
  if (state.stage === 'refine') return planRefining(state, context);
  const affordable = Math.max(entrantsWithin(passBudget(state), context.problem), 2 * HEAT_SURVIVORS);
  const entrants = [...defendersOf(state, settings), ...startsOf(settings), ...leaders.slice(0, affordable)];
  return {
    ...withFirstWinner(state, leaders, context),
    ...lineUp(await withoutDuplicates(entrants, context), context),
  };
}

async function playHeat(state: FinalsState, context: Context): Promise<FinalsState> {
  const next = await halve(state, context, HEAT_SURVIVORS);
  if (next) return next;
  // The refining of an earlier pass goes on, unless the heats have beaten what it found.
  const stillLeads = state.leaderboard[state.answer] === finalistWith(state, state.incumbent?.weights);
  if (state.refining?.generations && stillLeads) return planRefining(state, context);
  return startRefining(state, context, state.field.slice(0, HEAT_SURVIVORS));
}

async function openFinal(state: FinalsState, context: Context): Promise<FinalsState> {
  const defenders = defendersOf(state, context.settings);
  const refined = refinedCandidates(state, context).map((weights): Entrant => ({ weights, origin: 'refined' }));
  const entrants = await withoutDuplicates([...defenders, ...refined, ...state.field.slice(0, FINALISTS)], context);
  const challengers = entrants.filter((entrant) => !defenders.includes(entrant)).slice(0, FINALISTS);
  return { ...withoutOldTrials(state, context), ...lineUp(challengers, context), stage: 'final', round: 0 };
}

async function refine(state: FinalsState, context: Context): Promise<FinalsState> {
  return (await refineOnce(state, context)) ?? openFinal(state, context);
}

async function playFinal(state: FinalsState, context: Context): Promise<FinalsState> {
  return (await halve(state, context, 1)) ?? { ...state, stage: 'confirm', round: 0 };
}

/** An answer that the swarm never scored is scored by its measure, outside the budget. A time limit leaves no room for that. */
async function finish(state: FinalsState, context: Context): Promise<FinalsState> {
  const answer = state.leaderboard[state.answer];
  if (!answer || answer.fitness !== undefined || context.settings.maxTime) return { ...state, stage: 'done' };
  const { fitness } = await measureFitness(context, answer.weights, 0);
  return { ...state, stage: 'done', leaderboard: state.leaderboard.with(state.answer, { ...answer, fitness }) };
}

async function confirm(state: FinalsState, context: Context): Promise<FinalsState> {
  return (await confirmOnce(state, context)) ?? finish(state, context);
}

const STAGES = { heats: playHeat, refine, final: playFinal, confirm };

/** Plays one round. */
export async function advanceFinals(state: FinalsState, context: Context): Promise<FinalsState> {
  if (state.stage === 'done') return state;
  const next = await STAGES[state.stage](state, context);
  return state.stage === 'heats' || state.stage === 'refine'
    ? { ...next, neededBudget: neededBudget(next, context) }
    : next;
}
