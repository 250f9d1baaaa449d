import { InputError } from '../../game/errors.js';
import { describeRules, makeRules } from '../../game/rules.js';
import { formatCount } from '../../tuner/input/numbers.js';
import { evaluate, evaluateSchema, type Measurement } from '../../tuner/measure/evaluate.js';
import { formatDuration } from '../../tuner/run/wording.js';
import { describeEstimate, describeVerdict, figureIn } from '../../tuner/stats/wording.js';
import { announceDefaultWeights } from '../default-weights.js';
import { describeWeights, figureRows } from '../describe.js';
import { type Arguments, measuredProgram } from '../flags.js';
import { followMeasurement, scoreRows } from '../measure-games.js';
import { playerFlags, readFlags, refuseFlags } from '../options.js';
import { commandLine, conclude, table } from '../output.js';
import { dropWeightsOf, gameOf } from '../which-game.js';
import { runOnGuideline } from './evaluate-guideline.js';
import { runOnNes } from './evaluate-nes.js';
import { runOnProgram } from './evaluate-program.js';

/** With fewer endings than this the interval is wider than ±35%, and `life` does better in seconds. */
const FEW_ENDINGS = 30;

function describe(result: Measurement, sources: readonly string[]): string {
  const { weights, against, comparison, extrapolated } = result;
  return table([
    ['Weights', describeWeights(weights, sources[0])],
    ['Rules', `${describeRules(result.rules)}, cap ${formatCount(result.maxLines)}`],
    ...scoreRows('Score', result),
    ['Mean', describeEstimate(result)],
    ...(extrapolated ? figureRows('Life', figureIn(extrapolated), 'lines') : []),
    ...(against && comparison
      ? [
          ['Against', describeWeights(against.weights, sources[1])],
          ...scoreRows('Its score', against),
          ['Its mean', describeEstimate(against)],
          [
            'Verdict',
            describeVerdict(comparison, {
              timesAs: result.rules.scoring ? 'times the score of' : 'times as long as',
              other: 'the others',
            }),
          ],
        ]
      : []),
    ['Work', `${formatCount(result.pieces)} pieces in ${formatDuration(result.seconds)}`],
  ]);
}

export default async function run(args: Arguments): Promise<void> {
  if (args.details && !args.json)
    throw new InputError('--details adds the result of each game to the JSON; add --json');
  if ((args.command ?? args.function) !== undefined) return runOnProgram(args);
  const game = gameOf(args);
  if (game === 'guideline') return runOnGuideline(args);
  if (game === 'nes') return runOnNes(args);
  refuseFlags(args, Object.keys(measuredProgram), 'needs --command or --function, which names your program');
  const { own, other } = dropWeightsOf(args, 'the headless game');
  const options = readFlags(evaluateSchema, args, { weights: own.weights, against: other?.weights });
  announceDefaultWeights(args, own);
  const result = await followMeasurement(args, (environment) =>
    evaluate({ ...options, ...makeRules(options, own.rules) }, environment),
  );
  if (!result) return;

  const { scoring } = result.rules;
  const fewEnded =
    !scoring &&
    [result, result.against].some((side) => side && side.capped > 0 && side.games - side.capped < FEW_ENDINGS);
  const advice =
    fewEnded && !result.extrapolated
      ? ['', 'Few games ended. The life command measures the mean without waiting for them.']
      : [];
  const closer = scoring
    ? commandLine('evaluate', ...playerFlags(args, 'against', 'maxLines'), '--games', `${4 * result.games}`)
    : commandLine('life', ...playerFlags(args, 'against'));
  const next =
    fewEnded || result.comparison?.verdict === 'unclear'
      ? closer
      : commandLine('play', ...playerFlags(args), '--watch');
  const text = [describe(result, [own.source, other?.source ?? '']), ...advice];
  conclude(args, { ...result, source: own.source }, text, next);
}
