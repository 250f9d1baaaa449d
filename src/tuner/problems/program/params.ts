// What `--params` gives: the user's own file, or a list that stands for a JSON file.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../game/errors.js';
import type { Range } from '../../../pso/options/space.js';
import { decodeDocument, inFile } from '../../input/document.js';
import { LIMITS } from '../../input/limits.js';
import { listNames, quote } from '../../input/names.js';
import { formatCount, parseNumber, parseRange } from '../../input/numbers.js';
import {
  formatNumber,
  type NamedNumber,
  type ParamFile,
  parseParamFile,
  readParamFile,
} from '../../input/param-file.js';
import { readPath } from '../../input/paths.js';
import { namesMatching } from './patterns.js';
import type { ProgramOptions } from './program-options.js';

export interface GivenParams {
  readonly file: ParamFile;
  /** Absolute. A list has none. */
  readonly path?: string;
  /** These parameters were given a range and no start. In `file` they are at its middle. */
  readonly ranges: ReadonlyMap<string, Range>;
}

const FORMS = 'Give the file that has them, or a list such as holes=-1..0,height=-0.5 or w[225]=-1..1';

export function checkRange([low, high]: Range, name: string): Range {
  if (low < high && Number.isFinite(high - low)) return [low, high];
  throw new InputError(`the range of ${quote(name)} must go from low to high, not ${low}..${high}`);
}

/** The pairs of `name=value,name=value`. */
export function splitList(text: string, flag: string): [name: string, value: string][] {
  return text
    .split(/[,\n]/)
    .filter((item) => item.trim() !== '')
    .map((item) => {
      const [name, value, more] = item.split('=').map((part) => part.trim());
      if (name && value && more === undefined) return [name, value];
      throw new InputError(`${flag} has ${quote(item)}, which is not name=value; put commas only between parameters`);
    });
}

/** A name that was typed stands for one number, or for a list of `count` alike, as in `w[225]`. */
interface Listed extends NamedNumber {
  readonly range?: Range;
  readonly count?: number;
}

function nameAndCount(typed: string): Pick<Listed, 'name' | 'count'> {
  const [, name, size] = /^(.+?)\[(.*)\]$/.exec(typed) ?? [];
  if (name === undefined) return { name: typed };
  const count = /^\d+$/.test(size.trim()) ? Number(size) : 0;
  if (count >= 1 && count <= LIMITS.parameters) return { name, count };
  throw new InputError(
    `${quote(typed)} must give the length of its list, from 1 to ${formatCount(LIMITS.parameters)}, as in w[225]=-1..1`,
  );
}

function listed(spec: NonNullable<ProgramOptions['params']>): Listed[] {
  const entries = typeof spec === 'string' ? splitList(spec, 'params') : Object.entries(spec);
  return entries.map(([typed, given]) => {
    const value =
      typeof given !== 'string' ? given : given.includes('..') ? parseRange(given) : parseNumber(given, quote(typed));
    if (typeof value === 'number') return { ...nameAndCount(typed), value, whole: /^[+-]?\d+$/.test(`${given}`) };
    const range = checkRange(value, typed);
    return { ...nameAndCount(typed), value: Number(((range[0] + range[1]) / 2).toPrecision(15)), whole: false, range };
  });
}

function jsonLineFor({ name, count, ...number }: Listed): string {
  const numeral = formatNumber(number);
  return `  ${JSON.stringify(name)}: ${count ? `[${new Array(count).fill(numeral).join(', ')}]` : numeral}`;
}

function rangesOf({ name, count, range }: Listed): [string, Range][] {
  const names = count ? Array.from({ length: count }, (_, place) => `${name}.${place}`) : [name];
  return range ? names.map((one) => [one, range]) : [];
}

export function loadParams(spec: ProgramOptions['params']): GivenParams {
  if (spec === undefined) throw new InputError(`a command needs --params, which says what to tune. ${FORMS}`);
  if (typeof spec === 'string' && (!spec.includes('=') || existsSync(readPath(spec)))) {
    if (!/[./]/.test(spec) && !existsSync(spec)) throw new InputError(`there is no file ${quote(spec)}. ${FORMS}`);
    return { file: readParamFile(spec), path: resolve(readPath(spec)), ranges: new Map() };
  }
  const numbers = listed(spec);
  const text = `{\n${numbers.map(jsonLineFor).join(',\n')}\n}\n`;
  const file = inFile('params', () => parseParamFile(decodeDocument(Buffer.from(text)), 'params.json'));
  return { file, ranges: new Map(numbers.flatMap(rangesOf)) };
}

/** The numbers as they start, with those that `--integers` names made whole. */
export function startingNumbers(
  { file, ranges }: GivenParams,
  integers: ProgramOptions['integers'] = [],
): NamedNumber[] {
  const names = file.numbers.map(({ name }) => name);
  const wanted = new Set(namesMatching(integers, names, 'integers'));
  return file.numbers.map(({ name, value, whole }) => {
    if (!wanted.has(name)) return { name, value, whole };
    if (Number.isInteger(value) || ranges.has(name)) return { name, value: Math.round(value), whole: true };
    throw new InputError(
      `${quote(name)} starts at ${value}, which is not whole; round it, or leave it out of --integers`,
    );
  });
}

/** Says which of the file's numbers cannot be tuned, and why. */
export function describeLeftOut({ unread = [], strayLines = [], syntax }: ParamFile): string[] {
  const place =
    syntax === 'source' ? 'a formula, a call or a variable, or a name that is given twice' : 'a title or a note';
  return [
    unread.length > 0 &&
      `Leaving ${listNames(unread)} alone: only a plain number is tuned, such as -0.25 with no quotes.`,
    strayLines.length > 0 &&
      `Leaving numbers on ${strayLines.length > 1 ? 'lines' : 'line'} ${listNames(strayLines.map(String))} alone: they belong to ${place}.`,
  ].filter((line) => line !== false);
}
