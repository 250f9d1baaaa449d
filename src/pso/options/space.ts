import type { Random } from '../state/random.js';
import { OptionError } from './errors.js';
import { asPlainList, describeValue, serialize } from './values.js';

export type Range = readonly [low: number, high: number];

export type Dimension =
  | { readonly type: 'float' | 'integer'; readonly bounds: Range; readonly log?: boolean }
  | { readonly type: 'categorical'; readonly choices: readonly unknown[] };

export type Dimensions = Readonly<Record<string, Dimension>>;

/** What an objective receives: an object for named dimensions, and an array for plain bounds. */
export type Point<D extends Dimensions | undefined = undefined> = D extends Dimensions
  ? { -readonly [Name in keyof D]: D[Name] extends { choices: readonly (infer Choice)[] } ? Choice : number }
  : number[];

/** The width of the first swarm where a bound is infinite. */
const UNBOUNDED_SPAN = 2000;
/** Stands in for an infinite bound, with room to square a position. */
const FAR = 1e150;

/** One coordinate. Particles fly through real numbers; an integer or a choice owns a unit interval of them. */
export interface Axis {
  readonly name: string;
  readonly type: Dimension['type'];
  /** How far the coordinate must go from here to give another value. */
  leastStep(coordinate: number): number;
  /** For an integer or a choice: the coordinates that give the same value as this one. */
  cellAt(coordinate: number): Range;
  readonly low: number;
  readonly high: number;
  /** What a coordinate stands for: a scale, or each choice in words. */
  readonly meaning: readonly string[];
  /** Where the first swarm starts. */
  readonly start: Range;
  decode(coordinate: number): unknown;
  /** NaN for a value that the axis does not have. */
  encode(value: unknown): number;
}

export function spanOf({ start }: Axis): number {
  return start[1] - start[0];
}

export function within({ low, high }: Axis, coordinate: number): number {
  return Math.min(Math.max(coordinate, low), high);
}

function startingRange(low: number, high: number): Range {
  if (Number.isFinite(low)) return [low, Number.isFinite(high) ? high : low + UNBOUNDED_SPAN];
  return Number.isFinite(high) ? [high - UNBOUNDED_SPAN, high] : [-UNBOUNDED_SPAN / 2, UNBOUNDED_SPAN / 2];
}

function numericAxis(name: string, type: 'float' | 'integer', [low, high]: Range): Axis {
  if (!(low <= high) || low > FAR || high < -FAR) {
    throw new OptionError(name, `must be [low, high] with low ≤ high, not [${low}, ${high}]`);
  }
  const whole = type === 'integer';
  if (whole && [low, high].some((bound) => Number.isFinite(bound) && !Number.isInteger(bound))) {
    throw new OptionError(name, `must have whole bounds, not [${low}, ${high}]`);
  }
  const margin = whole ? 0.5 : 0;
  const finite = (bound: number): number => Math.min(Math.max(bound, -FAR), FAR);
  const [first, last] = startingRange(low - margin, high + margin);
  const nearest = (x: number): number => Math.min(Math.max(Math.round(x), low), high) + 0;
  return {
    name,
    type,
    meaning: [type],
    low: finite(low - margin),
    high: finite(high + margin),
    start: [finite(first), finite(last)],
    leastStep: () => Number(whole),
    cellAt: (x) => [nearest(x) - margin, nearest(x) + margin],
    decode: (x) => (whole ? nearest(x) : x),
    encode: (value) =>
      typeof value === 'number' && Number.isFinite(value) && value >= low && value <= high ? value : Number.NaN,
  };
}

/** The coordinate is the logarithm, so every order of magnitude has the same room. */
function logarithmic(axis: Axis, [low, high]: Range): Axis {
  if (!(low > 0 && Number.isFinite(high)))
    throw new OptionError(axis.name, `needs finite bounds above 0 for log, not [${low}, ${high}]`);
  const logOf = ([from, to]: Range): Range => [Math.log(from), Math.log(to)];
  const range = logOf([axis.low, axis.high]);
  return {
    ...axis,
    meaning: [`logarithmic ${axis.type}`],
    low: range[0],
    high: range[1],
    start: range,
    leastStep: (x) => Math.log1p(axis.leastStep(x) / Math.exp(x)),
    cellAt: (x) => logOf(axis.cellAt(Math.exp(x))),
    decode: (x) => axis.decode(Math.min(Math.max(Math.exp(x), low), high)),
    encode: (value) => Math.log(axis.encode(value)),
  };
}

function namedAxis(name: string, dimension: Dimension): Axis {
  if (dimension.type !== 'categorical') {
    const axis = numericAxis(`space.${name}`, dimension.type, dimension.bounds);
    return dimension.log ? logarithmic(axis, dimension.bounds) : axis;
  }
  const { choices } = dimension;
  const serialized = choices.map((choice) => serialize(choice));
  const indexOf = (value: unknown): number => {
    const [first, last] = [serialized.indexOf(serialize(value)), serialized.lastIndexOf(serialize(value))];
    return first === last ? first : choices.indexOf(value);
  };
  const index = numericAxis(`space.${name}`, 'integer', [0, choices.length - 1]);
  return {
    ...index,
    type: 'categorical',
    meaning: serialized.map((text) => `the choice ${text}`),
    decode: (x) => choices[index.decode(x) as number],
    encode: (value) => index.encode(indexOf(value)),
  };
}

/** Maps between the points that an objective sees and the positions that particles hold. */
export class Space<P> {
  readonly axes: readonly Axis[];
  readonly #names: readonly string[] | undefined;

  constructor(bounds: readonly Range[] | undefined, dimensions: Dimensions | undefined) {
    if (bounds && dimensions) throw new OptionError('space', 'cannot be given together with bounds');
    this.#names = dimensions && Object.keys(dimensions);
    this.axes = dimensions
      ? Object.entries(dimensions).map(([name, dimension]) => namedAxis(name, dimension))
      : (bounds ?? []).map((range, index) => numericAxis(`bounds[${index}]`, 'float', range));
    if (this.axes.length === 0) throw new OptionError('bounds', 'or space must give at least one dimension');
  }

  sample(random: Random): number[] {
    return this.axes.map(({ start: [low, high] }) => Math.min(low + random() * (high - low), high));
  }

  decode(position: readonly number[]): P {
    if (!this.#names) return position.slice() as P;
    return Object.fromEntries(this.#names.map((name, index) => [name, this.axes[index].decode(position[index])])) as P;
  }

  /** `option` names where the point came from, should it lie outside the space. */
  encode(point: unknown, option: string): number[] {
    const values = this.#names?.map((name) => (point as Record<string, unknown> | null)?.[name]) ?? asPlainList(point);
    if (!Array.isArray(values) || values.length !== this.axes.length) {
      const found = Array.isArray(values) ? values.length : `be ${describeValue(values)}`;
      throw new OptionError(option, `must have ${this.axes.length} coordinates, not ${found}`);
    }
    return this.axes.map((axis, index) => {
      const coordinate = axis.encode(values[index]);
      if (Number.isNaN(coordinate))
        throw new OptionError(option, `has ${describeValue(values[index])}, outside ${axis.name}`);
      return coordinate;
    });
  }
}
