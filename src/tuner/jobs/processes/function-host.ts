// `--function` runs as a stream, whose program is a small host of ours in the function's own language.

import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../../game/errors.js';
import { BUILT } from '../../../pso/driver/thread-pool.js';
import { statOf } from '../../input/files.js';
import { quote, shellQuote } from '../../input/names.js';
import { readPath } from '../../input/paths.js';
import type { GameFunction } from './program.js';

const NODE_ENDING = /^\.[cm]?[jt]s$|^\.[jt]sx$/;

function isPython(file: string): boolean {
  return extname(file) === '.py';
}

/** Reads `FILE:NAME`. `python` is the path of an interpreter, or a command such as `uv run python`. */
export function functionNamed(typed: string, python?: string): GameFunction {
  const [, path, name] = /^(.+):([\p{L}_$][\p{L}\p{N}_$.]*)$/u.exec(typed.trim()) ?? [];
  if (!name)
    throw new InputError(`--function takes a file and a name in it, such as play.py:fitness, not ${quote(typed)}`);
  const file = readPath(path);
  if (!isPython(file) && !NODE_ENDING.test(extname(file)))
    throw new InputError(
      `--function takes a file of Python, JavaScript or TypeScript, with its ending, not ${quote(file)}; for any other language, use --command with --stream`,
    );
  if (python !== undefined && !isPython(file))
    throw new InputError(`--python means nothing for ${quote(file)}; leave it out`);
  const interpreter = python && (statOf(readPath(python))?.isFile() ? shellQuote(readPath(python)) : python);
  return { file, name, ...(interpreter && { python: interpreter }) };
}

export function hostCommand({ file, name, python = 'python3' }: GameFunction): string {
  const [interpreter, host] = isPython(file)
    ? [python, 'python-host.py']
    : [shellQuote(process.execPath), 'node-host.js'];
  const words = [fileURLToPath(new URL(`tuner/jobs/processes/hosts/${host}`, BUILT)), file, name];
  return `${interpreter} ${words.map(shellQuote).join(' ')}`;
}
