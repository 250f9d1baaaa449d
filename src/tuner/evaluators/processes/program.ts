// Someone's program: its command, and what one run of it is given and gives back.
import { createHash } from 'node:crypto';
import { formatNumber, type NamedNumber, type ParamFile, textAround } from '../../input/param-file.js';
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
  /** It is a bot. */
  readonly contest?: Contest;
}

/** It names a program, but cannot say what to run: only whoever has that program can do the job. */
export interface ProgramJob {
  readonly program: string;
  /** All of them, tuned or not. */
  readonly numbers: readonly NamedNumber[];
  readonly seed: number;
  /** In seconds. */
  readonly timeout: number;
}

export interface ProgramResult {
  /** Null if the run failed, and then `failure` says how. */
  readonly value: number | null;
  readonly failure?: string;
  readonly seconds: number;
  /** The reason for each game of a bot's run that either player forfeited. */
  readonly forfeits?: readonly string[];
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
