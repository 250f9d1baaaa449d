import * as z from 'zod';
import type { Random } from '../state/random.js';
import type { Listeners, Status } from '../state/reports.js';
import { OptionError } from './errors.js';
import { PRESETS } from './presets.js';
import { type Dimensions, type Point, type Range, Space } from './space.js';
import { type Tuning, tuningSchema } from './tuning.js';
import { callback, validate } from './validate.js';
import { asPlainList } from './values.js';

export interface SwarmOptions<D extends Dimensions | undefined = undefined> extends Tuning {
  bounds?: readonly (Range | readonly number[])[];
  space?: D;
  goal?: 'min' | 'max';
  /** Starting positions for the first particles. */
  initial?: readonly (D extends Dimensions ? Readonly<Point<D>> : ArrayLike<number>)[];
  /** Makes the other starting positions. */
  create?(random: Random, particle: number): Point<D>;
  /** The best value that the objective can give. A particle whose best has it retires. */
  bestPossible?: number;
  retire?: boolean;
  /** With `rescore`, a polish ends by evaluating its answer afresh. */
  confirm?: boolean;
  /** What to do with NaN and infinite values. */
  invalid?: 'worst' | 'throw';
  historyLength?: number;
  /** Asked after each iteration. */
  stopWhen?(status: Status<Point<D>>): boolean;
  on?: Listeners<Point<D>>;
}

const bound = z.custom<number>((value) => typeof value === 'number' && !Number.isNaN(value), 'must be a number');
const range = z.tuple([bound, bound]);

/** [[-5, -5], [5, 5]] has the right form, but is two dimensions that both have no room. */
function isRangeForEachDimension(bounds: unknown): boolean {
  if (!Array.isArray(bounds) || !bounds.every((pair) => pair?.length === 2)) return false;
  return bounds.length !== 2 || bounds.some(([low, high]) => low !== high);
}

export const problemSchema = z.object({
  bounds: z
    .custom<Range[]>(
      isRangeForEachDimension,
      'must have one [low, high] for each dimension, not a list of lows and a list of highs',
    )
    .pipe(z.array(range))
    .optional(),
  space: z
    .record(
      z.string(),
      z.discriminatedUnion('type', [
        z.strictObject({ type: z.enum(['float', 'integer']), bounds: range, log: z.boolean().optional() }),
        z.strictObject({ type: z.literal('categorical'), choices: z.array(z.unknown()).min(1) }),
      ]),
    )
    .optional(),
  goal: z.enum(['min', 'max']).default('min'),
  initial: z.array(z.unknown()).default([]),
  create: callback.optional(),
  bestPossible: z.number().optional(),
  retire: z.boolean().default(true),
  confirm: z.boolean().default(true),
  invalid: z.enum(['worst', 'throw']).default('worst'),
  historyLength: z.int().min(0).default(1000),
  stopWhen: callback.optional(),
  on: z
    .partialRecord(z.enum(['evaluation', 'improvement', 'iteration', 'restart', 'stop']), callback.optional())
    .optional(),
});

const optionsSchema = tuningSchema.extend(problemSchema.shape);

/** Options with every default filled in. */
export type SwarmSettings<P> = Omit<
  z.output<typeof optionsSchema>,
  'space' | 'initial' | 'create' | 'stopWhen' | 'on'
> & {
  readonly space: Space<P>;
  readonly initial: number[][];
  readonly create?: (random: Random, particle: number) => P;
  readonly stopWhen?: (status: Status<P>) => boolean;
  readonly on?: Listeners<P>;
};

function withoutUndefined<T extends object>(options: T): T {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) as T;
}

function checkConsistency<P>(settings: SwarmSettings<P>): void {
  const { particles, iterations, swarms, velocity, maxSpeed, initial, space } = settings;
  if (swarms.count > particles) throw new OptionError('swarms.count', `cannot exceed the ${particles} particles`);
  if (initial.length > particles)
    throw new OptionError('initial', `has more positions than the ${particles} particles`);
  if (Array.isArray(velocity) && velocity.length !== swarms.count) {
    throw new OptionError('velocity', `must be one rule, or one for each of the ${swarms.count} swarms`);
  }
  if (Array.isArray(maxSpeed) && maxSpeed.length !== space.axes.length) {
    throw new OptionError('maxSpeed', `must be one number, or one for each of the ${space.axes.length} dimensions`);
  }
  if (iterations === 0 && [velocity].flat().some((rule) => rule.rule === 'annealed' && rule.over === undefined)) {
    throw new OptionError('velocity.over', 'must give the iterations to anneal over when there is no limit on them');
  }
}

/** A typed array will do wherever a list of numbers is wanted. */
function withPlainLists<T extends Pick<SwarmOptions, 'bounds' | 'maxSpeed'>>(options: T): T {
  const { bounds, maxSpeed } = options ?? {};
  return {
    ...options,
    ...(Array.isArray(bounds) && { bounds: bounds.map(asPlainList) }),
    ...(maxSpeed && { maxSpeed: asPlainList(maxSpeed) }),
  };
}

export function resolveOptions<D extends Dimensions | undefined>(typed: SwarmOptions<D>): SwarmSettings<Point<D>> {
  const options = withPlainLists(typed);
  const given = validate(optionsSchema, options);
  const space = new Space<Point<D>>(given.bounds, given.space);
  const preset = PRESETS[given.preset](space.axes.length, options);
  const nested = (key: 'stop' | 'swarms'): object => ({ ...preset[key], ...withoutUndefined(options[key] ?? {}) });
  const stall = options.stop?.stall && { stall: { ...preset.stop?.stall, ...withoutUndefined(options.stop.stall) } };
  const merged = {
    ...preset,
    ...withoutUndefined(options),
    stop: { ...nested('stop'), ...stall },
    swarms: nested('swarms'),
  };
  const settings = {
    ...validate(optionsSchema, merged),
    space,
    initial: given.initial.map((point, index) => space.encode(point, `initial[${index}]`)),
    create: options.create,
    stopWhen: options.stopWhen,
    on: options.on,
  };
  checkConsistency(settings);
  return settings;
}
