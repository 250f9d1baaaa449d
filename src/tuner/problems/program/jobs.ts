// From the options that describe a program to the jobs that run it.
import { InputError } from '../../../game/errors.js';
import { randomStream } from '../../../game/randomizer.js';
import { type Program, type ProgramJob, placeholdersIn, programId } from '../../evaluators/processes/program.js';
import { resultPattern } from '../../evaluators/processes/result-reader.js';
import type { PlayerSpec } from '../../evaluators/referee/tasks.js';
import { nearest, quote } from '../../input/names.js';
import { parseTimeout } from '../../input/numbers.js';
import type { NamedNumber, ParamFile } from '../../input/param-file.js';
import { DEFAULT_ANSWER_SECONDS } from '../../measure/guideline/options.js';
import { contestOf } from './bot.js';
import type { ProgramOptions } from './options.js';
import { listNames } from './patterns.js';

/** All that is needed to run a program with any candidate. It is JSON. */
export interface Runnable {
  readonly program: Program & { readonly file: ParamFile };
  /** As they start. */
  readonly numbers: readonly NamedNumber[];
  readonly timeout: number;
}

/** Long, because better parameters play longer games, and a timeout ranks them last. */
const DEFAULT_TIMEOUT = 600;
const OWN_PLACEHOLDERS = ['config', 'values', 'seed'];
const LARGEST_SEED = 2 ** 31 - 1;

/** `opponent` is the player that the options name with `against`, for a bot. */
export function programOf(options: ProgramOptions, file?: ParamFile, opponent?: PlayerSpec): Program {
  const { bot, command = bot ?? '', result } = options;
  const contest = contestOf(options, opponent);
  if (result !== undefined) resultPattern(result);
  return { command, file, result, folder: process.cwd(), ...(contest && { contest }) };
}

export function runnableOf(
  options: ProgramOptions,
  file: ParamFile,
  numbers: readonly NamedNumber[],
  opponent?: PlayerSpec,
): Runnable {
  const { bot, timeout = bot === undefined ? DEFAULT_TIMEOUT : DEFAULT_ANSWER_SECONDS } = options;
  return { program: { ...programOf(options, file, opponent), file }, numbers, timeout: parseTimeout(timeout) };
}

/** Refuses a command that would never hear of some of these parameters. */
export function checkPlaceholders(command: string, names: readonly string[]): void {
  const typed = placeholdersIn(command);
  if (typed.includes('config') || typed.includes('values')) return;
  const missing = names.filter((name) => !typed.includes(name) || name === 'seed');
  if (missing.length === 0) return;
  const known = [...OWN_PLACEHOLDERS, ...names];
  const slip = typed.find((name) => !known.includes(name) && nearest(name, known));
  const mend = slip
    ? `did you mean ${quote(`{${nearest(slip, known)}}`)} for ${quote(`{${slip}}`)}?`
    : 'put {config}, {values} or each {NAME} in it, or leave them alone with --keep';
  throw new InputError(`the command never gets ${listNames(missing)}; ${mend}`);
}

/** The program's seed is never 0, which some generators cannot start from. */
export function jobOf({ program, timeout }: Runnable, numbers: readonly NamedNumber[], seed: string): ProgramJob {
  return { program: programId(program), numbers, seed: 1 + Math.floor(randomStream(seed)() * LARGEST_SEED), timeout };
}
