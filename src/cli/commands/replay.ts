import { describeEnd, replay } from '../../game/guideline/record.js';
import { describeRuleset } from '../../game/guideline/ruleset.js';
import { printable } from '../../tuner/input/names.js';
import { fumenLinks, readSavedGame } from '../../tuner/measure/guideline/saved-game.js';
import { animate } from '../animate.js';
import type { Arguments } from '../flags.js';
import { refuseFlags } from '../options.js';
import { commandLine, conclude, table } from '../output.js';
import { requireTerminal } from '../screen.js';
import { stopSignal } from '../signals.js';

const OWN_FLAGS = ['replay', 'watch', 'json'];

export async function runReplay(args: Arguments, path: string): Promise<void> {
  const foreign = Object.keys(args).filter((key) => !OWN_FLAGS.includes(key));
  refuseFlags(args, foreign, 'cannot change a saved game; leave it out');
  const saved = readSavedGame(path);
  if (args.watch) {
    requireTerminal('without it, the fumen links show the game');
    await animate(saved.players, replay(saved), stopSignal());
  }

  const { game } = [...replay(saved)][saved.turns.length - 1];
  const names = saved.players.map(({ name }) => name);
  const rules = printable(describeRuleset(game.rules));
  const links = fumenLinks(saved);
  const players = game.sides.map(({ pieces, lines, attack }, player) => ({
    ...saved.players[player],
    pieces,
    lines,
    attack,
    fumen: links[player].url,
    fumenFromTurn: links[player].firstTurn > 1 ? links[player].firstTurn : undefined,
  }));
  const rows = players.map(({ name, pieces, lines, attack, forfeit }) => [
    'Player',
    printable(`${name}: ${pieces} pieces, ${lines} lines, ${attack} attack${forfeit ? `. It ${forfeit}` : ''}`),
  ]);
  const text = [
    table([['Result', printable(describeEnd(names, game))], ['Rules', rules], ...rows]),
    ...players.flatMap(({ name, fumen, fumenFromTurn: first }) => [
      '',
      `${printable(name)}, in fumen${first ? `, from turn ${first}` : ''}:`,
      fumen,
    ]),
  ];
  const result = { rules, winner: game.winner, turns: game.turns, players };
  conclude(args, result, text, commandLine('play', '--replay', path, '--watch'));
}
