// Measurements in words, for the terminal and the page.

import { counted, formatCount, formatValue } from '../input/numbers.js';
import type { Rating } from './elo.js';
import { eloOf } from './elo.js';
import { isVague, type Life } from './life-statistics.js';
import type { ScoreEstimate } from './score-statistics.js';
import type { Figure, Verdict } from './verdict.js';
import { type Estimate, hasScore } from './whole-games.js';

/** Shares of the points, and attack a piece, need three decimals. */
const FRACTIONS_BELOW = 2;
const SPELT_OUT = { least: 1e6, most: 1e15 };
const USUAL_DIGITS = 3;

/** Writes an amount as 0.853, 5,070, 227 million or 3.1e+17. */
export function formatAmount(amount: number, digits = USUAL_DIGITS): string {
  if (amount < FRACTIONS_BELOW) return `${Number(amount.toFixed(3))}`;
  if (amount < SPELT_OUT.least) return formatCount(amount);
  if (amount >= SPELT_OUT.most) return amount.toExponential(digits - 1);
  return amount.toLocaleString('en-US', {
    notation: 'compact',
    compactDisplay: 'long',
    maximumSignificantDigits: digits,
  });
}

function formatRatio(ratio: number, digits: number): string {
  const rounded = ratio.toPrecision(digits);
  return ratio >= 10 ** (digits - 1) ? formatAmount(Number(rounded), digits) : rounded;
}

/** Gives the significant digits at which an estimate and the ends of its interval read apart. A narrow interval needs more. */
function digitsFor(estimate: number | null, interval: Verdict['interval']): number {
  const values = [...new Set([estimate, ...interval])].filter((value) => value !== null);
  const readApart = (digits: number): boolean =>
    new Set(values.map((value) => value.toPrecision(digits))).size === values.length;
  return [USUAL_DIGITS, 4, 5].find(readApart) ?? USUAL_DIGITS;
}

/** Gives the one format for a figure's mean and both ends of its interval. */
export function numberFormatOf({ mean, interval, signed }: Figure): (value: number) => string {
  if (signed) return formatValue;
  const digits = digitsFor(mean, interval);
  return (amount): string => formatAmount(amount, digits);
}

const DOUBTS: Readonly<Record<NonNullable<Life['doubt']>, string>> = {
  'few climbs': 'there were too few replications to give a sound estimate',
  skewed: 'the sample is too skewed to trust, as one replication found a way to die that the others missed',
};

/** The score where there is one, and otherwise the life. */
export function figureIn(measured: Life | Estimate): Figure {
  if ('games' in measured && hasScore(measured)) return { mean: measured.meanScore, interval: measured.scoreInterval };
  const { meanLines: mean, interval } = measured;
  const doubt = 'doubt' in measured && measured.doubt;
  return { mean, interval, ...(doubt && { doubt: DOUBTS[doubt], rough: doubt === 'few climbs' }) };
}

/** Only the lower bound, where the interval says no more than that. */
export function quotable(figure: Figure): Figure {
  const [low] = figure.interval;
  return !figure.signed && isVague(figure.interval) ? { ...figure, mean: low, interval: [low, null] } : figure;
}

/** A bound beyond this many Elo says nothing: the weaker would win one game in three hundred. */
const MOST_ELO = 1000;

export function formatElo(elo: number): string {
  return `${elo <= -0.5 ? '−' : '+'}${Math.abs(elo).toFixed(0)}`;
}

/** An estimate with its 95% interval, or whichever bound is known. Undefined if nothing is. */
function describeRange(
  estimate: number | null,
  [low, high]: Verdict['interval'],
  format: (value: number) => string,
  unit: string,
): string | undefined {
  const spoken = (value: number): string => `${format(value)} ${unit}`.trimEnd();
  if (low !== null && high !== null)
    return estimate === null
      ? `${format(low)} to ${spoken(high)} (95% interval)`
      : `${spoken(estimate)} (95% interval ${format(low)} to ${format(high)})`;
  const bound = low ?? high;
  return bound === null ? undefined : `${low === null ? 'at most' : 'at least'} ${spoken(bound)} (95% bound)`;
}

/** Writes a rating as "+52 Elo over lee (95% interval +21 to +85)". */
export function describeRating(
  { elo = null, interval }: Pick<Verdict, 'elo' | 'interval'>,
  opponent?: string,
): string | undefined {
  const [low, high] = interval.map((end, side) => (end !== null && (side ? end : -end) < MOST_ELO ? end : null));
  return describeRange(elo, [low, high], formatElo, `Elo${opponent ? ` over ${opponent}` : ''}`);
}

function ratingIn({ mean, interval: [low, high] }: Figure): Rating {
  return { elo: eloOf(mean), interval: [eloOf(low), eloOf(high ?? 1)] };
}

