import { homedir } from 'node:os';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../game/errors.js';
import { quote } from './names.js';

const HOME = /^(~|\$HOME|\$\{HOME\}|%USERPROFILE%)(?=$|[\\/])/;

/** A path as it was meant. A shell expands the home folder only at the start of a word, and never in a file or in quotes. */
export function readPath(typed: string): string {
  if (/^file:\/\/\//i.test(typed)) return fileURLToPath(typed);
  if (/^~[\w.-]+[\\/]/.test(typed)) {
    throw new InputError(
      `${quote(typed)} starts with another user's home; write the path in full, or start it with ./`,
    );
  }
  return typed.replace(HOME, homedir);
}
