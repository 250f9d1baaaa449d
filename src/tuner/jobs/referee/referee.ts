// Plays one game between seats, and holds them to the rules.

import { GuidelineGame } from '../../../game/guideline/game.js';
import type { GuidelineMove } from '../../../game/guideline/moves.js';
import { formatMove } from '../../../game/guideline/record.js';
import { workClock } from '../../input/clock.js';
import { withoutEchoedSecrets } from '../../input/secrets.js';
import { Forfeit } from './bot-process.js';
import type { Seat } from './seats.js';
import type { GameReport, GameTask } from './tasks.js';
import { isBot } from './tasks.js';

/** The players think one after the other, so that a game needs one core. Undefined if it was cancelled. */
export async function referee(
  task: GameTask,
  seats: readonly Seat[],
  isCancelled: () => boolean,
): Promise<GameReport | undefined> {
  const game = new GuidelineGame(task);
  const turns: (string | null)[][] = [];
  const times = [{ ...task, think: task.thinkFirst ?? task.think }, task];
  const milliseconds = seats.map(() => 0);
  const forfeits: (string | undefined)[] = [];
  const noteForfeit = (player: number, error: unknown): undefined => {
    if (!(error instanceof Forfeit)) throw error;
    const spec = task.players[player];
    forfeits[player] = isBot(spec)
      ? withoutEchoedSecrets(error.message, spec.command, Buffer.from(spec.config?.content ?? []).toString())
      : error.message;
  };

  await Promise.all(seats.map((seat, player) => seat.begin(task).catch((error) => noteForfeit(player, error))));
  const neverStarted = seats.map((_, player) => forfeits[player] !== undefined);
  while (!game.over) {
    if (isCancelled()) return undefined;
    const moves: (GuidelineMove | undefined)[] = seats.map(() => undefined);
    for (const [player, side] of game.sides.entries()) {
      if (neverStarted[player] || !side.hasMove) continue;
      const began = workClock();
      moves[player] = await seats[player].choose(side, times[player]).catch((error) => noteForfeit(player, error));
      if (moves[player]) milliseconds[player] += 1000 * (workClock() - began);
    }
    for (const [player, result] of game.step(moves).entries()) if (result) seats[player].observe(result);
    if (task.keepsMoves) turns.push(moves.map((move) => (move ? formatMove(move) : null)));
  }
  const players = game.sides.map(({ pieces, attack }, player) => ({
    pieces,
    attack,
    milliseconds: milliseconds[player],
    lost: game.lost[player],
    forfeit: forfeits[player],
    neverStarted: neverStarted[player],
    remarks: [...seats[player].remarks],
  }));
  return { players, winner: game.winner, turns };
}
