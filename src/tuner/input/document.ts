// The one reader of users' files. It reads a document as people really save it, and writes it back as it came.

import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { InputError } from '../../game/errors.js';
import { describeFileError, readStart } from './files.js';
import { LIMITS } from './limits.js';
import { readPath } from './paths.js';
import { parseText } from './syntax/syntaxes.js';
import { dataOf, lineAt, type Span } from './syntax/tree.js';

export interface Decoded {
  readonly text: string;
  /** The encoding that the file's byte-order mark names. A file without one is UTF-8. */
  readonly mark?: 'utf-8' | 'utf-16le' | 'utf-16be';
}

/** One byte more than the limit, at most: the path may be a pipe or a device that never ends. */
export function readBytes(path: string): Uint8Array {
  try {
    return readStart(readPath(path), LIMITS.fileBytes + 1);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeFileError(error)}`);
  }
}

export function decodeDocument(bytes: Uint8Array): Decoded {
  if (bytes.length > LIMITS.fileBytes)
    throw new InputError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB; check that it is the right file`);
  const text = legacyHookDecode(bytes);
  if (text.includes('\0'))
    throw new InputError(
      'it has zero bytes, as a binary file has, or UTF-16 with no byte-order mark; save it as text in UTF-8',
    );
  return { text, mark: getBOMEncoding(bytes) ?? undefined };
}

function encodeDocument({ text, mark }: Decoded): Uint8Array {
  const bytes = Buffer.from(mark ? `\ufeff${text}` : text, mark?.startsWith('utf-16') ? 'utf-16le' : 'utf-8');
  return mark === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Decodes a file that is to be written back, and so must lose none of its bytes. */
export function decodeWhole(bytes: Uint8Array): Decoded {
  const decoded = decodeDocument(bytes);
  if (Buffer.compare(encodeDocument(decoded), bytes) === 0) return decoded;
  throw new InputError(
    `${lineAt(decoded.text, decoded.text.indexOf('\ufffd'))} has a character that is not UTF-8, and could not be written back; save the file as UTF-8`,
  );
}

export type Edit = readonly [span: Span, text: string];

/** The bytes of the document, with other text in some places. */
export function edited({ text, mark }: Decoded, edits: readonly Edit[]): Uint8Array {
  let [changed, copied] = ['', 0];
  for (const [[from, to], replacement] of edits.toSorted(([a], [b]) => a[0] - b[0])) {
    changed += text.slice(copied, from) + replacement;
    copied = to;
  }
  return encodeDocument({ text: changed + text.slice(copied), mark });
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
  return inFile(path, () => interpret(dataOf(parseText(decodeDocument(bytes).text, path).tree)));
}
