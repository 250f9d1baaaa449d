// Phrases that the terminal and the page share.

import { printable } from '../input/names.js';
import { counted, formatCount, formatValue } from '../input/numbers.js';
import type { Nouns, Terms } from '../problems/problem.js';
import type { Params } from '../problems/space.js';
import { describeParams } from '../problems/space.js';
import { describeEvidence, describeFigure, describeVerdict, quotable } from '../stats/wording.js';
import type { Settings } from './settings.js';
import type { SearchStop } from './state.js';
import type { Answer, Summary } from './summary.js';

const STOP_REASONS: Readonly<Record<SearchStop, string>> = {
  iterations: 'The search had all its iterations.',
  retired:
    'The swarm ended early because every particle reached the line cap and retired, or enough for the finals: none could improve.',
  saturated: 'The search ended early because most of its games reached the line cap, and so told little apart.',
  target: 'The search reached the target fitness.',
  evaluations: 'The search reached its limit on evaluations.',
  budget: 'The search used up its share of the budget.',
  time: 'The search used up its time.',
  'stall-time': 'The swarm went too long without improving.',
  stall: 'The swarm stopped improving.',
  plateau: 'The best fitness reached a plateau.',
  callback: 'The caller stopped the swarm.',
};

export function describeStop(reason: SearchStop): string {
  return STOP_REASONS[reason];
}

/** What a run's search is called. */
export function searchNoun({ swarm }: Pick<Settings, 'swarm'>): string {
  return swarm ? 'swarm' : 'search';
}

export function nounsOf({ nouns }: Terms): Nouns {
  return nouns ?? { tuned: 'weights', played: 'games' };
}

/** Gives words such as "9 weights" or "1 parameter". */
export function describeTuned(count: number, terms: Terms): string {
  const { tuned } = nounsOf(terms);
  return counted(count, tuned.replace(/s$/, ''), tuned);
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

export function describeInert({ inert = [] }: Answer): string | undefined {
  return inert.length > 0 ? `${inert.join(', ')} made no difference to any move` : undefined;
}

export function describeFailures({ failures, forfeits, evaluations }: Summary): string | undefined {
  const sentences = [
    failures &&
      `${formatCount(failures.count)} of ${formatCount(Math.max(evaluations, failures.count))} games failed, and ranked last. With ${describeParams(failures.example.params)}: ${failures.example.failure}`,
    forfeits &&
      `${counted(forfeits.count, 'game was', 'games were')} lost by forfeit. In the first, ${forfeits.example}`,
  ];
  return printable(sentences.filter(Boolean).join(' ')) || undefined;
}

export function describeMeasured({ figure, status, finals }: Summary, { lead, measure, unit }: Terms): string {
  if (figure)
    return `${lead} ${figure.signed || quotable(figure).interval[1] === null ? '' : 'about '}${describeFigure(figure, unit)}.`;
  const why = status !== 'finished' ? ' yet' : finals ? '' : ', as the run had no finals';
  return `Their ${measure} is not measured${why}.`;
}

/** The verdict on a run against its start. Only a sound comparison advises keeping the start. */
export function describeAgainstStart({ versusStart, provenance }: Answer, { timesAs }: Terms): string | undefined {
  if (!versusStart) return undefined;
  if (versusStart.doubt === 'not compared') return 'What the run found was not compared with yours.';
  const verdict = describeVerdict(versusStart, { timesAs, other: 'yours' });
  if (provenance.foundBy !== 'start') return `The verdict is ${verdict}.`;
  if (versusStart.doubt) return `Yours stay for now. The verdict on what the run found is ${verdict}.`;
  const evidence = describeEvidence(versusStart, { timesAs, other: 'yours' });
  return `What the run found is no better than yours: keep them.${evidence ? ` The comparison gave this: ${evidence}.` : ''}`;
}

/** The figure that sums a run up, and its verdict once it has finished. */
export function describeResult(summary: Summary, best: Answer, terms: Terms): string {
  const verdict = summary.status === 'finished' ? describeAgainstStart(best, terms) : undefined;
  // A start that is itself the opponent has no figure, and lacks none.
  const isOpponent =
    !summary.figure && verdict && best.provenance.foundBy === 'start' && best.versusStart?.elo !== undefined;
  return [!isOpponent && describeMeasured(summary, terms), verdict].filter(Boolean).join(' ');
}

/** Says nothing unless a larger run should do better. */
export function describeShortfall({ improveWith, finals, best }: Summary): string | undefined {
  if (!improveWith) return undefined;
  const isTooSmall = best?.versusStart?.verdict !== 'better' && (finals?.neededBudget || !finals?.games);
  return isTooSmall ? 'This run was too small to choose well.' : 'A longer run would say more.';
}

export function describeRanking({ ranking = 'sorted by the 95% lower bound of each' }: Terms): string {
  return ranking;
}

/** The sentence names this many of the features that count a hole. */
const HOLE_PARTS_NAMED = 4;

/** Says nothing where the weight of `holes` is the whole of it. */
export function describeHoleCost({ holeCost }: Summary): string | undefined {
  if (!holeCost || Object.keys(holeCost.parts).join() === 'holes') return undefined;
  const parts = Object.entries(holeCost.parts).sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));
  const rest = parts.slice(HOLE_PARTS_NAMED).reduce((sum, [, part]) => sum + part, 0);
  const named = [...parts.slice(0, HOLE_PARTS_NAMED), ...(rest ? [['others', rest] as const] : [])];
  const steps = holeCost.steps === undefined ? '' : `, or ${holeCost.steps} steps of bumpiness`;
  return `A hole really costs ${formatCount(holeCost.total)}${steps}: ${named.map(([name, part]) => `${formatCount(part)} by ${name}`).join(', ')}.`;
}

/** A table with its head, in which the feature that matters most comes first. */
export function featureRows(weights: Params, movesChanged: Params): string[][] {
  const rows = Object.entries(movesChanged)
    .sort(([, a], [, b]) => b - a)
    .map(([feature, share]) => [printable(feature), formatValue(weights[feature]), `${Math.round(100 * share)}%`]);
  return [['Feature', 'Weight', 'Moves that change without it'], ...rows];
}
