import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import * as z from 'zod';
import { guidelineMove } from '../../ai/play/guideline-move.js';
import { createGame } from '../../game/guideline/frame-game.js';
import { type PlayedTurn, playOut } from '../../game/guideline/record.js';
import { describeRuleset } from '../../game/guideline/ruleset.js';
import { cellsOf } from '../../game/srs.js';
import { counted, formatCount } from '../../tuner/input/numbers.js';
import { rulesetOf, rulesetOptionsSchema } from '../../tuner/input/rulesets.js';
import { searchWidthSchema, seedSchema, soloSchema } from '../../tuner/input/schemas.js';
import { DEFAULT_PIECES, soloSeed } from '../../tuner/measure/guideline/attack.js';
import { refuseOptionsOfOtherGames } from '../../tuner/problems/games.js';
import { IDLE } from '../../tuner/run/idle-options.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { presetFor } from '../../tuner/weights/default-presets.js';
import { beamPlayerOf } from '../../tuner/weights/players.js';
import { animate } from '../animate.js';
import { announceDefaultWeights } from '../default-weights.js';
import { describeWeights } from '../describe.js';
import type { Arguments } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { playerFlags, readFlags } from '../options.js';
import { commandLine, conclude, table, warnIfSlow } from '../output.js';
import { moduleOf } from '../own-features.js';
import { requireTerminal } from '../screen.js';
import { stopSignal } from '../signals.js';
import type { WriteTrace } from '../trace.js';
import { withTrace } from '../trace.js';
import { guidelineWeightsOf } from '../which-game.js';

const flagsSchema = soloSchema
  .extend({ ...rulesetOptionsSchema.shape, seed: seedSchema, searchWidth: searchWidthSchema, watch: z.boolean() })
  .partial();

function* traced(turns: Iterable<PlayedTurn>, write: WriteTrace): Generator<PlayedTurn> {
  for (const turn of turns) {
    const [[result], [{ hold }]] = [turn.results, turn.game.sides];
    if (result) {
      const { move, cleared, holes } = result;
      const line = { piece: move.piece, cells: cellsOf(move), spin: move.spin, cleared, hold, garbage: holes };
      write(`${JSON.stringify(line)}\n`);
    }
    yield turn;
  }
}

async function playUnseen(turns: Iterable<PlayedTurn>, signal: AbortSignal): Promise<void> {
  for (const _ of turns) {
    await yieldToEventLoop();
    if (signal.aborted) return;
  }
}

/** One solo game: the first that `evaluate` plays with this seed. */
export async function playGuideline(args: Arguments): Promise<void> {
  refuseOptionsOfOtherGames(args, 'guideline');
  const {
    seed = 1,
    garbage = 0,
    maxPieces = DEFAULT_PIECES,
    searchWidth,
    watch,
    ...named
  } = readFlags(flagsSchema, args);
  const ruleset = rulesetOf(named);
  const loaded = guidelineWeightsOf(args, presetFor(ruleset));
  const { weights, rules, source } = loaded;
  const beam = loaded.game && beamPlayerOf(loaded, searchWidth);
  if (!beam) noteIfGiven(args, ['searchWidth'], IDLE.searchWidth);
  if (watch) requireTerminal('use --trace to record the moves instead');
  announceDefaultWeights(args, loaded);
  warnIfSlow();

  const player = beam ?? { weights, rules, ownFeatures: moduleOf(args)?.features };
  const game = createGame({ seeds: [soloSeed(seed, 0)], garbage, maxTurns: maxPieces, rules: ruleset });
  const [[side], began] = [game.sides, performance.now()];
  const played = playOut(game, () => (game.over ? undefined : [guidelineMove(player, side)]));
  await withTrace(args, (trace) => {
    const turns = trace ? traced(played, trace) : played;
    return watch ? animate([{ name: source }], turns, stopSignal()) : playUnseen(turns, stopSignal());
  });

  const { pieces, lines, attack } = side;
  const [[lost], seconds, attackPerPiece] = [game.lost, (performance.now() - began) / 1000, attack / (pieces || 1)];
  const width = beam ? `, search width ${formatCount(beam.searchWidth)}` : '';
  const ending = lost ? 'game over' : game.over ? 'reached the cap' : 'stopped';
  const rows = [
    ['Weights', describeWeights(weights, source)],
    ['Rules', `${describeRuleset(game.rules)}, solo, garbage of ${garbage} lines a piece${width}, seed ${seed}`],
    ['Attack', `${formatCount(attack)}: ${attackPerPiece.toFixed(3)} a piece, from ${counted(lines, 'line')}`],
    ['Pieces', `${formatCount(pieces)} in ${formatDuration(seconds)}: ${ending}`],
  ];
  const result = {
    game: 'guideline',
    rules: describeRuleset(game.rules),
    pieces,
    lines,
    attack,
    attackPerPiece,
    lost,
    seconds,
    interrupted: !game.over,
  };
  const next = commandLine(
    'evaluate',
    '--game',
    'guideline',
    ...playerFlags(args, 'rules', 'pace', 'garbage', 'searchWidth'),
  );
  conclude(args, { ...result, weights, searchWidth: beam?.searchWidth, garbage, seed, source }, [table(rows)], next);
}
