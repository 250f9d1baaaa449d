// Someone's program: its command, and what one run of it is given and gives back.

import { InputError } from '../../../game/errors.js';
import type { Ruleset } from '../../../game/guideline/ruleset.js';
import type { FileDigests } from '../../input/code-files.js';
import { CodeFiles } from '../../input/code-files.js';
import { quote, shellQuote } from '../../input/names.js';
import { formatNumber, type NamedNumber, type ParamFile, textAround } from '../../input/param-file.js';
import { digestOf } from '../../input/user-records.js';
import type { BotSpec, PlayerSpec } from '../referee/tasks.js';

/** How our referee scores a bot. `think` is in milliseconds a move. */
export type Contest = { readonly think: number; readonly rules?: Ruleset } & (
  | { readonly objective: 'attack'; readonly garbage: number; readonly maxPieces: number }
  /** Without an opponent it plays its own start. `against` is the opponent as it was named. */
  | {
      readonly objective: 'wins';
      readonly opponent?: Exclude<PlayerSpec, BotSpec> | Pick<BotSpec, 'command'>;
      readonly against?: string;
    }
);

/** A function of Python, JavaScript or TypeScript that plays one game. */
export interface GameFunction {
  readonly file: string;
  readonly name: string;
  /** The interpreter of a Python file. Each machine may have its own. */
  readonly python?: string;
}

export interface Program {
  /** A line for the shell, with placeholders. A function has `FILE:NAME` here. */
  readonly command: string;
  /** The program stays alive, and plays a game for each line of its stdin. */
  readonly stream?: boolean;
  /** A host of ours calls this function, and streams. */
  readonly function?: GameFunction;
  /** What `{config}` and the `params` of a stream are made from. */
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

export type Measures = Readonly<Record<string, number>>;

export interface ProgramResult {
  /** The value is null if the game failed, and then `failure` says how. */
  readonly value: number | null;
  readonly failure?: string;
  readonly seconds: number;
  /** What the program reported beside its result. */
  readonly measures?: Measures;
  /** The reason for each game of a bot's run that either player forfeited. */
  readonly forfeits?: readonly string[];
  readonly isAllForfeit?: boolean;
  /** The version that played it, where the job asked for none. */
  readonly code?: FileDigests;
}

/** `${NAME}` is the shell's own. */
const PLACEHOLDER = /(?<!\$)\{([^{}]+)\}/g;

export function placeholdersIn(command: string): string[] {
  return [...command.matchAll(PLACEHOLDER)].map(([, name]) => name);
}

export function takesConfig(command: string): boolean {
  return placeholdersIn(command).some((name) => name === 'config' || name === 'folder');
}

/** Whether the program gets the whole file of parameters, and not only numbers. */
export function getsFile({ command, stream }: Pick<Program, 'command' | 'stream'>): boolean {
  return stream === true || takesConfig(command);
}

export function getsSeed({ command, stream }: Pick<Program, 'command' | 'stream'>): boolean {
  return stream === true || placeholdersIn(command).includes('seed');
}

export function playsItsStart(contest: Contest): boolean {
  return contest.objective === 'wins' && !contest.opponent;
}

/** Every job names its program, whose file may be long. */
const ids = new WeakMap<Program, string>();

/** The same on any two machines that would do a job alike. */
export function programId(program: Program): string {
  const known = ids.get(program);
  if (known) return known;
  const { command, file, result, contest, stream } = program;
  const shape = file && getsFile(program) ? textAround(file) : null;
  const name = placeholdersIn(command).includes('folder') ? file?.name : null;
  const start = contest && playsItsStart(contest) ? file?.numbers.map(({ value }) => value) : null;
  const ofBot = contest ? [{ ...contest, against: undefined }, start] : [];
  const id = digestOf(JSON.stringify([command.trim(), stream ?? false, result ?? null, shape, name, ...ofBot])).slice(
    0,
    16,
  );
  ids.set(program, id);
  return id;
}

/** Gives a placeholder's text, or nothing for braces that are the command's own, which stay. */
export function withPlaceholders(command: string, textFor: (name: string) => string | undefined): string {
  return command.replace(PLACEHOLDER, (typed, name: string) => textFor(name) ?? typed);
}

/** Whether `{placeholder}` gives the number of this name. That of a list gives all its items. */
export function givesNumber(placeholder: string, name: string): boolean {
  if (placeholder === 'seed' || placeholder === 'config' || placeholder === 'folder') return false;
  return (
    placeholder === 'values' || (name.startsWith(placeholder) && /^(\.\d+)*$/.test(name.slice(placeholder.length)))
  );
}

/** Only numbers go into the command, never a name. `{config}` and `{folder}` stay. */
export function commandFor(command: string, { numbers, seed }: Pick<ProgramJob, 'numbers' | 'seed'>): string {
  return withPlaceholders(command, (placeholder) => {
    if (placeholder === 'seed') return `${seed}`;
    const given = numbers.filter(({ name }) => givesNumber(placeholder, name));
    return given.map((number) => formatNumber(number)).join(' ') || undefined;
  });
}

/** The program's own command, and that of a bot's opponent. A function has its interpreter and its file. */
export function commandsOf({ command, contest, function: called }: Omit<Program, 'folder'>): string[] {
  if (called) return [[called.python ?? [], shellQuote(called.file), called.name].flat().join(' ')];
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
      : `the program's file ${quote(name)} is not in ${folder}; put it back, or give the same --command, --function or --bot again in the folder that has it`,
  );
}

/** One hash of the program's code. A machine that lacks the code has none. */
export function codeVersion(program: Program): string | undefined {
  const { code } = programFiles(program);
  return Object.keys(code).length > 0 ? digestOf(JSON.stringify(code)).slice(0, 16) : undefined;
}

/** A way to get the games of one program played, several at once. */
export interface ProgramRunner {
  /** Gives nothing if the signal ended the game. */
  play(job: ProgramJob, signal: AbortSignal): Promise<ProgramResult | undefined>;
  close?(): Promise<void>;
}
