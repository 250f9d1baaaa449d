import { InputError } from '../../game/errors.js';
import { LIMITS } from './limits.js';
import { quote } from './names.js';

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([, \u00a0\u202f]\d{3})+$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+$/;

/** Powers of ten. A count may end in one of the first, and any other number in a per cent sign. */
const MULTIPLES: Record<string, number | undefined> = {
  k: 3,
  thousand: 3,
  m: 6,
  million: 6,
  g: 9,
  b: 9,
  billion: 9,
  t: 12,
  trillion: 12,
};
const PER_CENT: typeof MULTIPLES = { '%': -2 };

/**
 * Reads a number as people type it, and as we print it. Commas may group thousands only where a whole number is wanted:
 * anywhere else, "1,500" could as well be one and a half.
 */
export function parseNumber(text: string, what: string, whole = false): number {
  const tidy = text
    .normalize('NFKC')
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/(?<=\d)_(?=\d)/g, '');
  const [, amount, unit = ''] = /^([^e]*\d)\s*([a-z]{1,8}|%)$/i.exec(tidy) ?? [];
  const power = (whole ? MULTIPLES : PER_CENT)[unit.toLowerCase()];
  const typed = typeof power === 'number' ? amount : tidy;
  const digits = whole && !power && GROUPED.test(typed) ? typed.replace(/[^\d+-]/g, '') : typed;
  if (whole && GROUPED_BY_POINTS.test(digits)) {
    throw new InputError(`${what} is ambiguous as ${quote(text)}; write the digits without a point`);
  }
  if (/^[+-]?[\d.]*\d,\d[\d.,]*$/.test(digits)) {
    throw new InputError(`${what} is ambiguous as ${quote(text)}; leave out the comma, or use a point for decimals`);
  }
  const value = DECIMAL.test(digits) ? Number(typeof power === 'number' ? `${digits}e${power}` : digits) : Number.NaN;
  if (!Number.isFinite(value))
    throw new InputError(`${what} must be a ${whole ? 'whole ' : ''}number, not ${quote(text)}`);
  if (value === 0 && /^[^e]*[1-9]/i.test(digits)) {
    throw new InputError(`${what} is too small to hold as ${quote(text)}; write 0 if that is meant`);
  }
  return value;
}

const UNITS: readonly [RegExp, number][] = [
  [/^(ms|milliseconds?)$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?)$/, 60],
  [/^(h|hrs?|hours?)$/, 3600],
  [/^(d|days?)$/, 86_400],
];

/** Seconds, from "90", "2h" or "1h 30m". */
export function parseDuration(text: string, what: string): number {
  const typed = text.trim().toLowerCase();
  if (/^[+-]?[\d,._]+(e[+-]?\d+)?$/.test(typed)) return parseNumber(typed, what, !/^[\d_]*\.\d*$/.test(typed));
  const parts = [...typed.matchAll(/([\d,._]+)\s*([a-z]+)\s*/gy)];
  const units = parts.map(([, , unit]) => UNITS.find(([spelling]) => spelling.test(unit))?.[1] ?? Number.NaN);
  if (parts.length === 0 || parts.map(([part]) => part).join('') !== typed || units.some(Number.isNaN)) {
    throw new InputError(`${what} must be a time such as 90, 45s, 30m or 1h30m, not ${quote(text)}`);
  }
  return parts.reduce((seconds, [, amount], index) => seconds + parseNumber(amount, what) * units[index], 0);
}

export function parseMaxTime(value: number | string | undefined): number | undefined {
  if (value === undefined) return undefined;
  const seconds = typeof value === 'string' ? parseDuration(value, 'max-time') : value;
  if (seconds <= 0) throw new InputError(`max-time must be above 0, not ${quote(value)}`);
  return seconds;
}

export function parseTimeout(given: number | string): number {
  const seconds = typeof given === 'string' ? parseDuration(given, 'timeout') : given;
  if (seconds > 0 && seconds <= LIMITS.timeout) return seconds;
  throw new InputError(`timeout must be above 0 and at most ${LIMITS.timeout} seconds, not ${quote(given)}`);
}

export function formatCount(value: number): string {
  return value.toLocaleString('en-US', { maximumFractionDigits: Math.abs(value) < 100 ? 1 : 0 });
}

/** Gives words such as "1 game" or "2,000 games". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

export function parseRange(text: string): [number, number] {
  if (text.includes('...')) {
    throw new InputError(
      `the bounds ${quote(text)} could be read in two ways; write two points and a digit on each side, as in -1..1 or 0..0.5`,
    );
  }
  const ends = text.split('..');
  if (ends.length !== 2)
    throw new InputError(`bounds must be like -1..1 or height=0..1,holes=0..2, not ${quote(text)}`);
  return [parseNumber(ends[0], 'a bound'), parseNumber(ends[1], 'a bound')];
}

/** A number of any size: to four digits, or whole where it has more. */
export function formatValue(value: number): string {
  if (value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e15)) return value.toExponential(3);
  return Math.abs(value) < 1000 ? `${Number(value.toPrecision(4))}` : formatCount(value);
}
