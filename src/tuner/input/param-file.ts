// Someone's own JSON or YAML file, whose numbers can be changed while every other character stays.

import { InputError } from '../../game/errors.js';
import {
  type Decoded,
  decodeDocument,
  type Encoding,
  encodeDocument,
  inFile,
  readBytes,
  splitMark,
} from './document.js';
import { quote } from './names.js';
import { DECIMAL } from './numbers.js';
import { parseJsonOrYaml } from './syntax/parse.js';
import type { Leaf, Part } from './syntax/tree.js';
import { isLeaf, partsOf } from './syntax/tree.js';

/** A number by its path, such as `weights.tslot.2`. A whole one is written without a point. */
export interface NamedNumber {
  readonly name: string;
  readonly value: number;
  readonly whole: boolean;
}

interface Literal extends NamedNumber {
  readonly from: number;
  readonly to: number;
}

export interface ParamFile extends Decoded {
  /** Such as `.json`. A program may choose its parser by it. It needs no quoting. */
  readonly ending: string;
  /** The numbers are in the order of the text. */
  readonly numbers: readonly Literal[];
  /** The names of numbers that are in quotes, and so are text. */
  readonly quoted?: readonly string[];
  /** The names of all that stands where a number should: those in quotes, null, NaN, an alias or `50_000`. */
  readonly unread?: readonly string[];
}

const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 17 });

/** Every digit, and no exponent: `atoi`, `int` and YAML 1.1 misread those. */
export function formatNumber({ value, whole }: Omit<NamedNumber, 'name'>): string {
  const digits = plain.format(value + 0);
  return whole || digits.includes('.') ? digits : `${digits}.0`;
}

const NEARLY_A_NUMBER = /^[-+−]?([\d.][\d.,_]*(e[-+]?\d+)?|0x[\da-f]+|\.?(nan|inf|infinity))$|^(null|none|~|)$/i;

function unreadIn(parts: readonly Part[], read: ReadonlySet<string>): string[] {
  const isRead = (keys: readonly string[]): boolean => read.has(keys.join('.'));
  const listsOfNumbers = new Set(
    parts.flatMap(([keys, part]) =>
      'items' in part && part.items.some((_, at) => isRead([...keys, `${at}`])) ? keys.join('.') : [],
    ),
  );
  const shouldBeNumber = (keys: readonly string[], { value, style }: Leaf): boolean =>
    listsOfNumbers.has(keys.slice(0, -1).join('.')) ||
    (style === 'quoted' ? DECIMAL.test(`${value}`) : NEARLY_A_NUMBER.test(`${value}`));
  return parts.flatMap(([keys, part]) =>
    isLeaf(part) && !isRead(keys) && shouldBeNumber(keys, part) ? keys.join('.') : [],
  );
}

export function parseParamFile(text: string, path: string, encoding: Encoding = 'utf-8'): ParamFile {
  const [{ length: mark }, body] = splitMark(text);
  const parts = partsOf(parseJsonOrYaml(body, path));
  const quoted = parts.flatMap(([keys, part]) =>
    isLeaf(part) && part.style === 'quoted' && DECIMAL.test(`${part.value}`) ? keys.join('.') : [],
  );
  // An alias is no number of its own: it follows its anchor.
  const numbers = parts.flatMap(([keys, part]): Literal[] => {
    if (!isLeaf(part) || part.style === 'quoted' || !part.span) return [];
    const [from, to] = part.span;
    const written = body.slice(from, to);
    const value = DECIMAL.test(written) && keys.length > 0 ? Number(written) : Number.NaN;
    const literal = { name: keys.join('.'), value, whole: !/[.e]/i.test(written), from: from + mark, to: to + mark };
    return Number.isFinite(value) ? [literal] : [];
  });
  if (numbers.length === 0)
    throw new InputError('it has no numbers to tune; write it as JSON or YAML, with no quotes around the numbers');
  const names = new Set<string>();
  for (const { name } of numbers) {
    if (names.has(name)) throw new InputError(`it gives ${quote(name)} twice; keep one`);
    names.add(name);
  }
  return { text, encoding, ending: /\.\w+$/.exec(path)?.[0] ?? '', numbers, quoted, unread: unreadIn(parts, names) };
}

export function readParamFile(path: string): ParamFile {
  const bytes = readBytes(path);
  return inFile(path, () => {
    const { text, encoding } = decodeDocument(bytes);
    return parseParamFile(text, path, encoding);
  });
}

/** The text before, between and after the numbers. */
export function textAround({ text, numbers }: ParamFile): string[] {
  return [0, ...numbers.map(({ to }) => to)].map((from, index) => text.slice(from, numbers[index]?.from));
}

/** Puts each number at the place of its name. Any other stays as it was written, as does one that has not changed. */
export function fillIn(file: ParamFile, numbers: readonly NamedNumber[]): Uint8Array {
  const byName = new Map(numbers.map((number) => [number.name, number]));
  const written = file.numbers.map((old) => {
    const number = byName.get(old.name) ?? old;
    return number.value === old.value && number.whole === old.whole
      ? file.text.slice(old.from, old.to)
      : formatNumber(number);
  });
  const text = textAround(file)
    .map((between, index) => between + (written[index] ?? ''))
    .join('');
  return encodeDocument({ ...file, text });
}
