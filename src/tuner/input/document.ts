// Reads a document as people really save it, and refuses what could be read in two ways.

import { InputError } from '../../game/errors.js';
import { describeFileError, readStart } from './files.js';
import { COMMA_IN_NUMBER, parseJson, SyntaxMismatch } from './json.js';
import { LIMITS } from './limits.js';
import { readPath } from './paths.js';
import { parseYaml } from './yaml.js';

const FORMS = 'Write it as JSON, such as {"holes": 1.4, "height": 2.3}, as YAML, or as lines such as holes = 1.4';

/** One byte more than the limit, at most: the path may be a pipe or a device that never ends. */
function readBytes(path: string): Uint8Array {
  try {
    return readStart(readPath(path), LIMITS.fileBytes + 1);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeFileError(error)}`);
  }
}

/** A document starts with an ASCII character, so a zero byte marks UTF-16 even without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('it is neither UTF-8 nor UTF-16; save it as UTF-8');
  }
}

function parseDocument(bytes: Uint8Array): unknown {
  if (bytes.length > LIMITS.fileBytes) {
    throw new InputError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB; check that it is the right file`);
  }
  const text = decode(bytes);
  if (text.trim() === '') throw new InputError(`it is empty. ${FORMS}`);
  const mismatches: string[] = [];
  for (const parse of [parseJson, parseYaml]) {
    try {
      return parse(text);
    } catch (error) {
      if (!(error instanceof SyntaxMismatch)) throw error;
      mismatches.push(error.message);
      // YAML would take "2,3" for two entries.
      if (error.message.includes(COMMA_IN_NUMBER)) break;
    }
  }
  const meantAsJson = /^\s*(\[|\{\s*"|\/\/.*$)/.test(text) || mismatches.length === 1;
  throw new InputError(`${mismatches[meantAsJson ? 0 : 1]}. ${FORMS}`);
}

/** Reads a file, or its bytes, through `interpret`. Every complaint names the file. */
export function readDocument<T>(
  path: string,
  interpret: (value: unknown) => T,
  bytes: Uint8Array = readBytes(path),
): T {
  try {
    return interpret(parseDocument(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}
