import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratch } from './cli.js';

export function writeFiles(cwd, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text, { mode: `${text}`.startsWith('#!') ? 0o755 : 0o644 });
  }
  return cwd;
}

/** A scratch folder with these files in it. */
export const folderWith = (files) => writeFiles(scratch(), files);

export const textOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8');
export const modeOf = (cwd, name) => (statSync(join(cwd, name)).mode & 0o777).toString(8);

/** The bytes of every file under a folder, by its path. */
export function contentsOf(cwd) {
  const files = readdirSync(cwd, { recursive: true }).filter((name) => statSync(join(cwd, name)).isFile());
  return Object.fromEntries(files.map((name) => [name, readFileSync(join(cwd, name), 'latin1')]));
}

/** A program that has no seed, and whose result is highest at x = 3. It notes each game in its folder. */
export const PLAY = `#!/bin/sh
echo >> games.txt
awk -v noise=$$ '/"x"/ { sub(/.*"x": */, ""); print -($1 - 3) ^ 2 + noise % 7 / 100 }' "$1"
`;

export function programProject(files = {}) {
  return writeFiles(scratch(), { 'play.sh': PLAY, 'c.json': '{\n  "x": 1.0\n}\n', ...files });
}

export function tuneProgram(command = './play.sh {config}', flags = '--evaluations 30') {
  return ['tune', '--command', command, '--params', 'c.json', ...flags.split(' ')];
}

/** The options of a command that is run by someone who has none of this user's records. */
export const asColleague = () => ({ env: { XDG_DATA_HOME: scratch() } });
