// Whether one run's answer is better than another's.
import { isDeepStrictEqual } from 'node:util';
import { formatValue } from '../tuner/input/numbers.js';
import { compareFigures, type Figure } from '../tuner/measure/comparison.js';
import { describeRating } from '../tuner/measure/elo.js';
import { playMatch } from '../tuner/measure/guideline/match.js';
import { compareMeans, type Mean, meritOf, verdictOnGain } from '../tuner/measure/paired.js';
import { formatRatio } from '../tuner/measure/wording.js';
import { TUNING_WIDTH } from '../tuner/problems/guideline/settings.js';
import type { Terms } from '../tuner/problems/problem.js';
import { problemOf } from '../tuner/problems/registry.js';
import type { Run } from '../tuner/run/state.js';
import { summarize } from '../tuner/run/summary.js';
import { playsGuideline } from '../tuner/run/weights-summary.js';
import type { Measurer } from './measurer.js';

export interface RunsVerdict {
  /** For the first run. */
  readonly verdict: 'better' | 'worse' | 'unclear' | 'not comparable';
  readonly reason: string;
}

/** They give an interval of about ±50 Elo, in ten seconds on two cores. */
const DUELS = 200;

function byRatio(first: Figure, second: Figure, { measure }: Terms): RunsVerdict {
  const doubt = [first, second].find((figure) => figure.doubt && !figure.rough)?.doubt;
  if (doubt) return { verdict: 'unclear', reason: `For one of them, ${doubt}.` };
  const { ratio, interval } = compareFigures(first, second);
  const [low, high] = interval;
  const span = `95% interval ${formatRatio(low)} ${high === null ? 'or more' : `to ${formatRatio(high)}`}`;
  return {
    verdict: verdictOnGain([low - 1, (high ?? Number.POSITIVE_INFINITY) - 1]),
    reason: `The first’s ${measure} is ${ratio === null ? 'an uncertain multiple of' : `${formatRatio(ratio)} times`} the second’s (${span}).`,
  };
}

function byDifference(first: Figure, second: Figure, { measure, goal = 'max' }: Terms): RunsVerdict {
  const meanIn = ({ mean, interval: [low, high] }: Figure): Mean => ({
    value: mean,
    interval: high === null ? null : [low, high],
  });
  const { value, interval } = compareMeans(meanIn(first), meanIn(second));
  if (!interval) return { verdict: 'unclear', reason: 'One of them has a single result; resume it for more.' };
  return {
    verdict: verdictOnGain(interval.map((end) => meritOf(end, goal))),
    reason: `The first’s mean ${measure} less the second’s is ${formatValue(value)} (95% interval ${interval.map(formatValue).join(' to ')}).`,
  };
}

export async function compareRuns(runs: readonly Run[], measurer: Measurer): Promise<RunsVerdict> {
  const summaries = runs.map(summarize);
  const [first, second] = runs.map(({ settings }) => problemOf(settings));
  const isAlike = first.conditions !== undefined && isDeepStrictEqual(first.conditions, second.conditions);
  const figures = summaries.flatMap(({ figure }) => figure ?? []);
  if (isAlike && figures.length === 2)
    return (figures[0].signed ? byDifference : byRatio)(figures[0], figures[1], first.terms);

  const players = summaries.flatMap(({ run, best }) =>
    playsGuideline(best) ? { name: run, spec: { weights: best.weights, searchWidth: TUNING_WIDTH } } : [],
  );
  if (players.length === 2) {
    const result = await measurer.measure(players, (signal, threads) =>
      playMatch(players, { games: DUELS, threads }, { signal }),
    );
    const { interval, wins, losses } = result;
    return {
      verdict: verdictOnGain([interval[0] ?? -1, interval[1] ?? 1]),
      reason: `In ${DUELS} duels at search width ${TUNING_WIDTH} the first won ${wins} and lost ${losses}: ${describeRating(result, wins - losses)}.`,
    };
  }
  return isAlike
    ? { verdict: 'unclear', reason: 'A verdict needs two runs whose finals have ended.' }
    : { verdict: 'not comparable', reason: 'Their results are of different games, programs or opponents.' };
}
