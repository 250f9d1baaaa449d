import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../game/errors.js';
import { quote } from './names.js';

const HOME = /^(~|\$HOME|\$\{HOME\}|%USERPROFILE%)(?=$|[\\/])/;

/**
 * A path as it was meant. A shell expands the home folder only at the start of a word, and never in a file or in quotes.
 * Spaces around it came with pasting, unless a file has them.
 */
export function readPath(pasted: string): string {
  const typed = existsSync(pasted) ? pasted : pasted.trim();
  if (/^file:\/\/\//i.test(typed)) return fileURLToPath(typed);
  if (/^~[\w.-]+[\\/]/.test(typed)) {
    throw new InputError(
      `${quote(typed)} starts with another user's home; write the path in full, or start it with ./`,
    );
  }
  return typed.replace(HOME, homedir);
}

/** Gives the path for a tuned copy of someone's file. */
export function tunedPathOf(path: string): string {
  return join(dirname(path), `${basename(path, extname(path))}.tuned${extname(path)}`);
}
