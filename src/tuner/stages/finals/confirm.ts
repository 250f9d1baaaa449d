// Measures the winner on seeds that had no say: first by whole games, then by climbs.

import type { Weights } from '../../../ai/weights.js';
import { inParallel } from '../../evaluators/evaluator.js';
import { effortFor } from '../../measure/guide.js';
import { addClimb, estimateLife, precisionOf } from '../../measure/life-statistics.js';
import { addGame, NO_GAMES } from '../../measure/statistics.js';
import type { FinalsState } from '../../run/finals.js';
import { linesWithin, piecesFor, playerIn } from '../fitness.js';
import { LEAST_EFFORT, leftInStage } from './budget.js';
import { type Arena, playRound } from './rounds.js';

/** Of what is left, the most that whole games can take. */
const GAMES_SHARE = 0.15;
/** Whole games are cut off at this many lives, which few reach. */
const LIVES = 3;
/** Each gives an interval of ±2%. More would tell little more. */
const ENOUGH = { games: 10_000, precision: 0.02 };
/** A short budget lowers the effort rather than the number of climbs, which the interval needs. */
const CLIMBS = 64;

async function playGames(state: FinalsState, { settings, jobs }: Arena, weights: Weights): Promise<FinalsState> {
  const { rules, seed } = settings;
  const allowance = GAMES_SHARE * leftInStage(state);
  const longGame = piecesFor(Math.min(settings.maxLines, LIVES * state.pace.life), 1, rules);
  const games = Math.min(Math.max(Math.floor(allowance / longGame), 1), ENOUGH.games);
  const maxLines = Math.min(settings.maxLines, linesWithin(allowance / games, rules));
  let confirmation = NO_GAMES;
  await inParallel(maxLines < 1 ? 0 : games, async (game) => {
    const answer = await jobs.play({ ...playerIn(settings, weights), maxLines, seed: `${seed}/confirm/game/${game}` });
    confirmation = addGame(confirmation, answer);
  });
  const spent = state.spent + piecesFor(confirmation.lines, confirmation.games, rules);
  return { ...state, round: state.round + 1, confirmation, spent, games: state.games + confirmation.games };
}

/** Undefined when the life is known well enough, or the budget has run out. */
export async function confirmOnce(
  state: FinalsState,
  arena: Arena,
  weights: Weights,
): Promise<FinalsState | undefined> {
  if (state.round === 0) return playGames(state, arena, weights);
  const { life, pace } = state;
  const affordable = leftInStage(state) / pace.cost;
  const effort = Math.max(
    Math.min(Math.floor(affordable / Math.max(CLIMBS - life.climbs, 1)), effortFor(pace.life)),
    LEAST_EFFORT,
  );
  // Half of what is left stays in hand, as room for climbs that run long.
  const climbsEach = Math.min(Math.floor(affordable / effort / 2), CLIMBS);
  if (climbsEach < 2 || (life.climbs >= CLIMBS && precisionOf(estimateLife(life)) <= ENOUGH.precision))
    return undefined;
  const { next, climbs } = await playRound(state, arena, [weights], { effort, climbsEach });
  return { ...next, life: climbs[0].reduce(addClimb, life) };
}
