// Loading yargs and laying out a page takes longer than starting Node, so the build does it ahead of time.

import { readFileSync } from 'node:fs';
import { stdout } from './stdout.js';
import { widthOf } from './wrap.js';

export const HELP_WIDTH = 80;
export const HELP_FILE: URL = new URL('help.json', import.meta.url);

/** Undefined unless the words ask only for help, and the terminal is wide enough for it. */
export function readyHelp(words: readonly string[]): string | undefined {
  if (words.at(-1) !== '--help' || widthOf(stdout) < HELP_WIDTH) return undefined;
  return JSON.parse(readFileSync(HELP_FILE, 'utf8'))[words.join(' ')];
}
