// How `evaluate` follows and shows a measurement on whole games.

import { formatCount } from '../tuner/input/numbers.js';
import type { EvaluateEnvironment } from '../tuner/measure/evaluate.js';
import { type Estimate, hasScore } from '../tuner/stats/whole-games.js';
import { describeFigure, describeStyle, figureIn } from '../tuner/stats/wording.js';
import type { Arguments } from './flags.js';
import { evaluatorOptionsOf } from './options.js';
import { note, warnIfSlow } from './output.js';
import { ProgressDisplay } from './progress.js';
import { stopSignal } from './signals.js';

export function scoreRows(label: string, estimate: Estimate): string[][] {
  if (!hasScore(estimate)) return [];
  const score =
    estimate.games === 1
      ? `${formatCount(estimate.meanScore)} points in one game`
      : describeFigure(figureIn(estimate), 'points');
  return [[label, `${score}\n${describeStyle(estimate)}`]];
}

/** Shows the progress of a measurement. If the user stops it, this says so and gives nothing. */
export async function followMeasurement<Result>(
  args: Arguments,
  measure: (environment: EvaluateEnvironment) => Promise<Result>,
): Promise<Result | undefined> {
  const [evaluatorOptions, display, signal] = [evaluatorOptionsOf(args), new ProgressDisplay(), stopSignal()];
  if (!evaluatorOptions.redis) warnIfSlow();
  const result = await measure({
    ...evaluatorOptions,
    signal,
    onNotice: (message) => display.notice(message),
    onProgress: ({ games, planned, pieces, seconds, fraction = null }) => {
      const details = [`${formatCount(games)} of ${formatCount(planned)} games`];
      display.update({ title: 'evaluate', fraction, done: pieces, unit: 'pieces', seconds, details });
    },
  })
    .catch((error) => (signal.aborted ? undefined : Promise.reject(error)))
    .finally(() => display.close());
  if (!result) note('Stopped. There is no figure: the games that finish first are the short ones.');
  return result;
}
