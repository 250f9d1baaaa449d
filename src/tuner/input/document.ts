// Reads a document as people really save it, and refuses what could be read in two ways.

import { InputError } from '../../game/errors.js';
import { describeFileError, readStart } from './files.js';
import { COMMA_IN_NUMBER, parseJson, SyntaxMismatch } from './json.js';
import { LIMITS } from './limits.js';
import { readPath } from './paths.js';
import { parseYaml } from './yaml.js';

const FORMS = 'Write it as JSON, such as {"holes": 1.4, "height": 2.3}, as YAML, or as lines such as holes = 1.4';

/** One byte more than the limit, at most: the path may be a pipe or a device that never ends. */
export function readBytes(path: string): Uint8Array {
  try {
    return readStart(readPath(path), LIMITS.fileBytes + 1);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeFileError(error)}`);
  }
}

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** A document starts with an ASCII character, so a zero byte marks UTF-16 even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** The text keeps its byte-order mark. */
export function decodeDocument(bytes: Uint8Array): { text: string; encoding: Encoding } {
  if (bytes.length > LIMITS.fileBytes) {
    throw new InputError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB; check that it is the right file`);
  }
  const encoding = encodingOf(bytes);
  try {
    return {
      text: new TextDecoder(encoding, { fatal: encoding === 'utf-8', ignoreBOM: true }).decode(bytes),
      encoding,
    };
  } catch {
    throw new InputError('it is neither UTF-8 nor UTF-16; save it as UTF-8');
  }
}

function parseDocument(bytes: Uint8Array): unknown {
  const text = decodeDocument(bytes).text.replace(/^\ufeff/, '');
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

/** Makes every complaint of `read` name the file. */
export function inFile<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${path}: ${error.message}`) : error;
  }
}

/** Reads a file, or its bytes, through `interpret`. */
export function readDocument<T>(
  path: string,
  interpret: (value: unknown) => T,
  bytes: Uint8Array = readBytes(path),
): T {
  return inFile(path, () => interpret(parseDocument(bytes)));
}
