// Reads JSON as people really save it, and refuses what could be read in two ways.
import { closeSync, openSync, readSync } from 'node:fs';
import jsonc from 'jsonc-parser';
import { InputError } from '../../game/errors.js';
import { describeFileError } from './files.js';
import { LIMITS } from './limits.js';
import { quote, refuseRepeats } from './names.js';
import { parseNumber } from './numbers.js';

/** One byte more than the limit, at most: the path may be a pipe or a device that never ends. */
function readBytes(path: string): Uint8Array {
  const bytes = new Uint8Array(LIMITS.fileBytes + 1);
  let length = 0;
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let read = 1; read > 0 && length < bytes.length; length += read) {
      read = readSync(file, bytes, length, bytes.length - length, null);
    }
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeFileError(error)}`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return bytes.subarray(0, length);
}

/** JSON starts with an ASCII character, so a zero byte marks UTF-16 even without a byte-order mark. */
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

/** The parser recurses, so depth is checked on the tokens first. */
function refuseDeepNesting(text: string): void {
  const scanner = jsonc.createScanner(text, true);
  let depth = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const token = text[scanner.getTokenOffset()];
    if (token === '{' || token === '[') depth++;
    if (token === '}' || token === ']') depth = Math.max(0, depth - 1);
    if (depth > LIMITS.nesting) throw new InputError(`it nests deeper than ${LIMITS.nesting} levels; flatten it`);
  }
}

function syntaxError(text: string, { error, offset, length }: jsonc.ParseError): InputError {
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  const found = length > 0 ? ` at ${quote(text.slice(offset, offset + length))}` : '';
  const problem =
    /\d,$/.test(text.slice(0, offset)) && /\d/.test(text[offset] ?? '')
      ? 'a comma inside a number; leave it out, or use a point for decimals'
      : `not valid JSON (${jsonc
          .printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()}${found}); mend that line`;
  return new InputError(`line ${line}: ${problem}`);
}

function toValue(node: jsonc.Node, text: string): unknown {
  const children = node.children ?? [];
  if (node.type === 'array') return children.map((child) => toValue(child, text));
  if (node.type === 'number') return parseNumber(text.slice(node.offset, node.offset + node.length), 'a value');
  if (node.type !== 'object') return node.value;
  const pairs = children.map((property) => property.children as [jsonc.Node, jsonc.Node]);
  refuseRepeats(
    pairs.map(([key]) => key.value),
    'it',
  );
  return Object.fromEntries(pairs.map(([key, value]) => [key.value, toValue(value, text)]));
}

function parseDocument(bytes: Uint8Array): unknown {
  if (bytes.length > LIMITS.fileBytes) {
    throw new InputError(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB; check that it is the right file`);
  }
  const text = decode(bytes);
  if (text.trim() === '') throw new InputError('it is empty; it should hold a JSON object');
  refuseDeepNesting(text);
  const errors: jsonc.ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || !tree) throw syntaxError(text, errors[0]);
  return toValue(tree, text);
}

/** Reads a JSON file, or its bytes, through `interpret`. Every complaint names the file. */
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
