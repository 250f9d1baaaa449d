// Someone's own JSON or YAML file, whose numbers can be changed while every other character stays.
import type jsonc from 'jsonc-parser';
import type * as Yaml from 'yaml';
import { InputError } from '../../game/errors.js';
import { decodeDocument, type Encoding, inFile, readBytes } from './document.js';
import { parseJsonTree, SyntaxMismatch } from './json.js';
import { quote } from './names.js';
import { DECIMAL } from './numbers.js';
import { loadYaml, screenYaml } from './yaml.js';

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

export interface ParamFile {
  /** With its byte-order mark, if it has one. */
  readonly text: string;
  readonly encoding: Encoding;
  /** Such as `.json`. A program may choose its parser by it. It needs no quoting. */
  readonly ending: string;
  /** In the order of the text. */
  readonly numbers: readonly Literal[];
}

type Span = readonly [path: readonly string[], from: number, to: number];

const plain = new Intl.NumberFormat('en-US', { useGrouping: false, maximumSignificantDigits: 17 });

/** Every digit, and no exponent: `atoi`, `int` and YAML 1.1 misread those. */
export function formatNumber({ value, whole }: Omit<NamedNumber, 'name'>): string {
  const digits = plain.format(value + 0);
  return whole || digits.includes('.') ? digits : `${digits}.0`;
}

function jsonSpans({ type, offset, length, children = [] }: jsonc.Node, path: readonly string[]): Span[] {
  if (type === 'number') return [[path, offset, offset + length]];
  if (type === 'property') return jsonSpans(children[1], [...path, children[0].value]);
  return children.flatMap((child, index) => jsonSpans(child, type === 'array' ? [...path, `${index}`] : path));
}

/** An alias is no number of its own: it follows its anchor. */
function yamlSpans(node: unknown, path: readonly string[], yaml: typeof Yaml): Span[] {
  if (yaml.isScalar(node))
    return typeof node.value === 'number' && node.range ? [[path, node.range[0], node.range[1]]] : [];
  if (yaml.isSeq(node)) return node.items.flatMap((item, index) => yamlSpans(item, [...path, `${index}`], yaml));
  return yaml.isMap(node) ? node.items.flatMap(({ key, value }) => yamlSpans(value, [...path, `${key}`], yaml)) : [];
}

function spansIn(text: string, path: string): Span[] {
  try {
    return jsonSpans(parseJsonTree(text), []);
  } catch (error) {
    const meantAsJson = /\.jsonc?$/i.test(path) && /^\s*[[{/]/.test(text);
    if (!(error instanceof SyntaxMismatch) || meantAsJson) throw error;
  }
  const yaml = loadYaml();
  // YAML knows no line that ends in a carriage return alone.
  const source = text.replace(/\r(?!\n)/g, '\n');
  screenYaml(source, yaml);
  const { contents, errors } = yaml.parseDocument(source, { uniqueKeys: false });
  if (errors.length > 0) throw new InputError(`it is neither JSON nor YAML, at line ${errors[0].linePos?.[0].line}`);
  return yamlSpans(contents, [], yaml);
}

export function parseParamFile(text: string, path: string, encoding: Encoding = 'utf-8'): ParamFile {
  const body = text.replace(/^\ufeff/, '');
  const mark = text.length - body.length;
  const numbers = spansIn(body, path).flatMap(([keys, from, to]): Literal[] => {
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
  return { text, encoding, ending: /\.\w+$/.exec(path)?.[0] ?? '', numbers };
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

/** `numbers` are in the file's order. One that has not changed stays as it was written. */
export function fillIn(file: ParamFile, numbers: readonly NamedNumber[]): Uint8Array {
  const written = file.numbers.map(({ value, whole, from, to }, index) =>
    value === numbers[index].value && whole === numbers[index].whole
      ? file.text.slice(from, to)
      : formatNumber(numbers[index]),
  );
  const text = textAround(file)
    .map((between, index) => between + (written[index] ?? ''))
    .join('');
  const bytes = Buffer.from(text, file.encoding === 'utf-8' ? 'utf-8' : 'utf-16le');
  return file.encoding === 'utf-16be' ? bytes.swap16() : bytes;
}
