// What every syntax is read into. It remembers where each value was written, so that a file can be given back with
// only its numbers changed.

import { InputError } from '../../../game/errors.js';
import type { Range } from '../../../pso/options/space.js';
import { refuseDeepNesting } from '../limits.js';
import { quote, refuseRepeats } from '../names.js';
import { DECIMAL, parseNumber } from '../numbers.js';

export type Span = readonly [from: number, to: number];

/** What a file says of the numbers that may stand in one place. */
export interface NumberType {
  /** The place takes only whole numbers, or it takes fractions. Where the file does not say, this is missing. */
  readonly isInteger?: boolean;
  /** The least and the greatest number of a narrow type, such as `int8_t`. */
  readonly limits?: Range;
  /** The place is in a spreadsheet that writes 0,5 for a half. */
  readonly hasDecimalComma?: boolean;
}

export interface Leaf extends NumberType {
  /** A number stays text here, without any underscores or suffix that its syntax allows. */
  readonly value: string | boolean | null;
  /** Only JSON says that something is a number. In other syntaxes it is bare, like any other word. */
  readonly style: 'number' | 'bare' | 'quoted';
  /** The span lies within any quotes. */
  readonly span?: Span;
  /** A YAML alias has the span of its anchor. */
  readonly isAlias?: boolean;
}

export type Entry = readonly [name: string, value: Tree];

interface Branch {
  /** In source code, a branch may be no data: it is a statement that assigns nothing, or a formula that is assigned. */
  readonly code?: 'statement' | 'formula';
}

export interface Mapping extends Branch {
  readonly entries: readonly Entry[];
  /** A block is the body of a file, a class or a function, whose names need have nothing to do with each other. */
  readonly isBlock?: boolean;
}

export interface List extends Branch {
  readonly items: readonly Tree[];
}

export type Tree = Leaf | Mapping | List;

export interface Parsed {
  readonly tree: Tree;
  /** The offsets of numbers that may have no place of their own in the tree, as in a formula or a table's title. */
  readonly strays?: readonly number[];
}

export const NOTHING: Leaf = { value: null, style: 'bare' };

export const NO_VALUES = 'it names no values; write them as in {"holes": 1.4}, or as lines such as holes = 1.4';

export const LINE_BREAK = /\r\n?|\n/g;

export function lineAt(text: string, offset: number): string {
  return `line ${text.slice(0, offset).split(LINE_BREAK).length}`;
}

/** `problem` may come from a parser, and so may quote the text. */
export function syntaxError(text: string, offset: number, syntax: string, problem: string): InputError {
  const mend = 'mend that, or give the file the ending of its format';
  return new InputError(
    `${lineAt(text, offset)} is not valid ${syntax} (${quote(problem).slice(1, -1).replaceAll('\\"', '"')}); ${mend}`,
  );
}

export function isLeaf(tree: Tree): tree is Leaf {
  return 'value' in tree;
}

/** Whether the tree is one number, written so that any program reads it as that. */
export function isNumeral(tree: Tree): tree is Leaf & { readonly span: Span } {
  return isLeaf(tree) && tree.style !== 'quoted' && tree.span !== undefined && DECIMAL.test(`${tree.value}`);
}

export function isWrittenWhole({ value }: Leaf): boolean {
  return !/[.e]/i.test(`${value}`);
}

/** A list's items are named by their places. */
export function childrenOf(tree: Tree): readonly Entry[] {
  if ('items' in tree) return tree.items.map((item, index) => [`${index}`, item]);
  return 'entries' in tree ? tree.entries : [];
}

export type Part = readonly [path: readonly string[], tree: Tree];

/** The tree and all that it holds. */
export function partsOf(tree: Tree, path: readonly string[] = []): Part[] {
  return [[path, tree], ...childrenOf(tree).flatMap(([name, child]) => partsOf(child, [...path, name]))];
}

/** Gives the tree as plain data, for `conform` to read. */
export function dataOf(tree: Tree): unknown {
  if (isLeaf(tree)) return tree.style === 'number' ? parseNumber(`${tree.value}`, 'a value') : tree.value;
  if ('items' in tree) return tree.items.map(dataOf);
  const names = tree.entries.map(([name]) => name);
  refuseRepeats(names, 'it');
  return Object.fromEntries(tree.entries.map(([name, value]) => [name, dataOf(value)]));
}

/** A key that is a number is a place in a list. */
export type Key = string | number;
export type Assignment = readonly [path: readonly Key[], tree: Tree];

/** Makes one branch of the values whose paths begin alike, as for `rules.height` and `rules.hold`. */
export function nested(assignments: readonly Assignment[]): Mapping | List {
  const groups = new Map<Key, Assignment[]>();
  const children = assignments.flatMap(([[key, ...rest], tree]): (readonly [Key, Tree | Assignment[]])[] => {
    refuseDeepNesting(rest.length);
    if (rest.length === 0) return [[key, tree]];
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    return group.push([rest, tree]) === 1 ? [[key, group]] : [];
  });
  const entries = children.map(
    ([key, child]): Entry => [`${key}`, Array.isArray(child) ? nested(child) : (child as Tree)],
  );
  const isList = children.length > 0 && children.every(([key], place) => key === place);
  return isList ? { items: entries.map(([, item]) => item) } : { entries };
}

/** Marks as an integer each number that is written whole, unless it is declared as a float or is in a list with fractions. */
export function withIntegers(tree: Tree): Tree {
  if (isLeaf(tree)) return isNumeral(tree) && isWrittenWhole(tree) ? { isInteger: true, ...tree } : tree;
  if ('entries' in tree) return { ...tree, entries: tree.entries.map(([name, child]) => [name, withIntegers(child)]) };
  const hasFractions = tree.items.some((item) => isNumeral(item) && !isWrittenWhole(item));
  return { ...tree, items: tree.items.map((item) => (hasFractions && isLeaf(item) ? item : withIntegers(item))) };
}
