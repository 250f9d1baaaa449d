import { paint } from '../../game/grid.js';
import type { GuidelineGame } from '../../game/guideline/game.js';
import { type ReplayedTurn, replay } from '../../game/guideline/record.js';
import { cellsOf, VISIBLE_HEIGHT } from '../../game/srs.js';
import { printable } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { fumenLinks, readSavedGame, type SavedGame } from '../../tuner/measure/guideline/saved-game.js';
import type { Arguments } from '../flags.js';
import { refuseFlags } from '../options.js';
import { commandLine, conclude, table } from '../output.js';
import { requireTerminal, Screen } from '../screen.js';
import { stopSignal } from '../signals.js';

const OWN_FLAGS = ['replay', 'watch', 'json'];
const TURN_MS = 250;
/** A piece may lock above the visible rows. */
const SHOWN_ROWS = VISIBLE_HEIGHT + 2;

function captionsOf({ players }: SavedGame, { game }: ReplayedTurn): string[] {
  const sides = game.sides.flatMap(({ attack, waiting, hold, queue }, player) => [
    '',
    printable(players[player].name),
    `Attack   ${attack}`,
    `Waiting  ${waiting.reduce((sum, lines) => sum + lines, 0)}`,
    `Hold     ${hold ?? '-'}`,
    `Next     ${queue.join('')}`,
  ]);
  return [`Turn     ${game.turns}`, ...sides];
}

async function animate(saved: SavedGame): Promise<void> {
  requireTerminal('without it, the fumen links show the game');
  const screen = new Screen(stopSignal());
  try {
    for (const turn of replay(saved)) {
      if (screen.playback.signal.aborted) return;
      const grids = turn.grids.map((grid, player) => {
        const move = turn.results[player]?.move;
        return (move ? paint(grid, cellsOf(move), move.piece) : grid).slice(0, SHOWN_ROWS);
      });
      await screen.showGrids(grids, captionsOf(saved, turn), TURN_MS);
    }
  } finally {
    screen.close();
  }
}

function describeEnd({ players }: SavedGame, { winner, lost, turns }: GuidelineGame): string {
  const solo = lost[0] ? 'game over' : 'survived';
  const ending = players.length === 1 ? solo : winner === null ? 'a draw' : `${printable(players[winner].name)} wins`;
  return `${ending}, after ${formatCount(turns)} turns`;
}

export async function runReplay(args: Arguments, path: string): Promise<void> {
  const foreign = Object.keys(args).filter((key) => !OWN_FLAGS.includes(key));
  refuseFlags(args, foreign, 'cannot change a saved game; leave it out');
  const saved = readSavedGame(path);
  if (args.watch) await animate(saved);

  const { game } = [...replay(saved)][saved.turns.length - 1];
  const links = fumenLinks(saved);
  const players = game.sides.map(({ pieces, lines, attack }, player) => ({
    ...saved.players[player],
    pieces,
    lines,
    attack,
    fumen: links[player],
  }));
  const rows = players.map(({ name, pieces, lines, attack, forfeit }) => [
    'Player',
    printable(`${name}: ${pieces} pieces, ${lines} lines, ${attack} attack${forfeit ? `. It ${forfeit}` : ''}`),
  ]);
  const text = [
    table([['Result', describeEnd(saved, game)], ...rows]),
    ...players.flatMap(({ name, fumen }) => ['', `${printable(name)}, in fumen:`, fumen]),
  ];
  const result = { winner: game.winner, turns: game.turns, players };
  conclude(args, result, text, commandLine('play', '--replay', path, '--watch'));
}
