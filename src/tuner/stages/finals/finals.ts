// The stages of the finals: heats thin out the swarm's leaders, a cloud refines the survivors, the best of both
// race in the final, and the winner is measured once more on seeds that had no say.
import { formatWeights, type Weights } from '../../../ai/weights.js';
import { MIN_HEIGHT } from '../../../game/rules.js';
import { addTallies, lifeOf, NO_GAMES } from '../../measure/statistics.js';
import type { Contender, FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';
import type { Scored } from '../../run/state.js';
import { linesWithin, measureFitness, piecesFor } from '../fitness.js';
import { ownShare, playDrought, scoreOf } from './drought.js';
import { refinedWeights, refineOnce, startRefining } from './refine.js';
import { type Arena, chooseRung, ENOUGH_GAMES, planRound, playRound, spendable } from './rounds.js';

export const MOST_ENTRANTS = 128;
/** Of the swarm's cost. The rest covers scoring a refined winner as the swarm would have. */
export const DEFAULT_BUDGET_SHARE = 0.8;
const HEATS_SHARE = 0.1;
const HEAT_SURVIVORS = 6;
const FINALISTS_FROM_HEATS = 3;
const GAMES_IN_THE_FINAL = 400;
/** A first guess at the lines of a game on the lowest board. */
const FIRST_LADDER_LIFE = 300;

function distinct<T extends { weights: Weights }>(items: readonly T[]): T[] {
  const keys = items.map(({ weights }) => formatWeights(weights));
  return items.filter((_, index) => keys.indexOf(keys[index]) === index);
}

/** Takes the swarm's leaders, best first. */
export function startFinals(settings: Settings, leaders: readonly Scored[], swarmCost: number): FinalsState {
  const ladder = leaders[0].fitness >= settings.maxLines;
  const height = ladder ? MIN_HEIGHT : settings.rules.height;
  const life = ladder ? FIRST_LADDER_LIFE : leaders[0].fitness;
  const budget = settings.finalsBudget ?? Math.floor(DEFAULT_BUDGET_SHARE * swarmCost);
  const affordable = Math.floor((HEATS_SHARE * budget) / piecesFor(life, 1, { height }) / 4);
  const entrants = distinct(leaders.filter(({ fitness }) => !ladder || fitness >= settings.maxLines));
  const field = entrants
    .slice(0, Math.max(affordable, HEAT_SURVIVORS))
    .map((leader): Contender => ({ ...leader, origin: 'swarm', tally: NO_GAMES }));
  return {
    stage: 'heats',
    round: 0,
    budget,
    spent: 0,
    games: 0,
    ladder,
    height,
    life,
    field,
    racing: field.length,
    fieldHeight: height,
    confirmation: NO_GAMES,
  };
}

function halvingsLeft(racing: number, survivors: number): number {
  return Math.max(1, Math.ceil(Math.log2(racing / survivors)));
}

/** One round of successive halving. Undefined if it cannot be paid for. */
async function halve(
  state: FinalsState,
  arena: Arena,
  survivors: number,
  allowance: number,
): Promise<FinalsState | undefined> {
  const racers = state.field.slice(0, state.racing);
  const share = ownShare(state, allowance / halvingsLeft(state.racing, survivors));
  const round = planRound(
    state,
    arena.settings,
    racers.map(({ weights }) => weights),
    share,
  );
  if (!round) return undefined;
  const { next: played, tallies } = await playRound(state, arena, round);
  const { next, tallies: droughts } = await playDrought(played, arena, round, share);
  const ranked = racers
    .map((racer, index) => ({
      ...racer,
      tally: addTallies(racer.tally, tallies[index]),
      droughtTally: addTallies(racer.droughtTally ?? NO_GAMES, droughts[index]),
    }))
    .sort((a, b) => scoreOf(b.tally, b.droughtTally) - scoreOf(a.tally, a.droughtTally));
  const racing = Math.min(Math.max(Math.ceil(ranked.length / 2), survivors), ranked.length);
  const life = lifeOf(
    ranked
      .slice(0, racing)
      .map(({ tally }) => tally)
      .reduce(addTallies),
  );
  return { ...next, field: [...ranked, ...state.field.slice(state.racing)], racing, life };
}

async function playHeat(state: FinalsState, arena: Arena): Promise<FinalsState> {
  const next = await halve(state, arena, HEAT_SURVIVORS, HEATS_SHARE * state.budget - state.spent);
  if (next && next.racing > HEAT_SURVIVORS) return next;
  const { field, racing } = next ?? state;
  const survivors = field.slice(0, Math.min(racing, HEAT_SURVIVORS)).map(({ weights }) => weights);
  return startRefining(next ?? state, arena.settings, survivors);
}

function openFinal(from: FinalsState, settings: Settings): FinalsState {
  const state = chooseRung(from, settings, ownShare(from, spendable(from, settings)) / GAMES_IN_THE_FINAL);
  const refined = refinedWeights(state, settings).map(
    (weights): Contender => ({ weights, origin: 'refined', tally: NO_GAMES }),
  );
  const sameRace = state.fieldHeight === state.height && refined.length === 0;
  const seeded = state.field
    .slice(0, FINALISTS_FROM_HEATS)
    .map((one) => (sameRace ? one : { ...one, tally: NO_GAMES }));
  const field = distinct([...refined, ...seeded]);
  return {
    ...state,
    stage: 'final',
    round: 0,
    refining: undefined,
    field,
    racing: field.length,
    fieldHeight: state.height,
  };
}

async function refine(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return (await refineOnce(state, arena)) ?? openFinal(state, arena.settings);
}

async function playFinal(state: FinalsState, arena: Arena): Promise<FinalsState> {
  // Half of what is left stays in hand, as room for games that run long.
  const next = state.racing > 1 ? await halve(state, arena, 1, spendable(state, arena.settings) / 2) : undefined;
  if (next) return next;

  const { settings, games } = arena;
  const [winner] = state.field;
  const life = state.height === settings.rules.height ? state.life : settings.maxLines;
  const confirming = { ...state, stage: 'confirm' as const, round: 0, height: settings.rules.height, life };
  if (winner.fitness !== undefined) return { ...confirming, winner: { ...winner, fitness: winner.fitness } };
  const { fitness, tally } = await measureFitness(games, settings, winner.weights, 0);
  const spent = state.spent + piecesFor(tally.lines, tally.games, settings.rules);
  return { ...confirming, winner: { ...winner, fitness }, spent, games: state.games + tally.games };
}

/** Each round plays as many games as are sure to fit; what they leave over pays for the next. */
async function confirm(state: FinalsState, arena: Arena): Promise<FinalsState> {
  const { maxLines, rules } = arena.settings;
  const played = state.confirmation.games;
  const left = state.budget - state.spent;
  const longGame = piecesFor(Math.min(maxLines, 5 * state.life), 1, rules);
  const gamesEach = Math.min(Math.max(Math.floor(left / longGame), played === 0 ? 1 : 0), ENOUGH_GAMES - played);
  const cap = Math.min(maxLines, linesWithin(left / gamesEach, rules));
  if (!state.winner || gamesEach <= played / 20 || cap < 1) return { ...state, stage: 'done' };

  const { next, tallies } = await playRound(state, arena, {
    entrants: [state.winner.weights],
    gamesEach,
    height: rules.height,
    maxLines: cap,
  });
  const confirmation = addTallies(state.confirmation, tallies[0]);
  return { ...next, confirmation, life: lifeOf(confirmation) };
}

const STAGES = { heats: playHeat, refine, final: playFinal, confirm };

/** Plays one round. */
export async function advanceFinals(state: FinalsState, arena: Arena): Promise<FinalsState> {
  return state.stage === 'done' ? state : STAGES[state.stage](state, arena);
}
