// Someone's program: its command, and what one run of it is given and gives back.

import { createHash } from 'node:crypto';
import { InputError } from '../../../game/errors.js';
import type { FileDigests } from '../../input/code-files.js';
import { CodeFiles } from '../../input/code-files.js';
import { quote, shellQuote } from '../../input/names.js';
import { formatNumber, type NamedNumber, type ParamFile, textAround } from '../../input/param-file.js';
import { digestOf } from '../../input/user-records.js';
import type { BotSpec, PlayerSpec } from '../referee/tasks.js';

/** How our referee scores a bot. `think` is in milliseconds a move. */
export type Contest = { readonly think: number } & (
  | { readonly objective: 'attack'; readonly garbage: number; readonly maxPieces: number }
  /** Without an opponent it plays its own start. `against` is the opponent as it was named. */
  | {
      readonly objective: 'wins';
      readonly opponent?: Exclude<PlayerSpec, BotSpec> | Pick<BotSpec, 'command'>;
      readonly against?: string;
    }
);

export interface Program {
  /** A line for the shell, with placeholders. */
  readonly command: string;
  /** What `{config}` is made from. */
  readonly file?: ParamFile;
  /** A regular expression whose first group is the result. */
  readonly result?: string;
  readonly folder: string;
  /** A program that has a contest is a bot. */
  readonly contest?: Contest;
  /** Files that the command names, and whose changes the user says do not matter. */
  readonly ignored?: readonly string[];
}

/** A job names a program, but cannot say what to run: only whoever has that program can do the job. */
export interface ProgramJob {
  readonly program: string;
  /** All of them, tuned or not. */
  readonly numbers: readonly NamedNumber[];
  readonly seed: number;
  /** The game may take this many seconds. */
  readonly timeout: number;
  /** The version of the program that must play it. */
  readonly files?: FileDigests;
}

export interface ProgramResult {
  /** The value is null if the game failed, and then `failure` says how. */
  readonly value: number | null;
  readonly failure?: string;
  readonly seconds: number;
  /** The reason for each game of a bot's run that either player forfeited. */
  readonly forfeits?: readonly string[];
  /** The version that played it, where the job asked for none. */
  readonly code?: FileDigests;
}

/** `${NAME}` is the shell's own. */
const PLACEHOLDER = /(?<!\$)\{([^{}]+)\}/g;

export function placeholdersIn(command: string): string[] {
  return [...command.matchAll(PLACEHOLDER)].map(([, name]) => name);
}

export function takesConfig(command: string): boolean {
  return placeholdersIn(command).includes('config');
}

export function takesSeed(command: string): boolean {
  return placeholdersIn(command).includes('seed');
}

export function playsItsStart(contest: Contest): boolean {
  return contest.objective === 'wins' && !contest.opponent;
}

/** The same on any two machines that would do a job alike. */
export function programId({ command, file, result, contest }: Omit<Program, 'folder'>): string {
  const shape = file && takesConfig(command) ? textAround(file) : null;
  const start = contest && playsItsStart(contest) ? file?.numbers.map(({ value }) => value) : null;
  const ofBot = contest ? [{ ...contest, against: undefined }, start] : [];
  return createHash('sha256')
    .update(JSON.stringify([command.trim(), result ?? null, shape, ...ofBot]))
    .digest('hex')
    .slice(0, 16);
}

/** Only numbers and our own path go into the command, never a name. Other braces are the command's own, and stay. */
export function commandFor(
  command: string,
  { numbers, seed }: Pick<ProgramJob, 'numbers' | 'seed'>,
  config?: string,
): string {
  return command.replace(PLACEHOLDER, (typed, name: string) => {
    if (name === 'config') return config ?? typed;
    if (name === 'seed') return `${seed}`;
    if (name === 'values') return numbers.map(formatNumber).join(' ');
    const number = numbers.find((one) => one.name === name);
    return number ? formatNumber(number) : typed;
  });
}

/** The program's own command, and that of a bot's opponent. */
export function commandsOf({ command, contest }: Pick<Program, 'command' | 'contest'>): string[] {
  const opponent = contest?.objective === 'wins' ? contest.opponent : undefined;
  return opponent && 'command' in opponent ? [command, opponent.command] : [command];
}

export function programFiles(program: Program): CodeFiles {
  return CodeFiles.ofCommands(commandsOf(program), program.folder, program.ignored);
}

export function refuseChangedProgram(files: CodeFiles, earlier: FileDigests = {}, folder: string): void {
  const [name] = files.changedSince(earlier);
  if (name === undefined) return;
  throw new InputError(
    files.names.includes(name)
      ? `the program has changed since its games began: ${quote(name)} differs, and results of two versions must not mix. Restore it, or start anew. If that file has no effect on results, add --ignore-file ${shellQuote(name)}`
      : `the program's file ${quote(name)} is not in ${folder}; put it back, or give the same --command or --bot again in the folder that has it`,
  );
}

/** One hash of the program's code. A machine that lacks the code has none. */
export function codeVersion(program: Program): string | undefined {
  const { code } = programFiles(program);
  return Object.keys(code).length > 0 ? digestOf(JSON.stringify(code)).slice(0, 16) : undefined;
}
