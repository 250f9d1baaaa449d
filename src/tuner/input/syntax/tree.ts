// What every syntax is read into. It remembers where each value was written, so that a file can be given back with
// only its numbers changed.

import { InputError } from '../../../game/errors.js';
import { refuseDeepNesting } from '../limits.js';
import { refuseRepeats } from '../names.js';
import { parseNumber } from '../numbers.js';

export type Span = readonly [from: number, to: number];

export interface Leaf {
  /** A number stays text here. */
  readonly value: string | boolean | null;
  /** Only JSON says that something is a number. In other syntaxes it is bare, like any other word. */
  readonly style: 'number' | 'bare' | 'quoted';
  /** Within any quotes. A YAML alias has none. */
  readonly span?: Span;
}

export type Entry = readonly [name: string, value: Tree];

export interface Mapping {
  readonly entries: readonly Entry[];
  /** A block is the body of a file, a class or a function, whose names need have nothing to do with each other. */
  readonly isBlock?: boolean;
}

export interface List {
  readonly items: readonly Tree[];
}

export type Tree = Leaf | Mapping | List;

export const NOTHING: Leaf = { value: null, style: 'bare' };

/** The text is not in the syntax that was tried, and may be in another. */
export class SyntaxMismatch extends InputError {}

export function lineAt(text: string, offset: number): string {
  return `line ${text.slice(0, offset).split(/\r\n?|\n/).length}`;
}

export function unreadableAt(text: string, offset: number): SyntaxMismatch {
  return new SyntaxMismatch(`${lineAt(text, offset)} cannot be read`);
}

export function isLeaf(tree: Tree): tree is Leaf {
  return 'value' in tree;
}

/** A list's items are named by their places. */
export function childrenOf(tree: Tree): readonly Entry[] {
  if ('items' in tree) return tree.items.map((item, index) => [`${index}`, item]);
  return 'entries' in tree ? tree.entries : [];
}

export type Part = readonly [path: readonly string[], tree: Tree];

/** The tree and all that it holds, in the order of the text. */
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

/** Makes one mapping of the values whose paths begin alike, as for `rules.height` and `rules.hold`. */
export function nested(parts: readonly Part[]): Entry[] {
  const groups = new Map<string, Part[]>();
  const entries = parts.flatMap(([[name, ...rest], tree]): (readonly [string, Tree | Part[]])[] => {
    refuseDeepNesting(rest.length);
    if (rest.length === 0) return [[name, tree]];
    const group = groups.get(name) ?? [];
    groups.set(name, group);
    return group.push([rest, tree]) === 1 ? [[name, group]] : [];
  });
  return entries.map(([name, value]) => [name, Array.isArray(value) ? { entries: nested(value) } : (value as Tree)]);
}
