// Phrases that the terminal and the page share.

import { formatWeights } from '../../ai/features/weights.js';
import type { StopReason } from '../../pso/state/state.js';
import { printable } from '../input/names.js';
import { formatCount, formatValue } from '../input/numbers.js';
import { describeRating } from '../measure/elo.js';
import type { DifferenceVerdict, PairedVerdict } from '../measure/paired.js';
import { describeFigure, formatRatio, quotable } from '../measure/wording.js';
import type { Nouns, Terms } from '../problems/problem.js';
import type { RatioVerdict } from './outcome.js';
import type { Answer, FinalsSummary, Summary } from './summary.js';

const STOP_REASONS: Readonly<Record<StopReason, string>> = {
  iterations: 'Every particle had all its iterations.',
  retired:
    'The swarm ended early because every particle reached the line cap and retired, or as many as the finals can race: none could improve.',
  target: 'The swarm reached the target fitness.',
  evaluations: 'The swarm reached its limit on evaluations.',
  time: 'The swarm used up its time.',
  'stall-time': 'The swarm went too long without improving.',
  stall: 'The swarm stopped improving.',
  plateau: 'The best fitness reached a plateau.',
  callback: 'The caller stopped the swarm.',
};

export function describeStop(reason: StopReason, terms: Terms): string {
  return STOP_REASONS[reason].replace('swarm', nounsOf(terms).search);
}

export function nounsOf({ nouns }: Terms): Nouns {
  return nouns ?? { tuned: 'weights', played: 'games', search: 'swarm' };
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function describeTimeLeft({ fraction, seconds }: Pick<Summary, 'fraction' | 'seconds'>): string {
  return fraction ? `${formatDuration((seconds * (1 - fraction)) / fraction)} left` : 'time left unknown';
}

function describeVerdict({ verdict, ratio, interval: [low, high] }: RatioVerdict, timesAs: string): string {
  // Two digits would hide a gain of a few per cent.
  const format = (value: number): string => formatRatio(value, low < 1.5 ? 3 : 2);
  if (verdict !== 'better')
    return high === null ? 'not shown to be better than yours: keep them' : 'no better than yours: keep them';
  if (ratio === null || high === null) return `at least ${format(low)} ${timesAs} yours`;
  return `${format(ratio)} ${timesAs} yours (${format(low)} to ${format(high)})`;
}

export function describeDifference({ verdict, difference, pairs }: PairedVerdict): string {
  if (!difference?.interval) return verdict;
  const [low, high] = difference.interval.map(formatValue);
  const spread = low === high ? 'the same on all' : `95% interval ${low} to ${high}, over`;
  return `${verdict}: the difference is ${formatValue(difference.value)} (${spread} ${formatCount(pairs)} seeds)`;
}

function describeGain(verdict: DifferenceVerdict, keptStart: boolean): string {
  const { found, start } = verdict;
  if (keptStart)
    return `What the run found${found ? ` averages ${formatValue(found.value)}, and` : ''} is no better than yours: keep them.`;
  if (!start) return 'They have not been compared with yours.';
  const { elo, interval, difference, pairs } = verdict;
  if (elo !== undefined && interval && difference) {
    const rating = describeRating({ elo, interval }, difference.value);
    return `The verdict is ${verdict.verdict}: ${rating} over yours, in ${formatCount(pairs)} pairs of games.`;
  }
  return `Yours average ${formatValue(start.value)}. The verdict is ${describeDifference(verdict)}.`;
}

export function describeFailures({ failures, forfeits, evaluations }: Summary): string | undefined {
  const sentences = [
    failures &&
      `${formatCount(failures.count)} of ${formatCount(evaluations)} runs failed, and ranked last. With ${formatWeights(failures.example.params)}: ${failures.example.failure}`,
    forfeits && `${formatCount(forfeits.count)} games were lost by forfeit. In the first, ${forfeits.example}`,
  ];
  return printable(sentences.filter(Boolean).join(' ')) || undefined;
}

export function describeMeasured({ figure, status, finals }: Summary, { lead, measure, unit }: Terms): string {
  if (figure)
    return `${lead} ${figure.signed || quotable(figure).interval[1] === null ? '' : 'about '}${describeFigure(figure, unit)}.`;
  const why = status !== 'finished' ? ' yet' : finals ? '' : ', as the run had no finals';
  return `Their ${measure} is not measured${why}.`;
}

/** The one figure that sums a run up: against its start, where it has beaten one. */
export function describeResult(summary: Summary, { versusStart, provenance }: Answer, terms: Terms): string {
  const measured = describeMeasured(summary, terms);
  if (!versusStart || summary.status !== 'finished' || !summary.finals) return measured;
  if ('difference' in versusStart) return `${measured} ${describeGain(versusStart, provenance.foundBy === 'start')}`;
  const [they, timesAs] = terms.ratio ?? ['They make', 'times as much as'];
  const verdict = describeVerdict(versusStart, timesAs);
  if (versusStart.verdict === 'better') return `${they} ${verdict}.`;
  return `${provenance.foundBy === 'start' ? 'What the run found is' : 'They are'} ${verdict}. ${measured}`;
}

export function describeInert({ inert = [] }: Answer): string | undefined {
  return inert.length > 0 ? `${inert.join(', ')} made no difference to any move` : undefined;
}

/** Undefined unless a larger run should do better. */
export function describeShortfall({ improveWith, finals }: Summary): string | undefined {
  if (!improveWith) return undefined;
  return finals?.neededBudget || !finals?.games
    ? 'This run was too small to choose well.'
    : 'A longer run would say more.';
}

export function describeRanking({ rankedBy, height }: FinalsSummary & { height?: number }): string {
  if (rankedBy === 'paired test') return 'the answer first, and last those that lost the race';
  return `sorted by ${rankedBy === 'race' ? `how far each got in the race, at height ${height}` : 'the 95% lower bound of each'}`;
}
