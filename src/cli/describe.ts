// Results, in words.

import { formatWeights, type Weights } from '../ai/features/weights.js';
import { capitalized, printable } from '../tuner/input/names.js';
import { counted, formatCount, formatValue } from '../tuner/input/numbers.js';
import type { LifeMeasurement } from '../tuner/measure/life.js';
import type { Problem, Terms } from '../tuner/problems/problem.js';
import type { Params } from '../tuner/problems/space.js';
import { describeParams } from '../tuner/problems/space.js';
import type { Answer, Summary } from '../tuner/run/summary.js';
import {
  describeFailures,
  describeHoleCost,
  describeInert,
  describeRanking,
  describeResult,
  describeShortfall,
  describeStop,
  featureRows,
  formatDuration,
  nounsOf,
} from '../tuner/run/wording.js';
import { precisionOf } from '../tuner/stats/life-statistics.js';
import type { Figure } from '../tuner/stats/verdict.js';
import { describeFigure } from '../tuner/stats/wording.js';
import { table } from './output.js';

export function describeWeights(weights: Weights, source: string): string {
  return `${formatWeights(weights)} (from ${printable(source)})`;
}

export function figureRows(label: string, figure: Figure, unit: string): string[][] {
  return [[label, describeFigure(figure, unit)], ...(figure.doubt ? [['', `Note: ${figure.doubt}.`]] : [])];
}

export function describeEarlyStop(result: LifeMeasurement, precision: number): string {
  if (result.stopReason === 'interrupted') return 'Stopped. This is the estimate so far.';
  return [result, result.against ?? result].every((life) => precisionOf(life) <= precision)
    ? 'The time ran out. The interval is as narrow as was asked, but a longer --max-time would check it on more replications.'
    : 'The time ran out before the wanted precision; a longer --max-time gets closer.';
}

function describeFinals({ finals }: Summary, terms: Terms): string[] {
  if (!finals || finals.ranking.length === 0) return [];
  const rows = finals.ranking.map(({ figure, origin, weights }, place) => [
    `${place + 1}.`,
    `${describeFigure(figure, terms.unit)}, ${origin}\n${printable(describeParams(weights))}`,
  ]);
  return ['', `Finalists, ${describeRanking(terms)}:`, table(rows)];
}

function resultRows({ figure }: Summary, best: Answer, { terms, remarksOn }: Problem): string[][] {
  const label = capitalized(terms.measure);
  return [
    ...(figure ? figureRows(label, figure, terms.unit) : [[label, 'not measured']]),
    ...(remarksOn?.(best) ?? []).map((remark) => ['', remark]),
    ...(figure?.mean === best.fitness && figure.signed
      ? []
      : [
          [
            'Fitness',
            `${`${formatValue(best.fitness)} ${terms.fitnessUnit ?? terms.unit}`.trimEnd()} as the search scores them`,
          ],
        ]),
  ];
}

/** The weights and one figure. With the next command, they are all that most people need. */
export function describeAnswer(summary: Summary, { terms }: Problem): string[] {
  const { status, best } = summary;
  const { tuned, played } = nounsOf(terms);
  if (!best)
    return [
      `No ${tuned} yet: the run ${status === 'running' ? 'is in' : 'stopped before the end of'} its first ${played}.`,
    ];
  const remarks = [
    status !== 'finished' && status,
    best.provenance.foundBy === 'start' && 'yours',
    describeInert(best),
  ].filter(Boolean);
  const label = `Best ${tuned}${status === 'finished' ? '' : ' so far'}${remarks.length > 0 ? ` (${remarks.join('; ')})` : ''}`;
  return [
    `${label}: ${printable(describeParams(best.weights))}`,
    [describeResult(summary, best, terms), describeShortfall(summary)].filter(Boolean).join(' '),
    ...[describeHoleCost(summary) ?? [], describeFailures(summary) ?? []].flat(),
  ];
}

/** How much each feature of a run's answer matters, where its problem can tell. */
export function movesChangedIn({ best }: Summary, problem: Problem): { movesChanged?: Params } {
  return { movesChanged: best ? problem.movesChanged?.(best.weights) : undefined };
}

function describeFeatures(summary: Summary, problem: Problem): string[] {
  const { movesChanged } = movesChangedIn(summary, problem);
  if (!movesChanged || !summary.best) return [];
  return ['', table(featureRows(summary.best.weights, movesChanged), ['left', 'right', 'right'])];
}

export function describeDetails(summary: Summary, problem: Problem): string[] {
  const { run, status, stopReason, best, evaluations, cacheHits, gamesPlayed, pieces, seconds } = summary;
  const why = stopReason && stopReason !== 'interrupted' ? ` ${describeStop(stopReason)}` : '';
  const played = pieces === 0 ? [] : [`${counted(gamesPlayed, 'game')} played`, `${formatCount(pieces)} pieces`];
  const work = [`${counted(evaluations, 'evaluation')} (${counted(cacheHits, 'cache hit')})`, ...played].join(', ');
  const facts = Object.entries(problem.terms.facts ?? {}).map(([label, fact]) => [label, printable(fact)]);
  const found = best ? resultRows(summary, best, problem) : [];
  return [
    '',
    `Run ${printable(run)}: ${status} after ${formatDuration(seconds)}.${why}`,
    '',
    table([...facts, ...found, ['Work', work]]),
    ...describeFeatures(summary, problem),
    ...describeFinals(summary, problem.terms),
  ];
}