/** How a verdict speaks of the two. */
export interface VerdictWords {
  /** What a ratio is of, such as "times as long as". */
  readonly timesAs?: string;
  /** The second of the two, such as "yours". */
  readonly other: string;
}

export function describeEvidence(
  { ratio, elo, difference, interval, pairs }: Verdict,
  { timesAs = 'times', other }: VerdictWords,
): string | undefined {
  if (ratio !== undefined) {
    const digits = digitsFor(ratio, interval);
    const format = (value: number): string => formatRatio(value, digits);
    return describeRange(ratio, [interval[0] || null, interval[1]], format, `${timesAs} ${other}`);
  }
  const over = (what: string): string => (pairs === undefined ? '' : `, in ${formatCount(pairs)} ${what}`);
  const rating = elo !== undefined && describeRating({ elo, interval }, other);
  if (rating) return rating + over('pairs of games');
  if (!difference?.interval || elo !== undefined) return undefined;
  const isExact = interval[0] === interval[1];
  const size = isExact
    ? `${formatValue(difference.value)}, every time`
    : describeRange(difference.value, interval, formatValue, '');
  return `the difference from ${other} is ${size}${over('games each')}`;
}

/** The one wording of a verdict, such as "better: 3.1 times as long as yours (95% interval 2.2 to 4.4)". */
export function describeVerdict(found: Verdict, words: VerdictWords): string {
  const { verdict, doubt, pairsToTell } = found;
  if (doubt === 'not compared') return doubt;
  const why = doubt && (doubt === 'skewed' ? DOUBTS.skewed : `${doubt} to tell`);
  const advice =
    pairsToTell && `about ${formatCount(pairsToTell)} ${found.elo === undefined ? 'games each' : 'pairs'} would tell`;
  const details = [why, describeEvidence(found, words), advice].filter(Boolean).join('; ');
  return details ? `${verdict}: ${details}` : verdict;
}

export function describeMean(figure: Figure, unit: string): string {
  if (figure.opponent) {
    const { elo } = ratingIn(figure);
    return elo === null
      ? `${figure.mean > 0.5 ? 'every point' : 'no point'} against ${figure.opponent}`
      : `${formatElo(elo)} Elo over ${figure.opponent}`;
  }
  if (figure.signed) return `${formatValue(figure.mean)} ${unit}`.trimEnd();
  const { mean, interval } = quotable(figure);
  return `${interval[1] === null ? 'at least ' : ''}${numberFormatOf(figure)(mean)} ${unit}`;
}

export function describeInterval(figure: Figure): string {
  const [low, high] = quotable(figure).interval;
  if (figure.opponent)
    return (
      describeRating({ ...ratingIn(figure), elo: null })?.replace(/(.*) \((.*)\)/, '$2: $1') ??
      'too few games for an interval'
    );
  if (high === null) return figure.signed ? 'one result' : '95% lower bound';
  const format = numberFormatOf(figure);
  return `95% interval ${format(low)} to ${format(high)}`;
}

export function describeFigure(figure: Figure, unit: string): string {
  return `${describeMean(figure, unit)} (${describeInterval(figure)})`;
}

/** A figure for a table, with both ends of its interval. A question mark follows a doubtful one. */
export function briefFigure(figure: Figure, unit: string): string {
  const {
    mean,
    interval: [low, high],
    doubt,
    signed,
    opponent,
  } = quotable(figure);
  if (opponent)
    return describeRating(ratingIn(figure), opponent)?.replace(/95% interval | \(95% \w+\)/, '') ?? 'too few games';
  if (high === null) return signed ? `${describeMean(figure, unit)}?` : `≥ ${formatAmount(low)} ${unit}`;
  const format = numberFormatOf(figure);
  return `${`${format(mean)} ${unit}`.trimEnd()} (${format(low)} to ${format(high)})${doubt ? '?' : ''}`;
}

export function describeLife(life: Life): string {
  return describeFigure(figureIn(life), 'lines');
}

export function describeEstimate({ games, capped, meanLines, interval: [low, high] }: Estimate): string {
  const played = counted(games, 'game');
  if (high === null) return `at least ${formatCount(low)} lines (95% lower bound: none of ${played} ended)`;
  const cut = capped > 0 ? `, ${formatCount(capped)} cut off` : '';
  return `${formatCount(meanLines)} lines (95% interval ${formatCount(low)} to ${formatCount(high)}; ${played}${cut})`;
}

export function describeStyle({ pointsPerLine, tetrisShare, lostShare }: ScoreEstimate): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return `${pointsPerLine.toFixed(1)} points a line; ${percent(tetrisShare)} of lines in tetrises; ${percent(lostShare)} of games lost`;
}
