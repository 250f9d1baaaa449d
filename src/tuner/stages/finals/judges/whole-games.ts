import type { Weights } from '../../../../ai/weights.js';
import { inParallel } from '../../../evaluators/evaluator.js';
import { piecesFor } from '../../../measure/pieces.js';
import { addGame, NO_GAMES } from '../../../measure/statistics.js';
import type { FinalsState } from '../../../run/finals.js';
import { playerIn } from '../../fitness.js';
import { type Arena, afterRound } from './judge.js';

/** They give an interval of ±2% or better. More would tell little more. */
const ENOUGH_GAMES = 10_000;

/** How many games of so many lines the pieces pay for: at least one, and no more than are of use. */
export function gamesWithin(pieces: number, lines: number, { settings }: Arena): number {
  return Math.min(Math.max(Math.floor(pieces / piecesFor(lines, 1, settings.rules)), 1), ENOUGH_GAMES);
}

/** The winner's whole games, on seeds that had no say. */
export async function confirmByGames(
  state: FinalsState,
  { settings, jobs }: Arena,
  weights: Weights,
  { games, maxLines }: { games: number; maxLines: number },
): Promise<FinalsState> {
  let confirmation = NO_GAMES;
  await inParallel(maxLines < 1 ? 0 : games, async (game) => {
    const seed = `${settings.seed}/confirm/game/${game}`;
    const answer = await jobs.play({ ...playerIn(settings, weights), maxLines, seed });
    confirmation = addGame(confirmation, answer, maxLines);
  });
  const pieces = piecesFor(confirmation.lines, confirmation.games, settings.rules);
  return { ...afterRound(state, confirmation.games, pieces), confirmation };
}
