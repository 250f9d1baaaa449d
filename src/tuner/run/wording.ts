// Phrases that the terminal and the page share.

import type { StopReason } from '../../pso/state.js';
import { formatCount } from '../input/numbers.js';
import type { Life } from '../measure/life-statistics.js';
import { precisionOf } from '../measure/life-statistics.js';
import type { ScoreEstimate } from '../measure/score-statistics.js';
import { type Estimate, hasScore } from '../measure/statistics.js';
import type { Best, RunSummary } from './summary.js';

export const STOP_REASONS: Readonly<Record<StopReason, string>> = {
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

export function describeEstimate({ games, capped, meanLines, interval: [low, high] }: Estimate): string {
  const played = `${formatCount(games)} ${games === 1 ? 'game' : 'games'}`;
  if (high === null) return `at least ${formatCount(low)} lines (95% lower bound: none of ${played} ended)`;
  const cut = capped > 0 ? `, ${formatCount(capped)} cut off` : '';
  return `${formatCount(meanLines)} lines (95% interval ${formatCount(low)} to ${formatCount(high)}; ${played}${cut})`;
}

const SPELT_OUT = { least: 1e6, most: 1e15 };
const longCount = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  compactDisplay: 'long',
  maximumSignificantDigits: 3,
});

/** Such as 5,070, 227 million or 3.1e+17. */
export function formatLines(lines: number): string {
  if (lines < SPELT_OUT.least) return formatCount(lines);
  return lines < SPELT_OUT.most ? longCount.format(lines) : lines.toExponential(2);
}

export function describeLife({ meanLines, interval: [low, high] }: Estimate | Life): string {
  if (high === null) return `at least ${formatLines(low)} lines (95% lower bound: no death was found)`;
  return `${formatLines(meanLines)} lines (95% interval ${formatLines(low)} to ${formatLines(high)})`;
}

export const DOUBTS: Readonly<Record<NonNullable<Life['doubt']>, string>> = {
  'few climbs': 'there were too few climbs to trust the interval',
  skewed: 'the sample is too skewed to trust, as one climb found a way to die that the others missed',
};

export function briefEstimate({ meanLines, interval }: Estimate | Life): string {
  return `${interval[1] === null ? '≥ ' : ''}${formatLines(meanLines)}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 60) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function describeTimeLeft({ fraction, seconds }: Pick<RunSummary, 'fraction' | 'seconds'>): string {
  return fraction ? `${formatDuration((seconds * (1 - fraction)) / fraction)} left` : 'time left unknown';
}

/** Undefined if the finals had the pieces to choose well. */
export function describeShortBudget({ finals, best }: RunSummary): string | undefined {
  if (!finals?.neededBudget) return undefined;
  // Small climbs miss the rarer ways of dying.
  const caution = best?.life ? ' Until then the life may be overstated; the life command checks it.' : '';
  return `The finals had ${formatLines(finals.budget)} pieces, too few to choose well. Resume with --finals-budget ${finals.neededBudget} or more.${caution}`;
}

/** Such as "227 million ±18%". A question mark follows a doubtful one. */
export function briefLife(life: Life): string {
  const precision = life.interval[1] === null ? '' : ` ±${formatCount(Math.round(100 * precisionOf(life)))}%`;
  return `${briefEstimate(life)}${precision}${life.doubt ? '?' : ''}`;
}

export function describeScore({ meanScore, scoreInterval: [low, high] }: ScoreEstimate): string {
  const interval = high === null ? 'one game' : `95% interval ${formatCount(low)} to ${formatCount(high)}`;
  return `${formatCount(meanScore)} points (${interval})`;
}

export function describeStyle({ pointsPerLine, tetrisShare, lostShare }: ScoreEstimate): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return `${pointsPerLine.toFixed(1)} points a line; ${percent(tetrisShare)} of lines in tetrises; ${percent(lostShare)} of games lost`;
}

/** The score where there is one, and otherwise the life. */
export function describeStanding(standing: Estimate): string {
  return hasScore(standing) ? describeScore(standing) : describeLife(standing);
}

/** A run's score or life, for a table. Without climbs, whole games give the life. */
export function briefAnswer(best: Best | null): string | undefined {
  if (hasScore(best?.confirmed)) return `${formatCount(best.confirmed.meanScore)} points`;
  if (best?.life) return briefLife(best.life);
  return best?.confirmed ? briefEstimate(best.confirmed) : undefined;
}
