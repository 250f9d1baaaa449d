import { LIMITS } from '../../tuner/input/limits.js';
import { printable } from '../../tuner/input/names.js';
import { counted, formatCount, formatValue } from '../../tuner/input/numbers.js';
import { evaluateProgram, evaluateProgramSchema, type MeasuredParams } from '../../tuner/problems/program/evaluate.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { asFigure } from '../../tuner/stats/verdict.js';
import { describeFigure, describeVerdict } from '../../tuner/stats/wording.js';
import { type Arguments, measuredProgram } from '../flags.js';
import { noteIfGiven } from '../idle-flags.js';
import { evaluatorOptionsOf, flagsGiven, readFlags, refuseFlags } from '../options.js';
import { commandLine, commandOnDatabase, conclude, note, table } from '../output.js';
import { ProgressDisplay } from '../progress.js';
import { stopSignal } from '../signals.js';

const SHARED_FLAGS = ['json', 'redis', 'db'];

function rowsOf(
  label: string,
  source: unknown,
  { mean, games, failures, failure, measures = {} }: MeasuredParams,
): string[][] {
  return [
    [label, printable(`${source}`)],
    ['Mean', `${describeFigure(asFigure(mean), '')} in ${counted(games - failures, 'game')}`],
    ...Object.entries(measures).map(([name, value]) => [printable(`Mean ${name}`), formatValue(value)]),
    ...(failure ? [['Failed', printable(`${formatCount(failures)} more. The first: ${failure}`)]] : []),
  ];
}

export async function runOnProgram(args: Arguments): Promise<void> {
  const foreign = Object.keys(args).filter(
    (key) => !(key in evaluateProgramSchema.shape) && !SHARED_FLAGS.includes(key),
  );
  refuseFlags(args, foreign, 'is for our own game, and means nothing with --command or --function; leave it out');
  noteIfGiven(args, ['db'], 'nothing is stored');
  const display = new ProgressDisplay();
  const signal = stopSignal();
  const result = await evaluateProgram(readFlags(evaluateProgramSchema, args), {
    redis: evaluatorOptionsOf(args).redis,
    signal,
    onNotice: (message) => display.notice(message),
    onProgress: ({ runs, planned, seconds }) => {
      const details = [`${formatCount(runs)} of ${formatCount(planned)} games`];
      display.update({ title: 'evaluate', fraction: runs / planned, done: runs, unit: 'games', seconds, details });
    },
  })
    .catch((error) => (signal.aborted ? undefined : Promise.reject(error)))
    .finally(() => display.close());
  if (!result) return note('Stopped. There is no figure: the games that finish first are the short ones.');

  const { against, comparison, games, seconds } = result;
  const rows = [
    ...rowsOf('Parameters', args.params, result),
    ...(against ? rowsOf('Against', args.against, against) : []),
    ...(comparison ? [['Verdict', describeVerdict(comparison, { other: 'the others' })]] : []),
    ['Time', formatDuration(seconds)],
  ];
  const flags = flagsGiven(args, ...Object.keys(measuredProgram));
  const next =
    comparison?.verdict === 'unclear'
      ? commandLine(
          'evaluate',
          ...flags,
          '--against',
          `${args.against}`,
          '--games',
          `${Math.min(comparison.pairsToTell ?? 4 * games, LIMITS.gamesOfProgram)}`,
        )
      : commandOnDatabase(args, 'tune', ...flags);
  conclude(args, result, [table(rows)], next);
}
