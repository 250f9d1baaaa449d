// The bounds and the steps of a program's parameters.

import jStat from 'jstat';
import { InputError } from '../../../game/errors.js';
import type { Axis } from '../../../pso/generations/method.js';
import type { Range } from '../../../pso/options/space.js';
import { type Notify, quote } from '../../input/names.js';
import { parseRange } from '../../input/numbers.js';
import type { NamedNumber } from '../../input/param-file.js';
import { tunedNames } from './choice.js';
import { checkRange, type GivenParams, splitList } from './params.js';
import { namesMatching } from './patterns.js';
import type { ProgramOptions } from './program-options.js';

export interface Parameter extends Axis {
  readonly name: string;
  readonly integer: boolean;
  readonly bounded: boolean;
}

/** The first step, as a share of the start, or of the range. bench/constants.js measures both. */
const STEP_SHARE = { start: 0.5, range: 0.1 };
/** A step may grow or shrink by this factor, and a value keeps the digits that the least step changes. */
const STEP_REACH = 1e6;
/** These shares of the samples try a neighbouring integer, for each parameter and for all. More would hold up the floats. */
const NEIGHBOUR_SHARE = { each: 0.05, all: 0.25 };
/** A parameter without bounds may move by this many first steps, so that it cannot drift to infinity. */
const FARTHEST = 1e9;
/** Methods that draw uniformly take such a parameter to have the range of which its step would be the usual share. */
const DRAWN_STEPS = 0.5 / STEP_SHARE.range;

const BY_NAME = new Intl.Collator('en', { numeric: true });
const UNBOUNDED: Range = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];

function overlap(first: Range = UNBOUNDED, second: Range = UNBOUNDED): Range {
  return [Math.max(first[0], second[0]), Math.min(first[1], second[1])];
}

function boundsByName(spec: ProgramOptions['bounds'] = {}, names: readonly string[]): [string, Range][] {
  if (Array.isArray(spec)) return boundsByName({ '*': spec }, names);
  if (typeof spec === 'string' && !spec.includes('=')) return boundsByName(parseRange(spec), names);
  const entries: [string, Range][] =
    typeof spec === 'string'
      ? splitList(spec, 'bounds').map(([pattern, range]) => [pattern, parseRange(range)])
      : Object.entries(spec);
  return entries.flatMap(([pattern, range]) =>
    namesMatching([pattern], names, 'bounds').map((name): [string, Range] => [name, checkRange(range, name)]),
  );
}

function boundsFor({ name, value }: NamedNumber, [low, high]: Range, integer: boolean): Range {
  const bounds: Range = integer ? [Math.ceil(low), Math.floor(high)] : [low, high];
  if (bounds[0] >= bounds[1])
    throw new InputError(`the range of ${quote(name)}, ${low}..${high}, has fewer than two integers; widen it`);
  if (value < low || value > high)
    throw new InputError(`${quote(name)} starts at ${value}, outside its bounds ${low}..${high}; widen them`);
  return bounds;
}

/** `numbers` are as they start. */
export function parametersOf(
  numbers: readonly NamedNumber[],
  { file, ranges }: GivenParams,
  options: ProgramOptions,
  notify?: Notify,
): Parameter[] {
  const names = numbers.map(({ name }) => name);

  const asked = new Set(namesMatching(options.integers ?? [], names, 'integers'));
  const types = new Map(file.numbers.map((number) => [number.name, number]));
  const given = new Map([...ranges, ...boundsByName(options.bounds, names)]);
  const boundsAll =
    Array.isArray(options.bounds) || (typeof options.bounds === 'string' && !options.bounds.includes('='));
  const chosen = tunedNames(file, new Set((boundsAll ? ranges : given).keys()), options, notify);
  // The search goes by names, so that the order of a file's keys cannot change its result.
  const tuned = numbers.filter(({ name }) => chosen.has(name)).sort((a, b) => BY_NAME.compare(a.name, b.name));
  const integers = new Set([...chosen].filter((name) => asked.has(name) || types.get(name)?.isInteger));
  const sizes = tuned.map(({ value }) => Math.abs(value)).filter((size) => size > 0);
  // A start of 0 has no size of its own.
  const usualSize = sizes.length > 0 ? jStat.median(sizes) : 1;

  const neighbours = Math.min(NEIGHBOUR_SHARE.each, NEIGHBOUR_SHARE.all / integers.size);
  const leastIntegerStep = 0.5 / jStat.normal.inv(1 - neighbours / 2, 0, 1);

  return tuned.map((number) => {
    const { name, value: start } = number;
    const [range, integer] = [given.get(name), integers.has(name)];
    const limits = types.get(name)?.limits;
    const width = range && range[1] - range[0];
    const natural = width ? STEP_SHARE.range * width : STEP_SHARE.start * (Math.abs(start) || usualSize);
    const step = integer ? Math.max(natural, 0.5) : natural;
    return {
      name,
      integer,
      bounded: (range ?? limits) !== undefined,
      start,
      step,
      stepLimits: [integer ? leastIntegerStep : step / STEP_REACH, range ? step : step * STEP_REACH],
      bounds:
        range || limits
          ? boundsFor(number, overlap(range, limits), integer)
          : [start - FARTHEST * step, start + FARTHEST * step],
      ...(!range && { range: overlap([start - DRAWN_STEPS * step, start + DRAWN_STEPS * step], limits) }),
    };
  });
}

/** The value that the program gets for a position: without digits that no step could change. */
export function valueAt(position: number, { integer, start, stepLimits, bounds }: Parameter): number {
  if (position === start) return start;
  const digits = Math.ceil(Math.log10(Math.abs(position))) - Math.floor(Math.log10(stepLimits[0]));
  const rounded = integer ? Math.round(position) : Number(position.toPrecision(Math.min(Math.max(digits, 1), 17)));
  return Math.min(Math.max(rounded, bounds[0]), bounds[1]) + 0;
}
