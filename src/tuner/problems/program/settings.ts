// What a run keeps for life of the program that it tunes.

import type { NamedNumber } from '../../input/param-file.js';
import type { Job } from '../../jobs/kinds.js';
import type { Goal } from '../../stats/paired.js';
import type { ProblemSettings, Sources } from '../problem.js';
import type { Params } from '../space.js';
import { checkPlaceholders, jobOf, type Runnable, runnableOf } from './jobs.js';
import { type Parameter, parametersOf, valueAt } from './parameters.js';
import { describeLeftOut, loadParams, startingNumbers } from './params.js';
import type { ProgramOptions } from './program-options.js';

export interface ProgramSettings extends ProblemSettings, Runnable {
  readonly goal: Goal;
  readonly parameters: readonly Parameter[];
  /** The user's file was at this path. */
  readonly paramsPath?: string;
}

/** Gives the candidate at any position, with its names in the order of the file. */
export function candidateMaker({
  numbers,
  parameters,
}: Pick<ProgramSettings, 'numbers' | 'parameters'>): (position: readonly number[]) => Params {
  // A problem is opened for every report of progress, and most of those ask for no candidate.
  let order: number[] | undefined;
  const axesInOrder = (): number[] => {
    const axes = new Map(parameters.map(({ name }, axis) => [name, axis]));
    return numbers.flatMap(({ name }) => axes.get(name) ?? []);
  };
  return (position) => {
    order ??= axesInOrder();
    return Object.fromEntries(order.map((axis) => [parameters[axis].name, valueAt(position[axis], parameters[axis])]));
  };
}

/** A number that has changed is whole only if it is tuned as an integer. */
export function numbersOf({ numbers, parameters }: ProgramSettings, candidate: Params): NamedNumber[] {
  const integers = new Set(parameters.filter(({ integer }) => integer).map(({ name }) => name));
  return numbers.map((number) => {
    const { name } = number;
    const isChanged = Object.hasOwn(candidate, name) && candidate[name] !== number.value;
    return isChanged ? { name, value: candidate[name], whole: integers.has(name) } : number;
  });
}

export function jobFor(settings: ProgramSettings, candidate: Params, seed: string): Job<'program'> {
  return jobOf(settings, numbersOf(settings, candidate), seed);
}

export function resolveProgram(options: ProgramOptions, { onNotice: notify, opponent }: Sources = {}): ProgramSettings {
  const given = loadParams(options.params);
  for (const line of describeLeftOut(given.file)) notify?.(line);
  const numbers = startingNumbers(given, options.integers);
  const parameters = parametersOf(numbers, given, options, notify);
  const features = parameters.map(({ name }) => name);
  const runnable = runnableOf(options, given.file, numbers, opponent);
  checkPlaceholders(runnable.program, features);
  const start = parameters.map((one) => one.start);
  return {
    ...runnable,
    goal: options.goal ?? 'max',
    parameters,
    paramsPath: given.path,
    features,
    bounds: parameters.map(({ bounds, range = bounds }) => range),
    initial: [start],
    // The middle of some ranges is nobody's choice, and not worth a verdict, unless it is a bot's opponent.
    ...((runnable.program.contest || features.some((name) => !given.ranges.has(name))) && {
      starts: [candidateMaker({ numbers, parameters })(start)],
    }),
  };
}
