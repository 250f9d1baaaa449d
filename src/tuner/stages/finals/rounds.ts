// How a round of the finals spends its allowance without ever overdrawing the budget.
import type { Weights } from '../../../ai/weights.js';
import { MIN_HEIGHT, type Randomizer } from '../../../game/rules.js';
import { inParallel } from '../../evaluators/evaluator.js';
import { LIMITS } from '../../input/limits.js';
import { addGame, addTallies, NO_GAMES, type Tally } from '../../measure/statistics.js';
import type { FinalsState } from '../../run/finals.js';
import type { Settings } from '../../run/settings.js';
import type { CachedGames } from '../cached-games.js';
import { linesWithin, piecesFor } from '../fitness.js';

export interface Arena {
  readonly settings: Settings;
  readonly games: CachedGames;
}

export interface Round {
  readonly entrants: readonly Weights[];
  readonly gamesEach: number;
  readonly height: number;
  readonly maxLines: number;
  /** For each entrant, which set of games it plays. By default all play the same. */
  readonly seedSets?: readonly number[];
  /** By default the run's own. */
  readonly randomizer?: Randomizer;
}

/** An interval of ±2%. More games for one set of weights would tell little more. */
export const ENOUGH_GAMES = 10_000;
/** Games may last longer than planned. A round is cut off at this many times its allowance. */
const OVERRUN = 6;
/** A game shorter than this tells nothing. */
const FEWEST_LINES = 10;
/** A guess at how many times longer one more row makes a game. */
const LIFE_PER_ROW = 4;

export function gameCost({ life, height, ladder }: FinalsState, { maxLines }: Settings): number {
  return piecesFor(ladder ? life : Math.min(life, maxLines), 1, { height });
}

/**
 * A higher board is more like the real one, and a lower one ends more games for the same pieces. Climbs a row if
 * a game there costs no more than `piecesPerGame`, and steps down while one here costs over twice that.
 */
export function chooseRung(state: FinalsState, settings: Settings, piecesPerGame: number): FinalsState {
  if (!state.ladder) return state;
  const rung = (rows: number): FinalsState => ({
    ...state,
    height: state.height + rows,
    life: state.life * LIFE_PER_ROW ** rows,
  });
  if (state.height < settings.rules.height && gameCost(rung(1), settings) <= piecesPerGame) return rung(1);
  return state.height > MIN_HEIGHT && gameCost(state, settings) > 2 * piecesPerGame
    ? chooseRung(rung(-1), settings, piecesPerGame)
    : state;
}

/** What is kept back for confirming the winner. */
function confirmationReserve(state: FinalsState, settings: Settings): number {
  const cost = state.ladder ? piecesFor(settings.maxLines, 1, settings.rules) : gameCost(state, settings);
  return Math.min(0.15 * state.budget, ENOUGH_GAMES * cost);
}

export function spendable(state: FinalsState, settings: Settings): number {
  return state.budget - state.spent - confirmationReserve(state, settings);
}

/** Undefined if the budget cannot pay for a round worth playing. */
export function planRound(
  state: FinalsState,
  settings: Settings,
  entrants: readonly Weights[],
  allowance: number,
): Round | undefined {
  const affordable = Math.floor(allowance / entrants.length / gameCost(state, settings));
  const gamesEach = Math.min(Math.max(affordable, 1), ENOUGH_GAMES / 2);
  const worstCase = Math.min(OVERRUN * allowance, spendable(state, settings));
  const cap = linesWithin(worstCase / (entrants.length * gamesEach), state);
  if (cap < FEWEST_LINES) return undefined;
  return {
    entrants,
    gamesEach,
    height: state.height,
    maxLines: Math.min(cap, state.ladder ? LIMITS.maxLines : settings.maxLines),
  };
}

/** No other round and no swarm has seen these seeds. Returns the state one round on. */
export async function playRound(
  state: FinalsState,
  { settings, games }: Arena,
  round: Round,
): Promise<{ next: FinalsState; tallies: Tally[] }> {
  const { entrants, gamesEach, height, maxLines, seedSets, randomizer = settings.rules.randomizer } = round;
  const rules = { ...settings.rules, height, randomizer };
  const tallies = entrants.map(() => NO_GAMES);
  await inParallel(entrants.length * gamesEach, async (index) => {
    const entrant = Math.floor(index / gamesEach);
    const seed = `${settings.seed}/${state.stage}/${state.round}/${seedSets?.[entrant] ?? 0}/${index % gamesEach}`;
    const answer = await games.play({ weights: entrants[entrant], rules, seed, maxLines });
    tallies[entrant] = addGame(tallies[entrant], answer);
  });
  const total = tallies.reduce(addTallies);
  const spent = state.spent + piecesFor(total.lines, total.games, rules);
  return { next: { ...state, round: state.round + 1, games: state.games + total.games, spent }, tallies };
}
