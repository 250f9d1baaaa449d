import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import * as z from 'zod';
import { Autoplay, defaultMaxLines, type GameResult, type PlayOptions } from '../../ai/play/autoplay.js';
import { emptyBoard, type Placement, placedCells } from '../../game/board.js';
import { Game } from '../../game/game.js';
import type { Move } from '../../game/pieces.js';
import { describeRules, makeRules } from '../../game/rules.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { maxLinesSchema, ruleChoicesSchema, seedSchema } from '../../tuner/input/schemas.js';
import { isSavedGame } from '../../tuner/measure/guideline/saved-game.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { announceDefaultWeights } from '../default-weights.js';
import { describeWeights } from '../describe.js';
import type { Arguments } from '../flags.js';
import { playerFlags, readFlags } from '../options.js';
import { commandLine, conclude, table, warnIfSlow } from '../output.js';
import { moduleOf } from '../own-features.js';
import { ProgressDisplay } from '../progress.js';
import { requireTerminal, Screen } from '../screen.js';
import { stopSignal } from '../signals.js';
import type { WriteTrace } from '../trace.js';
import { withTrace } from '../trace.js';
import { dropWeightsOf, gameOf } from '../which-game.js';
import { playGuideline } from './play-guideline.js';
import { playNes } from './play-nes.js';
import { runReplay } from './replay.js';

const flagsSchema = ruleChoicesSchema.extend({
  seed: seedSchema.default(1),
  maxLines: maxLinesSchema.optional(),

  watch: z.boolean().optional(),
});

type GameSetup = Required<Pick<PlayOptions, 'weights' | 'rules' | 'seed' | 'maxLines'>> &
  Pick<PlayOptions, 'ownFeatures'>;

const PROGRESS_MS = 250;

function traceLine(placement: Placement, { hold }: Game): string {
  const { move, cleared } = placement;
  return `${JSON.stringify({ piece: move.orientation.piece, cells: placedCells(placement), cleared, hold })}\n`;
}

function captionsOf({ rules, lines, pieces, score, preview, hold }: Game): string[] {
  return [
    `Lines   ${formatCount(lines)}`,
    ...(rules.scoring ? [`Score   ${formatCount(score)}`] : []),
    `Pieces  ${formatCount(pieces)}`,
    `Next    ${preview ?? '-'}`,
    ...(hold ? [`Hold    ${hold}`] : []),
  ];
}

/** The kernel plays ahead a chunk at a time; a second game replays its moves for whoever wants to see them. */
async function play(
  setup: GameSetup,
  trace: WriteTrace | undefined,
  screen: Screen | undefined,
  signal: AbortSignal,
): Promise<GameResult & { seconds: number }> {
  const moves: Move[] = [];
  const game = new Autoplay({
    ...setup,
    onMove: trace || screen ? (move: Move): number => moves.push(move) : undefined,
  });
  const replay = new Game(setup.rules, setup.seed);
  const display = new ProgressDisplay();
  let milliseconds = 0;
  let nextReport = PROGRESS_MS;
  while (!game.over && !signal.aborted) {
    const started = performance.now();
    game.advance();
    milliseconds += performance.now() - started;

    let traced = '';
    for (const move of moves.splice(0)) {
      if (signal.aborted) break;
      const captions = screen && captionsOf(replay);
      const placement = replay.play(move);
      if (trace) traced += traceLine(placement, replay);
      if (captions) await screen?.show(placement, captions);
    }
    trace?.(traced);
    if (!screen && milliseconds > nextReport) {
      nextReport += PROGRESS_MS;
      const { lines, pieces } = game;
      display.update({
        title: 'play',
        fraction: lines / setup.maxLines,
        seconds: milliseconds / 1000,
        done: pieces,
        unit: 'pieces',
        details: [`${formatCount(lines)} lines`],
      });
    }
    await yieldToEventLoop();
  }
  display.close();
  const cutShort = screen && replay.pieces < game.pieces;
  return {
    ...(cutShort
      ? { lines: replay.lines, pieces: replay.pieces, capped: false, score: setup.rules.scoring && replay.score }
      : game.result),
    seconds: milliseconds / 1000,
  };
}

export default async function run(args: Arguments): Promise<void> {
  if (typeof args.replay === 'string') return runReplay(args, args.replay);
  const { weights: named, ...others } = args;
  if (typeof named === 'string' && isSavedGame(named)) return runReplay(others, named);
  const game = gameOf(args);
  if (game === 'guideline') return playGuideline(args);
  if (game === 'nes') return playNes(args);
  const { seed, maxLines: cap, watch, ...chosenRules } = readFlags(flagsSchema, args);
  const loaded = dropWeightsOf(args, 'the headless game').own;
  const { weights, rules: ownRules, source } = loaded;
  const rules = makeRules(chosenRules, ownRules);
  const maxLines = cap ?? defaultMaxLines(rules);
  if (watch) requireTerminal('use --trace to record the moves instead');

  const stop = stopSignal();
  const setup = { weights, ownFeatures: moduleOf(args)?.features, rules, seed, maxLines };
  const { signal, ...result } = await withTrace(args, async (trace) => {
    announceDefaultWeights(args, loaded);
    warnIfSlow();
    const screen = watch ? new Screen(stop, emptyBoard(rules.height)) : undefined;
    const signal = screen?.playback.signal ?? stop;
    return { ...(await play(setup, trace, screen, signal).finally(() => screen?.close())), signal };
  });
  const ending = result.capped ? 'reached the cap' : signal.aborted ? 'stopped' : 'game over';
  const rows = [
    ['Weights', describeWeights(weights, source)],
    ['Rules', `${describeRules(rules)}, seed ${seed}`],
    ['Lines', `${formatCount(result.lines)}: ${ending}`],
    ...(result.score === undefined ? [] : [['Score', formatCount(result.score)]]),
    ['Pieces', `${formatCount(result.pieces)} in ${formatDuration(result.seconds)}`],
  ];
  const next = commandLine(rules.scoring ? 'evaluate' : 'life', ...playerFlags(args));
  conclude(args, { ...result, interrupted: signal.aborted, weights, rules, seed, source }, [table(rows)], next);
}
