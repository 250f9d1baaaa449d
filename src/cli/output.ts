import { basename } from 'node:path';
import Table from 'cli-table3';
import { fastestEngine } from '../ai/kernel/kernel.js';
import { shellQuote } from '../tuner/input/names.js';
import { withoutSecrets } from '../tuner/input/secrets.js';
import { playerName } from '../tuner/jobs/referee/tasks.js';
import type { Arguments } from './flags.js';
import { stdout } from './stdout.js';
import { widthOf, wrap, wrapCommand } from './wrap.js';

export function say(line: string): void {
  stdout.write(`${line}\n`);
}

export function note(line: string): void {
  process.stderr.write(`${wrap(line, widthOf(process.stderr))}\n`);
}

export function usesColour(): boolean {
  return stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

function wordWithoutSecrets(word: string, index: number, words: readonly string[]): string {
  return ['--command', '--bot', '--python'].includes(words[index - 1]) ? withoutSecrets(word) : playerName(word);
}

/** A command, written the way that this one was started, so that it can be pasted. Only a terminal gets its secrets. */
export function commandLine(command: string, ...words: string[]): string {
  const { npm_command: npmCommand, npm_package_name: npmPackage, npm_lifecycle_script: script = '' } = process.env;
  const rest = (stdout.isTTY && process.stderr.isTTY ? words : words.map(wordWithoutSecrets)).map(shellQuote);
  if (npmPackage === 'tetris-tuner' && script.startsWith('node dist/cli/main.js')) {
    return ['npm run', command, ...(rest.length > 0 ? ['--', ...rest] : [])].join(' ');
  }
  const entry = process.argv[1];
  const program =
    basename(entry) === 'main.js'
      ? `node ${shellQuote(entry)}`
      : npmCommand === 'exec'
        ? 'npx tetris-tuner'
        : 'tetris-tuner';
  return [program, command, ...rest].join(' ');
}

/** `commandLine` on the database that this command used. */
export function commandOnDatabase({ db }: Arguments, command: string, ...words: string[]): string {
  return commandLine(command, ...words, ...(typeof db === 'string' ? ['--db', db] : []));
}

export function suggest(label: string, command: string, stream: NodeJS.WriteStream): void {
  stream.write(`${wrapCommand(`${label} ${command}`, widthOf(stream))}\n`);
}

/** Ends a command with its result, as JSON or as text, and the natural next step. */
export function conclude(
  { json }: Arguments,
  result: unknown,
  text: readonly string[],
  next: string,
  gap = true,
): void {
  if (json) {
    say(JSON.stringify(result));
    suggest('Next:', next, process.stderr);
  } else {
    say(wrap([...text, ...(gap ? [''] : [])].join('\n'), widthOf(stdout)));
    suggest('Next:', next, stdout);
  }
}

const EDGES = ['top', 'bottom'].flatMap((edge) => [edge, `${edge}-left`, `${edge}-mid`, `${edge}-right`]);
const BORDER_PARTS = [...EDGES, ...['left', 'mid', 'right'].flatMap((line) => [line, `${line}-mid`])];
const GAP = '  ';

/** Where the terminal is too narrow, the widest column wraps. */
function fitted(rows: readonly (readonly string[])[]): string[][] {
  const longestLine = (cell: string): number => Math.max(...cell.split('\n').map(({ length }) => length));
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, longestLine(row[column])), 0),
  );
  const widest = widths.indexOf(Math.max(...widths));
  const room = widths.reduce((left, width) => left - width - GAP.length, widthOf(stdout) + widths[widest] + GAP.length);
  return rows.map((row) => row.with(widest, wrap(row[widest], room)));
}

/** Aligned columns without rules or colour, which read the same in a pipe. */
export function table(rows: readonly (readonly string[])[], alignments: ('left' | 'right')[] = []): string {
  const layout = new Table({
    chars: { ...Object.fromEntries(BORDER_PARTS.map((part) => [part, ''])), middle: GAP },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
    colAligns: alignments,
  });
  layout.push(...fitted(rows));
  return layout.toString().replace(/ +$/gm, '');
}

export function warnIfSlow(): void {
  if (fastestEngine().name === 'kernel') return;
  note('WebAssembly SIMD is not available here, so games use the plain search: the same moves, but far slower.');
}
