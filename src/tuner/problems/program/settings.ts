// What a run keeps for life of the program that it tunes.
import { randomUUID } from 'node:crypto';
import type { ProgramJob } from '../../evaluators/processes/program.js';
import type { PlayerSpec } from '../../evaluators/referee/tasks.js';
import type { Notify } from '../../input/names.js';
import type { NamedNumber } from '../../input/param-file.js';
import type { Goal } from '../../measure/paired.js';
import type { KnownSample, ProblemSettings } from '../problem.js';
import type { Params } from '../space.js';
import { checkPlaceholders, jobOf, type Runnable, runnableOf } from './jobs.js';
import type { ProgramOptions } from './options.js';
import { type Parameter, parametersOf, valueAt } from './parameters.js';
import { loadParams, startingNumbers } from './params.js';
import { listNames } from './patterns.js';

/** What the first runs of the program showed. */
export interface Check {
  readonly runs: number;
  readonly seconds: number;
  /** A result of the start, if the same seed gave it again. */
  readonly repeated?: KnownSample;
}

export interface ProgramSettings extends ProblemSettings, Runnable {
  readonly objective: 'program' | 'bot';
  /** Of this run alone: the program may be edited between two, so they share no results. */
  readonly id: string;
  readonly goal: Goal;
  readonly parameters: readonly Parameter[];
  /** Where the user's file was. */
  readonly paramsPath?: string;
  readonly check?: Check;
}

/** Takes settings or a summary. */
export function isProgram(run: { readonly objective?: string }): boolean {
  return run.objective === 'program' || run.objective === 'bot';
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

export function jobFor(settings: ProgramSettings, candidate: Params, seed: string): ProgramJob {
  return jobOf(settings, numbersOf(settings, candidate), seed);
}

export function resolveProgram(options: ProgramOptions, notify?: Notify, opponent?: PlayerSpec): ProgramSettings {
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
    objective: runnable.program.contest ? 'bot' : 'program',
    id: randomUUID(),
    ...runnable,
    goal: options.goal ?? 'max',
    parameters,
    paramsPath: given.path,
    features,
    bounds: parameters.map(({ bounds }) => bounds),
    initial: [start],
    // The middle of some ranges is nobody's choice, and not worth a verdict, unless it is a bot's opponent.
    ...((runnable.program.contest || features.some((name) => !given.ranges.has(name))) && {
      starts: [candidateAt(start, parameters)],
    }),
  };
}
