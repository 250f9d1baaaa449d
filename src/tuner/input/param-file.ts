// Someone's own file of parameters, whose numbers can be changed while every other character stays.

import { basename } from 'node:path';
import { InputError } from '../../game/errors.js';
import { type Decoded, decodeDocument, type Edit, edited, inFile, REPLACEMENT, readBytes } from './document.js';
import { quote } from './names.js';
import { constantsIn } from './syntax/constants.js';
import { parseText, type SyntaxName } from './syntax/syntaxes.js';
import type { Leaf, NumberType, Parsed, Part } from './syntax/tree.js';
import { isLeaf, isNumeral, isWrittenWhole, partsOf } from './syntax/tree.js';

/** A number by its path, such as `weights.tslot.2`. A whole one is written without a point. */
export interface NamedNumber {
  readonly name: string;
  readonly value: number;
  readonly whole: boolean;
}

interface Literal extends NamedNumber, NumberType {
  readonly from: number;
  readonly to: number;
}

export interface ParamFile extends Decoded {
  /** The file's name, without its folder. A program may look for that, or choose its parser by the ending. */
  readonly name: string;
  readonly syntax?: SyntaxName;
  /** The numbers are in the order of the text. */
  readonly numbers: readonly Literal[];
  /** The names of what stands where a number should, such as `"2"`, null, NaN or YAML's `50_000`. */
  readonly unread?: readonly string[];
  /** The names of YAML's aliases of numbers, which follow their anchors. */
  readonly aliases?: readonly string[];
  /** The lines with numbers that have no name, as in a formula or a table's title. */
  readonly strayLines?: readonly number[];
}

const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 17 });

/** Every digit, and no exponent: `atoi`, `int` and YAML 1.1 misread those. */
export function formatNumber(
  { value, whole }: Omit<NamedNumber, 'name'>,
  { hasDecimalComma }: NumberType = {},
): string {
  const shortest = `${value}`;
  const digits = shortest.includes('e') ? plain.format(value) : shortest;
  const numeral = whole || digits.includes('.') ? digits : `${digits}.0`;
  return hasDecimalComma ? numeral.replace('.', ',') : numeral;
}

const NEARLY_A_NUMBER =
  /^\s*[-+−–]?\s?([\d.][\d.,_\s]*(e[-+]?\d+)?|0[xob][\da-f]+|\.?(nan|inf|infinity))\s?[%f]?$|^(null|none|~|)$/i;

function unreadIn(parts: readonly Part[], read: ReadonlySet<string>): string[] {
  const isRead = (keys: readonly string[]): boolean => read.has(keys.join('.'));
  const listsOfNumbers = new Set(
    parts.flatMap(([keys, part]) =>
      'items' in part && part.items.some((_, at) => isRead([...keys, `${at}`])) ? keys.join('.') : [],
    ),
  );
  const shouldBeNumber = (keys: readonly string[], { value, style }: Leaf): boolean =>
    listsOfNumbers.has(keys.slice(0, -1).join('.')) ||
    (NEARLY_A_NUMBER.test(`${value}`) && (style !== 'quoted' || /\d/.test(`${value}`)));
  return parts.flatMap(([keys, part]) =>
    isLeaf(part) && !isRead(keys) && shouldBeNumber(keys, part) ? keys.join('.') : [],
  );
}

function strayLinesIn(text: string, strays: readonly number[], numbers: readonly Literal[]): number[] {
  const isRead = new Uint8Array(text.length);
  for (const { from, to } of numbers) isRead.fill(1, from, to);
  const isStray = new Set(strays.filter((offset) => !isRead[offset]));
  const lines = new Set<number>();
  for (let [offset, line] = [0, 1]; offset < text.length; offset++) {
    if (isStray.has(offset)) lines.add(line);
    if (text[offset] === '\n' || (text[offset] === '\r' && text[offset + 1] !== '\n')) line++;
  }
  return [...lines];
}

/** The data of a file of parameters. Of source code, that is its constants. */
export function parseParams({
  text,
  name,
}: Pick<ParamFile, 'text' | 'name'>): Parsed & { readonly syntax: SyntaxName } {
  const parsed = parseText(text, name);
  return parsed.syntax === 'source' ? { ...parsed, ...constantsIn(parsed) } : parsed;
}

export function parseParamFile(decoded: Decoded, name: string): ParamFile {
  const { tree, strays = [], syntax } = parseParams({ ...decoded, name });
  const parts = partsOf(tree).slice(1);
  const aliases = parts.flatMap(([keys, part]) => (isNumeral(part) && part.isAlias ? keys.join('.') : []));
  const numbers = parts
    .flatMap(([keys, part]): Literal[] => {
      if (!isNumeral(part) || part.isAlias || !Number.isFinite(Number(part.value))) return [];
      const { value, span, style: _, isAlias: __, ...type } = part;
      return [
        {
          name: keys.join('.'),
          value: Number(value),
          whole: isWrittenWhole(part),
          from: span[0],
          to: span[1],
          ...type,
        },
      ];
    })
    .sort((a, b) => a.from - b.from);
  const names = new Set(aliases);
  for (const number of numbers) {
    if (number.name.includes(REPLACEMENT))
      throw new InputError(`the name ${quote(number.name)} is not UTF-8; save the file as UTF-8`);
    if (names.has(number.name)) throw new InputError(`it gives ${quote(number.name)} twice; keep one`);
    names.add(number.name);
  }
  const unread = unreadIn(parts, names);
  if (numbers.length === 0)
    throw new InputError(
      `it has no numbers to tune; ${unread.length > 0 ? `write ${quote(unread[0])} as in -0.25, with no quotes` : 'give each a name of its own, as in holes = -0.25'}`,
    );
  return {
    ...decoded,
    name,
    syntax,
    numbers,
    unread,
    aliases,
    strayLines: strayLinesIn(decoded.text, strays, numbers),
  };
}

export function readParamFile(path: string): ParamFile {
  const bytes = readBytes(path);
  return inFile(path, () => parseParamFile(decodeDocument(bytes), basename(path)));
}

/** The text before, between and after the numbers. */
export function textAround({ text, numbers }: ParamFile): string[] {
  return [0, ...numbers.map(({ to }) => to)].map((from, index) => text.slice(from, numbers[index]?.from));
}

/** Gives, for each of the file's numbers in turn, the one of its name among `numbers`, or else itself. */
export function inPlaces(file: ParamFile, numbers: readonly NamedNumber[]): readonly NamedNumber[] {
  if (file.numbers.every(({ name }, place) => numbers[place]?.name === name)) return numbers;
  const byName = new Map(numbers.map((number) => [number.name, number]));
  return file.numbers.map((old) => byName.get(old.name) ?? old);
}

/** Puts each number at the place of its name. Any other stays as it was written, as does one that has not changed. */
export function fillIn(file: ParamFile, numbers: readonly NamedNumber[]): Uint8Array {
  const placed = inPlaces(file, numbers);
  const edits = file.numbers.flatMap((old, place): Edit[] => {
    const number = placed[place];
    return number.value === old.value && number.whole === old.whole
      ? []
      : [[[old.from, old.to], formatNumber(number, old)]];
  });
  return edited(file, edits);
}

/** The user's file with a candidate's numbers. */
export interface Config {
  readonly name: string;
  readonly content: Uint8Array;
}
