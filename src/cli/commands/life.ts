import { setTimeout as sleep } from 'node:timers/promises';
import { type Death, replayDeath } from '../../ai/life/death.js';
import type { Player } from '../../ai/search/player.js';
import { parseBoard } from '../../game/board.js';
import { describeRules, makeRules } from '../../game/rules.js';
import { formatCount, parseMaxTime } from '../../tuner/input/numbers.js';
import type { LifeMeasurement, LifeProgress } from '../../tuner/measure/life.js';
import { DEFAULT_PRECISION, lifeSchema, measureLife } from '../../tuner/measure/life.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { describeLife, describeVerdict, figureIn } from '../../tuner/stats/wording.js';
import { announceDefaultWeights } from '../default-weights.js';
import { describeEarlyStop, describeWeights, figureRows } from '../describe.js';
import type { Arguments } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { evaluatorOptionsOf, playerFlags, readFlags } from '../options.js';
import { commandLine, conclude, table, warnIfSlow } from '../output.js';
import { moduleOf } from '../own-features.js';
import { ProgressDisplay, type ProgressReport } from '../progress.js';
import { requireTerminal, Screen } from '../screen.js';
import { stopSignal } from '../signals.js';
import { dropWeightsOf } from '../which-game.js';

const LAST_LOOK_MS = 1500;

function reportOf({ life, against, pieces, ...work }: LifeProgress): ProgressReport {
  const lives = against ? [life, against] : [life];
  const details = lives.map((one) => (one.climbs > 0 ? describeLife(one) : 'no estimate yet'));
  return { title: 'life', ...work, done: pieces, unit: 'pieces', fraction: work.fraction || null, details };
}

function describe(result: LifeMeasurement, sources: readonly string[], precision: number): string[] {
  const { against, comparison, death, stopReason } = result;
  const replications = result.climbs + (against?.climbs ?? 0);
  const rows = [
    ['Weights', describeWeights(result.weights, sources[0])],
    ['Rules', describeRules(result.rules)],
    ...figureRows('Life', figureIn(result), 'lines'),
    ...(against && comparison
      ? [
          ['Against', describeWeights(against.weights, sources[1])],
          ...figureRows('Its life', figureIn(against), 'lines'),
          ['Verdict', describeVerdict(comparison, { timesAs: 'times as long as', other: 'the others' })],
        ]
      : []),
    [
      'Work',
      `${formatCount(replications)} replications, ${formatCount(result.pieces)} pieces in ${formatDuration(result.seconds)}`,
    ],
  ];
  return [
    ...(death ? [...describeDeath(death, result.rules.preview), ''] : []),
    table(rows),
    ...(stopReason === 'precision' ? [] : ['', describeEarlyStop(result, precision)]),
  ];
}

function describeDeath({ board, pieces, hold, lastBoard }: Death, preview: number): string[] {
  const fatal = pieces.length - 1 - preview;
  return [
    `A typical death: ${formatCount(fatal)} pieces turn the left board into the right, where no ${pieces[fatal]} fits${hold ? ', nor the held piece' : ''}.`,
    '',
    table([['', board, '→', lastBoard]]),
  ];
}

async function animate(player: Player, death: Death, signal: AbortSignal): Promise<void> {
  const { pieces } = death;
  const screen = new Screen(signal, parseBoard(death.board, player.rules.height));
  try {
    for (const [turn, { placement }] of [...replayDeath(player, death)].entries()) {
      if (screen.playback.signal.aborted) return;
      const left = pieces.length - 1 - player.rules.preview - turn;
      await screen.show(placement, [`Pieces to live  ${left}`, `To come         ${pieces.slice(turn + 1, turn + 8)}`]);
    }
    await sleep(LAST_LOOK_MS);
  } finally {
    screen.close();
  }
}

function nextStep(args: Arguments, { comparison, stopReason, seconds }: LifeMeasurement, precision: number): string {
  const again = (...more: string[]): string => commandLine('life', ...playerFlags(args, 'against'), ...more);
  if (stopReason === 'time') return again('--precision', `${precision}`, '--max-time', `${Math.ceil(4 * seconds)}`);
  if (stopReason === 'interrupted') return again();
  if (comparison?.verdict === 'unclear') return again('--precision', `${precision / 2}`);
  return commandLine(args.watch ? 'play' : 'life', ...playerFlags(args), '--watch');
}

export default async function run(args: Arguments): Promise<void> {
  const { own, other } = dropWeightsOf(args, 'life');
  const options = readFlags(lifeSchema, args, { weights: own.weights, against: other?.weights });
  const maxTime = parseMaxTime(options.maxTime);
  const evaluatorOptions = evaluatorOptionsOf(args);
  if (args.watch) requireTerminal('--json gives the losing sequence instead');
  if (options.scoring !== 'none') noteIfGiven(args, ['scoring'], 'life counts lines; evaluate measures a score');
  announceDefaultWeights(args, own);
  if (!evaluatorOptions.redis) warnIfSlow();
  const display = new ProgressDisplay();
  const signal = stopSignal();

  const result = await measureLife(
    { ...options, ...makeRules(options, own.rules), maxTime },
    {
      ...evaluatorOptions,
      signal,
      onNotice: (message) => display.notice(message),
      onProgress: (progress) => display.update(reportOf(progress)),
    },
  ).finally(() => display.close());

  if (args.watch && result.death)
    await animate({ ...result, ownFeatures: moduleOf(args)?.features }, result.death, signal);
  const { precision = DEFAULT_PRECISION } = options;
  const text = describe(result, [own.source, other?.source ?? ''], precision);
  const next = nextStep(args, result, precision);
  conclude(args, { ...result, source: own.source }, text, next);
}
