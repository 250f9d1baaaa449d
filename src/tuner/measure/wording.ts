// Measurements in words, for the terminal and the page.
import { formatCount, formatValue } from '../input/numbers.js';
import type { Figure } from './comparison.js';
import { isVague, type Life } from './life-statistics.js';
import type { ScoreEstimate } from './score-statistics.js';
import { type Estimate, hasScore } from './statistics.js';

/** A wider interval is far from symmetric, and is given by its ends. */
const WIDEST_PERCENT = 50;
/** Shares of the points, and attack a piece, need three decimals. */
const FRACTIONS_BELOW = 2;
const SPELT_OUT = { least: 1e6, most: 1e15 };
const longCount = new Intl.NumberFormat('en-US', {
  notation: 'compact',
  compactDisplay: 'long',
  maximumSignificantDigits: 3,
});

/** Such as 0.853, 5,070, 227 million or 3.1e+17. */
export function formatAmount(amount: number): string {
  if (amount < FRACTIONS_BELOW) return `${Number(amount.toFixed(3))}`;
  if (amount < SPELT_OUT.least) return formatCount(amount);
  return amount < SPELT_OUT.most ? longCount.format(amount) : amount.toExponential(2);
}

export function formatRatio(ratio: number, digits = 3): string {
  return ratio >= 10 ** (digits - 1) ? formatAmount(Number(ratio.toPrecision(digits))) : ratio.toPrecision(digits);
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

export function describeMean(figure: Figure, unit: string): string {
  if (figure.signed) return `${formatValue(figure.mean)} ${unit}`.trimEnd();
  const { mean, interval } = quotable(figure);
  return `${interval[1] === null ? 'at least ' : ''}${formatAmount(mean)} ${unit}`;
}

export function describeInterval(figure: Figure): string {
  const [low, high] = quotable(figure).interval;
  if (figure.signed) return high === null ? 'one result' : `95% interval ${formatValue(low)} to ${formatValue(high)}`;
  return high === null ? '95% lower bound' : `95% interval ${formatAmount(low)} to ${formatAmount(high)}`;
}

export function describeFigure(figure: Figure, unit: string): string {
  return `${describeMean(figure, unit)} (${describeInterval(figure)})`;
}

/** For a table, such as "227 million lines ±18%". A question mark follows a doubtful one. */
export function briefFigure(figure: Figure, unit: string): string {
  const { mean, interval, doubt } = quotable(figure);
  const [low, high] = interval;
  if (figure.signed)
    return `${describeMean(figure, unit)}${high === null ? '?' : ` ± ${formatValue((high - low) / 2)}`}`;
  if (high === null) return `≥ ${formatAmount(low)} ${unit}`;
  const percent = mean && Math.round((50 * (high - low)) / mean);
  const text =
    percent <= WIDEST_PERCENT
      ? `${formatAmount(mean)} ${unit} ±${percent}%`
      : `${formatAmount(low)} to ${formatAmount(high)} ${unit}`;
  return doubt ? `${text}?` : text;
}

export function describeLife(life: Life): string {
  return describeFigure(figureIn(life), 'lines');
}

export function describeEstimate({ games, capped, meanLines, interval: [low, high] }: Estimate): string {
  const played = `${formatCount(games)} ${games === 1 ? 'game' : 'games'}`;
  if (high === null) return `at least ${formatCount(low)} lines (95% lower bound: none of ${played} ended)`;
  const cut = capped > 0 ? `, ${formatCount(capped)} cut off` : '';
  return `${formatCount(meanLines)} lines (95% interval ${formatCount(low)} to ${formatCount(high)}; ${played}${cut})`;
}

export function describeStyle({ pointsPerLine, tetrisShare, lostShare }: ScoreEstimate): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  return `${pointsPerLine.toFixed(1)} points a line; ${percent(tetrisShare)} of lines in tetrises; ${percent(lostShare)} of games lost`;
}
