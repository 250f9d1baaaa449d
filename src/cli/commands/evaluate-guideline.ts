import { existsSync } from 'node:fs';
import { measureAttack } from '../../tuner/guideline.js';
import { DEFAULT_WEIGHTS_FILE } from '../../tuner/input/files.js';
import { printable } from '../../tuner/input/names.js';
import { counted, formatCount, formatValue } from '../../tuner/input/numbers.js';
import { rulesetOf } from '../../tuner/input/rulesets.js';
import { BOT_PREFIX } from '../../tuner/jobs/referee/tasks.js';
import { type AttackFigures, type AttackMeasurement, attackSchema } from '../../tuner/measure/guideline/attack.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { describeVerdict } from '../../tuner/stats/wording.js';
import { presetFor } from '../../tuner/weights/default-presets.js';
import type { Arguments } from '../flags.js';
import { guidelineEnvironment, noteIdleForPlayers, replayStep } from '../guideline.js';
import { flagsGiven, readFlags, refuseFlags, text } from '../options.js';
import { commandLine, conclude, table } from '../output.js';
import { ProgressDisplay } from '../progress.js';

const SHARED_FLAGS = ['game', 'bot', 'weights', 'maximize', 'featureModule', 'db', 'redis', 'json'];

function rowsOf(label: string, figures: AttackFigures, games: number): string[][] {
  const { name, attackPerPiece, attackInterval, deaths, forfeits, pieces, msPerMove } = figures;
  const interval = attackInterval
    ? `95% interval ${attackInterval.map((end) => end.toFixed(3)).join(' to ')}`
    : 'one game';
  const byForfeit = forfeits > 0 ? `, ${formatCount(forfeits)} by forfeit` : '';
  return [
    [label, printable(name)],
    ['Attack', `${attackPerPiece.toFixed(3)} a piece (${interval})`],
    ['Deaths', `${formatCount(deaths)} in ${counted(games, 'game')}${byForfeit}`],
    ['Pieces', `${formatCount(pieces)}, at ${formatValue(Number(msPerMove.toPrecision(2)))} ms a move`],
  ];
}

function describe(result: AttackMeasurement): string {
  const { games, maxPieces, garbage, against, comparison, seconds, interrupted } = result;
  return table([
    ['Rules', `${result.rules}, solo, ${formatCount(maxPieces)} pieces a game, garbage of ${garbage} lines a piece`],
    ...rowsOf('Player', result, games),
    ...(against ? rowsOf('Against', against, games) : []),
    ...(comparison ? [['Verdict', describeVerdict(comparison, { other: 'the other' })]] : []),
    ['Time', `${formatDuration(seconds)}${interrupted ? ', and then stopped' : ''}`],
  ]);
}

export async function runOnGuideline(args: Arguments): Promise<void> {
  const foreign = Object.keys(args).filter((key) => !(key in attackSchema.shape) && !SHARED_FLAGS.includes(key));
  refuseFlags(args, foreign, 'means nothing in the guideline game; leave it out');
  if (args.bot !== undefined)
    refuseFlags(args, ['weights'], 'and --bot each name the player; give the other with --against');
  const player = args.bot === undefined ? text(args.weights) : BOT_PREFIX + args.bot;
  const options = readFlags(attackSchema, args, { player });
  const display = new ProgressDisplay();
  noteIdleForPlayers(args, options.against === undefined ? [player] : [player, options.against]);
  const result = await measureAttack(options, {
    ...guidelineEnvironment(args, display),
    onProgress: ({ games, planned, pieces, seconds, attackPerPiece }) => {
      const details = [
        `${formatCount(games)} of ${formatCount(planned)} games · ${attackPerPiece.toFixed(3)} attack a piece`,
      ];
      display.update({ title: 'evaluate', fraction: games / planned, done: pieces, unit: 'pieces', seconds, details });
    },
  }).finally(() => display.close());

  const preset = presetFor(rulesetOf(options));
  const players = [
    player ?? (existsSync(DEFAULT_WEIGHTS_FILE) ? DEFAULT_WEIGHTS_FILE : preset),
    options.against ?? preset,
  ];
  const duel = commandLine(
    'match',
    ...players,
    ...flagsGiven(args, 'rules', 'pace', 'think', 'timeout', 'searchWidth', 'maximize', 'featureModule', 'db'),
  );
  conclude(args, result, [describe(result)], args.save !== undefined && result.games > 0 ? replayStep(args) : duel);
}
