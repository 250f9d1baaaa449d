// From the options that describe a program to the jobs that run it.

import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError } from '../../../game/errors.js';
import { randomStream } from '../../../game/randomizer.js';
import type { FileDigests } from '../../input/code-files.js';
import { listNames, nearest, quote } from '../../input/names.js';
import { parseTimeout } from '../../input/numbers.js';
import type { NamedNumber, ParamFile } from '../../input/param-file.js';
import type { Job } from '../../jobs/kinds.js';
import { functionNamed } from '../../jobs/processes/function-host.js';
import {
  getsFile,
  givesNumber,
  type Program,
  placeholdersIn,
  programFiles,
  programId,
} from '../../jobs/processes/program.js';
import { resultPattern } from '../../jobs/processes/result-reader.js';
import type { PlayerSpec } from '../../jobs/referee/tasks.js';
import { DEFAULT_ANSWER_SECONDS } from '../../measure/guideline/game-options.js';
import { contestOf } from './bot.js';
import type { ProgramOptions } from './program-options.js';

/** All that is needed to run a program with any candidate. It is JSON. */
export interface Runnable {
  readonly program: Program & { readonly file: ParamFile };
  /** The numbers have their starting values. */
  readonly numbers: readonly NamedNumber[];
  readonly timeout: number;
  /** The files that identify the program. Until its first games have shown which it writes itself, there are none. */
  readonly files?: FileDigests;
}

/** Long, because better parameters play longer games, and a timeout ranks them last. */
const DEFAULT_TIMEOUT = 600;
const OWN_PLACEHOLDERS = ['config', 'folder', 'values', 'seed'];
const LARGEST_SEED = 2 ** 31 - 1;

/** Says how the options' program is started. */
function launchOf({
  command,
  bot,
  stream,
  function: called,
  python,
  result,
}: ProgramOptions): Pick<Program, 'command' | 'stream' | 'function'> {
  if (called === undefined) {
    if (python !== undefined)
      throw new InputError('--python names the interpreter of --function; add that, or leave it out');
    return { command: command ?? bot ?? '', ...(stream && { stream }) };
  }
  if (command !== undefined) throw new InputError('--function and --command each name the program; give one of them');
  if (result !== undefined)
    throw new InputError('--result means nothing with --function, which returns its result; leave it out');
  if (stream === false) throw new InputError('--function always runs as a stream; leave out --no-stream');
  const named = functionNamed(called, python);
  return { command: `${named.file}:${named.name}`, stream: true, function: named };
}

/** `opponent` is the player that the options name with `against`, for a bot. */
export function programOf(options: ProgramOptions, file?: ParamFile, opponent?: PlayerSpec): Program {
  const [contest, launch, { result }] = [contestOf(options, opponent), launchOf(options), options];
  if (result !== undefined) resultPattern(result);
  if (file) refuseUnfilledPlaceholders(launch, file);
  return ignoring({ ...launch, file, result, folder: process.cwd(), ...(contest && { contest }) }, options.ignoreFile);
}

/** The program with more files to ignore. */
export function ignoring<P extends Program>(program: P, ignoreFile: ProgramOptions['ignoreFile'] = []): P {
  const added = [ignoreFile].flat();
  const { names } = programFiles({ ...program, ignored: [] });
  const stray = added.find((path) => !names.includes(path) && !existsSync(resolve(program.folder, path)));
  if (stray)
    throw new InputError(`--ignore-file names ${quote(stray)}, which is not in ${program.folder}; check the path`);
  return { ...program, ignored: [...new Set([...(program.ignored ?? []), ...added])] };
}

export function runnableOf(
  options: ProgramOptions,
  file: ParamFile,
  numbers: readonly NamedNumber[],
  opponent?: PlayerSpec,
): Runnable {
  const { bot, timeout = bot === undefined ? DEFAULT_TIMEOUT : DEFAULT_ANSWER_SECONDS } = options;
  const program = { ...programOf(options, file, opponent), file };
  return { program, numbers, timeout: parseTimeout(timeout) };
}

/** Refuses a command that would never hear of some of these parameters. */
export function checkPlaceholders(program: Program, names: readonly string[]): void {
  if (getsFile(program)) return;
  const typed = placeholdersIn(program.command);
  const missing = names.filter((name) => !typed.some((placeholder) => givesNumber(placeholder, name)));
  if (missing.length === 0) return;
  const known = [...OWN_PLACEHOLDERS, ...names];
  const slip = typed.find((name) => !known.includes(name) && nearest(name, known));
  const mend = slip
    ? `did you mean ${quote(`{${nearest(slip, known)}}`)} for ${quote(`{${slip}}`)}?`
    : 'put {config}, {values} or each {NAME} in it, add --stream if it reads them from stdin, or leave them alone with --keep';
  throw new InputError(`the command never gets ${listNames(missing)}; ${mend}`);
}

/** The program's seed is never 0, which some generators cannot start from. */
export function jobOf(
  { program, timeout, files }: Runnable,
  numbers: readonly NamedNumber[],
  seed: string,
): Job<'program'> {
  return {
    kind: 'program',
    program: programId(program),
    numbers,
    seed: 1 + Math.floor(randomStream(seed)() * LARGEST_SEED),
    timeout,
    files,
  };
}

/** Without a number for one of its placeholders, or with a gap in `{values}`, the program would get other numbers. */
function refuseUnfilledPlaceholders(
  { command, stream }: Pick<Program, 'command' | 'stream'>,
  { numbers, unread = [], aliases = [] }: ParamFile,
): void {
  const typed = placeholdersIn(command);
  const ofOneGame =
    stream &&
    typed.find((placeholder) => placeholder === 'seed' || numbers.some(({ name }) => givesNumber(placeholder, name)));
  if (ofOneGame)
    throw new InputError(
      `with --stream the command starts once, so it cannot get ${quote(`{${ofOneGame}}`)}; take that from each line of stdin`,
    );
  const name = [...unread, ...aliases].find((one) => typed.some((placeholder) => givesNumber(placeholder, one)));
  if (name === undefined) return;
  throw new InputError(
    `the command cannot get ${quote(name)}, which is not a plain, finite number; write one there, or give the file with {config}`,
  );
}
