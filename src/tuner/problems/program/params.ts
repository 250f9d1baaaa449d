// What `--params` gives: the user's own file, or a list that stands for a flat JSON file.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../game/errors.js';
import type { Range } from '../../../pso/options/space.js';
import { quote } from '../../input/names.js';
import { parseNumber, parseRange } from '../../input/numbers.js';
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

const FORMS = 'Give a JSON or YAML file, or a list such as holes=-1..0,height=-0.5';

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

function listed(spec: NonNullable<ProgramOptions['params']>): (NamedNumber & { range?: Range })[] {
  const entries = typeof spec === 'string' ? splitList(spec, 'params') : Object.entries(spec);
  return entries.map(([name, given]) => {
    const value =
      typeof given !== 'string' ? given : given.includes('..') ? parseRange(given) : parseNumber(given, quote(name));
    if (typeof value === 'number') return { name, value, whole: /^[+-]?\d+$/.test(`${given}`) };
    const range = checkRange(value, name);
    return { name, value: Number(((range[0] + range[1]) / 2).toPrecision(15)), whole: false, range };
  });
}

export function loadParams(spec: ProgramOptions['params']): GivenParams {
  if (spec === undefined) throw new InputError(`a command needs --params, which says what to tune. ${FORMS}`);
  if (typeof spec === 'string' && (!spec.includes('=') || existsSync(readPath(spec)))) {
    if (!/[./]/.test(spec) && !existsSync(spec)) throw new InputError(`there is no file ${quote(spec)}. ${FORMS}`);
    return { file: readParamFile(spec), path: resolve(readPath(spec)), ranges: new Map() };
  }
  const numbers = listed(spec);
  const lines = numbers.map((number) => `  ${JSON.stringify(number.name)}: ${formatNumber(number)}`);
  try {
    const file = parseParamFile(`{\n${lines.join(',\n')}\n}\n`, 'params.json');
    return { file, ranges: new Map(numbers.flatMap(({ name, range }) => (range ? [[name, range]] : []))) };
  } catch (error) {
    throw new InputError(`params: ${(error as Error).message}`);
  }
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
