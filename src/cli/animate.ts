// Shows a guideline game in the terminal.
import { paint } from '../game/grid.js';
import { callsFor } from '../game/guideline/calls.js';
import type { PlayedTurn } from '../game/guideline/record.js';
import { cellsOf, VISIBLE_HEIGHT } from '../game/srs.js';
import { printable } from '../tuner/input/names.js';
import { Screen } from './screen.js';

const TURN_MS = 250;
/** A piece may lock above the visible rows. */
const SHOWN_ROWS = VISIBLE_HEIGHT + 2;

function captionsOf(players: readonly { readonly name: string }[], { game, results }: PlayedTurn): string[] {
  const sides = game.sides.flatMap((side, player) => [
    '',
    printable(players[player].name),
    `Attack   ${side.attack}  ${results[player] ? callsFor(results[player]).join(', ') : ''}`,
    `Waiting  ${side.incoming}`,
    `Hold     ${side.hold ?? '-'}`,
    `Next     ${side.queue.join('')}`,
  ]);
  return [`Turn     ${game.turns}`, ...sides];
}

/** Until the turns run out, or the viewer leaves. */
export async function animate(
  players: readonly { readonly name: string }[],
  turns: Iterable<PlayedTurn>,
  signal: AbortSignal,
): Promise<void> {
  const screen = new Screen(signal);
  try {
    for (const turn of turns) {
      const grids = turn.grids.map((grid, player) => {
        const move = turn.results[player]?.move;
        return (move ? paint(grid, cellsOf(move), move.piece) : grid).slice(0, SHOWN_ROWS);
      });
      await screen.showGrids(grids, captionsOf(players, turn), TURN_MS);
      if (screen.playback.signal.aborted) return;
    }
  } finally {
    screen.close();
  }
}
