import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import * as z from 'zod';
import { resultOfNesGame } from '../../ai/nes/game.js';
import { nesMove } from '../../ai/nes/move.js';
import type { NesPlayer } from '../../ai/nes/search.js';
import type { Input } from '../../game/nes/falling.js';
import { NesGame } from '../../game/nes/game.js';
import type { NesMove } from '../../game/nes/moves.js';
import { cellsAt } from '../../game/nes/shapes.js';
import { counted, formatCount } from '../../tuner/input/numbers.js';
import { seedSchema } from '../../tuner/input/schemas.js';
import { measuringSeed } from '../../tuner/measure/whole-games.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { NesScreen } from '../animate-nes.js';
import { describeWeights } from '../describe.js';
import type { Arguments } from '../flags.js';
import { describeNesSetup, nesCommand, nesPlayersOf } from '../nes.js';
import { readFlags } from '../options.js';
import { conclude, table, warnIfSlow } from '../output.js';
import { requireTerminal } from '../screen.js';
import { stopSignal } from '../signals.js';
import { type WriteTrace, withTrace } from '../trace.js';

const flagsSchema = z.object({ seed: seedSchema.default(1), watch: z.boolean().optional() });

function buttonsOf({ frame, shift, spin }: Input): { frame: number; buttons: string[] } {
  return { frame, buttons: [['left', '', 'right'][shift + 1], ['B', '', 'A'][spin + 1]].filter(Boolean) };
}

/** Plays the move, and gives its line of the trace. */
function playTraced(game: NesGame, move: NesMove): string {
  const { piece, next, level } = game;
  const cleared = game.play(move);
  const [inputs, cells] = [move.inputs.map(buttonsOf), cellsAt(piece, move)];
  return `${JSON.stringify({ piece, next, level, inputs, cells, tuck: move.tuck, cleared, score: game.score })}\n`;
}

async function play(
  player: NesPlayer,
  game: NesGame,
  trace: WriteTrace | undefined,
  screen: NesScreen | undefined,
): Promise<void> {
  const signal = screen?.signal ?? stopSignal();
  while (!game.over && !signal.aborted) {
    const move = nesMove(player, game);
    await (screen ? screen.show(game, move) : yieldToEventLoop());
    const line = playTraced(game, move);
    trace?.(line);
  }
}

/** Plays one game: the first that `evaluate` plays with this seed. */
export async function playNes(args: Arguments): Promise<void> {
  const { seed, watch } = readFlags(flagsSchema, args);
  if (watch) requireTerminal('use --trace to record the moves instead');
  const { players, rules } = nesPlayersOf(args, ['watch', 'trace', 'force']);
  const [{ weights, plies, source }] = players;
  const [game, began] = [new NesGame(rules, measuringSeed(seed, 0)), performance.now()];
  warnIfSlow();
  await withTrace(args, (trace) => {
    const screen = watch ? new NesScreen(stopSignal()) : undefined;
    return play(players[0], game, trace, screen).finally(() => screen?.close());
  });

  const seconds = (performance.now() - began) / 1000;
  const ending = game.capped ? 'reached the cap' : game.over ? 'game over' : 'stopped';
  const rows = [
    ['Weights', describeWeights(weights, source)],
    ['Rules', `${describeNesSetup(rules, plies)}, seed ${seed}`],
    ['Lines', `${formatCount(game.lines)}, to level ${game.level}: ${ending}`],
    ['Score', `${formatCount(game.score)}, with ${counted(game.clears[3], 'tetris', 'tetrises')}`],
    ['Pieces', `${formatCount(game.pieces)} in ${formatDuration(seconds)}`],
  ];
  const result = { game: 'nes', ...resultOfNesGame(game), level: game.level, seconds, interrupted: !game.over };
  conclude(args, { ...result, weights, rules, plies, seed, source }, [table(rows)], nesCommand(args, 'evaluate'));
}
