// What a run keeps for life of the program that it tunes.

import type { NamedNumber } from '../../input/param-file.js';
import type { Job } from '../../jobs/kinds.js';
import type { Goal } from '../../stats/paired.js';
import type { ProblemSettings, Sources } from '../problem.js';
import type { Params } from '../space.js';
import { checkPlaceholders, jobOf, type Runnable, runnableOf } from './jobs.js';
import { type Parameter, parametersOf, valueAt } from './parameters.js';
import { loadParams, startingNumbers } from './params.js';
import { listNames } from './patterns.js';
import type { ProgramOptions } from './program-options.js';

export interface ProgramSettings extends ProblemSettings, Runnable {
  readonly goal: Goal;
  readonly parameters: readonly Parameter[];
  /** The user's file was at this path. */
  readonly paramsPath?: string;
}

export function candidateAt(position: readonly number[], parameters: readonly Parameter[]): Params {
  return Object.fromEntries(parameters.map((one, axis) => [one.name, valueAt(position[axis], one)]));
}

/** A number that has changed is whole only if it is tuned as an integer. */
export function numbersOf({ numbers, parameters }: ProgramSettings, candidate: Params): NamedNumber[] {
  const integers = parameters.filter(({ integer }) => integer).map(({ name }) => name);
  return numbers.map((number) => {
    const { name } = number;
    const isChanged = Object.hasOwn(candidate, name) && candidate[name] !== number.value;
    return isChanged ? { name, value: candidate[name], whole: integers.includes(name) } : number;
  });
}

export function jobFor(settings: ProgramSettings, candidate: Params, seed: string): Job<'program'> {
  return jobOf(settings, numbersOf(settings, candidate), seed);
}

export function resolveProgram(options: ProgramOptions, { onNotice: notify, opponent }: Sources = {}): ProgramSettings {
  const given = loadParams(options.params);
  const { quoted = [] } = given.file;
  if (quoted.length > 0) notify?.(`Leaving ${listNames(quoted)} alone: a number in quotes is text.`);
  const numbers = startingNumbers(given, options.integers);
  const parameters = parametersOf(numbers, given, options, notify);
  const features = parameters.map(({ name }) => name);
  const runnable = runnableOf(options, given.file, numbers, opponent);
  checkPlaceholders(runnable.program.command, features);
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
      starts: [candidateAt(start, parameters)],
    }),
  };
}
