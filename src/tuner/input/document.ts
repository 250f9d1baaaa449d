// Reads a document as people really save it, and writes it back as it came.

import { InputError } from '../../game/errors.js';
import { describeFileError, readStart } from './files.js';
import { LIMITS } from './limits.js';
import { readPath } from './paths.js';
import { parseAnySyntax } from './syntax/parse.js';
import { dataOf, type Tree } from './syntax/tree.js';

const BYTE_ORDER_MARK = '\ufeff';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface Decoded {
  /** The text keeps its byte-order mark, if it has one. */
  readonly text: string;
  readonly encoding: Encoding;
}

/** One byte more than the limit, at most: the path may be a pipe or a device that never ends. */
export function readBytes(path: string): Uint8Array {
  try {
    return readStart(readPath(path), LIMITS.fileBytes + 1);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeFileError(error)}`);
  }
}

/** A document starts with an ASCII character, so a zero byte marks UTF-16 even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

export function decodeDocument(bytes: Uint8Array): Decoded {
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

export function encodeDocument({ text, encoding }: Decoded): Uint8Array {
  const bytes = Buffer.from(text, encoding === 'utf-8' ? 'utf-8' : 'utf-16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Any byte-order mark, and then the text that is parsed, from whose start offsets count. */
export function splitMark(text: string): [mark: string, body: string] {
  return text.startsWith(BYTE_ORDER_MARK) ? [BYTE_ORDER_MARK, text.slice(1)] : ['', text];
}

export function parseDocument({ text }: Decoded, path: string): Tree {
  return parseAnySyntax(splitMark(text)[1], path);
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
  return inFile(path, () => interpret(dataOf(parseDocument(decodeDocument(bytes), path))));
}
