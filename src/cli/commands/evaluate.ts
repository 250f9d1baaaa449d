import { formatWeights } from '../../ai/weights.js';
import { describeRules, makeRules } from '../../game/rules.js';
import { printable } from '../../tuner/input/names.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { evaluate, evaluateSchema, type Measurement } from '../../tuner/measure/evaluate.js';
import type { Comparison } from '../../tuner/measure/statistics.js';
import { describeEstimate, formatDuration } from '../../tuner/run/wording.js';
import { loadWeights } from '../../tuner/weights/load.js';
import { looksNegated } from '../../tuner/weights/signs.js';
import { SIGN_HINT } from '../describe.js';
import type { Arguments } from '../flags.js';
import { readFlags, text, venueOf } from '../options.js';
import { commandLine, conclude, note, table, warnIfSlow } from '../output.js';
import { ProgressDisplay } from '../progress.js';
import { stopSignal } from '../signals.js';

const LOW_BOARD = '8';

function describeComparison({ verdict, ratio, interval: [low, high] }: Comparison): string {
  if (ratio !== null && high !== null) {
    return `${verdict}: ${ratio.toFixed(2)} times as long (95% interval ${low.toFixed(2)} to ${high.toFixed(2)})`;
  }
  return verdict === 'cannot tell'
    ? `${verdict}: too few games ended or cleared a line; try a lower --height`
    : verdict;
}

function describeExtrapolation(extrapolated: Measurement['extrapolated']): string {
  if (!extrapolated) return 'none: too few lower boards ended their games; raise --max-lines';
  const heights = extrapolated.from.map(({ height }) => height).join(', ');
  return `about ${formatCount(Number(extrapolated.meanLines.toPrecision(1)))} lines: extrapolated from heights ${heights}, not measured`;
}

function describe(result: Measurement, sources: readonly string[]): string {
  const { weights, against, comparison, extrapolated } = result;
  return table([
    ['Weights', `${formatWeights(weights)} (from ${printable(sources[0])})`],
    ['Rules', `${describeRules(result.rules)}, cap ${formatCount(result.maxLines)}`],
    ['Mean', describeEstimate(result)],
    ...(extrapolated === undefined ? [] : [['Guess', describeExtrapolation(extrapolated)]]),
    ...(against && comparison
      ? [
          ['Against', `${formatWeights(against.weights)} (from ${printable(sources[1])})`],
          ['Its mean', describeEstimate(against)],
          ['Verdict', describeComparison(comparison)],
        ]
      : []),
    ['Work', `${formatCount(result.pieces)} pieces in ${formatDuration(result.seconds)}`],
  ]);
}

export default async function run(args: Arguments): Promise<void> {
  const own = loadWeights(text(args.weights));
  const other = args.against === undefined ? undefined : loadWeights(text(args.against));
  const options = readFlags(evaluateSchema, { ...args, weights: own.weights, against: other?.weights });
  const venue = venueOf(args);
  const display = new ProgressDisplay();
  const signal = stopSignal();
  if (!venue.redis) warnIfSlow();

  const result = await evaluate(
    { ...options, ...makeRules(options, own.rules) },
    {
      ...venue,
      signal,
      onNotice: (message) => display.notice(message),
      onProgress: ({ games, planned, pieces, seconds }) =>
        display.update({
          title: 'evaluate',
          fraction: games / planned,
          pieces,
          seconds,
          details: [`${formatCount(games)} of ${formatCount(planned)} games`],
        }),
    },
  )
    .catch((error) => (signal.aborted ? undefined : Promise.reject(error)))
    .finally(() => display.close());
  if (!result) return note('Stopped. There is no figure: the games that finish first are the short ones.');

  for (const side of [result, result.against]) {
    if (side && side.capped === 0 && looksNegated(side.weights, result.rules, side.meanLines)) note(SIGN_HINT);
  }
  const same = args.weights ? ['--weights', `${args.weights}`] : [];
  const noneEnded = result.capped === result.games && result.rules.height > Number(LOW_BOARD);
  const next = noneEnded
    ? commandLine('evaluate', ...same, '--height', LOW_BOARD)
    : commandLine('play', ...same, '--watch');
  conclude(args, { ...result, source: own.source }, [describe(result, [own.source, other?.source ?? ''])], next);
}
