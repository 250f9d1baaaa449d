// The one reader of users' files. It reads a document as people really save it, and writes it back as it came.

import { getBOMEncoding, legacyHookDecode } from '@exodus/bytes/encoding-lite.js';
import { InputError } from '../../game/errors.js';
import { describeFileError, readStart } from './files.js';
import { LIMITS } from './limits.js';
import { readPath } from './paths.js';
import { parseText } from './syntax/syntaxes.js';
import { dataOf, type Span } from './syntax/tree.js';

const NOT_ASCII = /\P{ASCII}+/gu;
const UTF8_MARK = '\xef\xbb\xbf';
/** A text has this character where its bytes were not UTF-8. */
export const REPLACEMENT = '\ufffd';

export interface Decoded {
  readonly text: string;
  /** The encoding that the file's byte-order mark names. A file without one is UTF-8. */
  readonly mark?: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The bytes of each run of characters that was not UTF-8, such as a comment from an old editor, with a character for each byte. */
  readonly undecoded?: readonly string[];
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
  const mark = getBOMEncoding(bytes) ?? undefined;
  if (!text.includes(REPLACEMENT) || mark?.startsWith('utf-16')) return { text, mark };
  const runs =
    Buffer.from(bytes.subarray(mark ? UTF8_MARK.length : 0))
      .toString('latin1')
      .match(NOT_ASCII) ?? [];
  return { text, mark, undecoded: runs.filter((run) => Buffer.from(run, 'latin1').toString().includes(REPLACEMENT)) };
}

/** UTF-8 leaves ASCII as it is, so the runs of other characters in a text are those of its bytes, in the same order. */
function encodeDocument({ text, mark, undecoded }: Decoded): Uint8Array {
  if (mark?.startsWith('utf-16')) {
    const bytes = Buffer.from(`\ufeff${text}`, 'utf-16le');
    return mark === 'utf-16be' ? bytes.swap16() : bytes;
  }
  let restored = 0;
  const bytesOf = (run: string): string =>
    (run.includes(REPLACEMENT) && undecoded?.[restored++]) || Buffer.from(run).toString('latin1');
  return Buffer.from((mark ? UTF8_MARK : '') + text.replace(NOT_ASCII, bytesOf), 'latin1');
}

export type Edit = readonly [span: Span, text: string];

/** The bytes of the document, with other text in some places. */
export function edited(decoded: Decoded, edits: readonly Edit[]): Uint8Array {
  const { text } = decoded;
  let [changed, copied] = ['', 0];
  for (const [[from, to], replacement] of edits.toSorted(([a], [b]) => a[0] - b[0])) {
    changed += text.slice(copied, from) + replacement;
    copied = to;
  }
  return encodeDocument({ ...decoded, text: changed + text.slice(copied) });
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
