// A program for tests, in awk because that starts in a millisecond: a noisy hill, whose top is about 0 at (3, −2).
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const HEIGHT = 'srand({seed} % 100000); x = {x}; y = {y}; height = rand() - 0.5 - (x - 3) ^ 2 - (y + 2) ^ 2';

export const hill = (end = 'print height') => `awk 'BEGIN { ${HEIGHT}; ${end} }'`;

/** The words of a command line. `flags` is split at spaces. */
export function tuneWords(command, flags = '', params = 'x=1.0,y=1.0') {
  return ['tune', '--command', command, '--params', params, ...flags.split(' ').filter(Boolean)];
}

export function linesIn(cwd, name) {
  return readFileSync(join(cwd, name), 'utf8').trimEnd().split('\n');
}
