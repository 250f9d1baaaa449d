// TOML, with its dotted keys and tables as nested mappings.

import { createRequire } from 'node:module';
import type * as Toml from 'toml-eslint-parser';
import { refuseDeepNesting } from '../limits.js';
import type { Assignment, Parsed, Tree } from './tree.js';
import { nested, syntaxError, withIntegers } from './tree.js';

/** Most commands read only JSON, and should not wait for this. */
const loadToml = (): typeof Toml => createRequire(import.meta.url)('toml-eslint-parser');

function namesIn({ keys }: Toml.AST.TOMLKey): string[] {
  return keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
}

function treeOf(node: Toml.AST.TOMLContentNode, text: string, depth: number): Tree {
  refuseDeepNesting(depth);
  if (node.type === 'TOMLArray') return { items: node.elements.map((item) => treeOf(item, text, depth + 1)) };
  if (node.type === 'TOMLInlineTable') return nested(entriesOf(node.body, text, depth + 1));
  const [from, to] = node.range;
  if (node.kind === 'string') return { value: node.value, style: 'quoted', span: [from + 1, to - 1] };
  return { value: text.slice(from, to).replaceAll('_', ''), style: 'bare', span: [from, to] };
}

function entriesOf(pairs: readonly Toml.AST.TOMLKeyValue[], text: string, depth: number): Assignment[] {
  return pairs.map(({ key, value }) => [namesIn(key), treeOf(value, text, depth)]);
}

export function parseToml(text: string): Parsed {
  const toml = loadToml();
  try {
    // The parser gives a wrong place for a 0 that ends the text.
    const assignments = toml.parseTOML(`${text}\n`).body[0].body.flatMap((node): Assignment[] => {
      if (node.type === 'TOMLKeyValue') return entriesOf([node], text, 0);
      return entriesOf(node.body, text, 0).map(([path, tree]) => [[...node.resolvedKey, ...path], tree]);
    });
    return { tree: withIntegers(nested(assignments)) };
  } catch (error) {
    throw error instanceof toml.ParseError ? syntaxError(text, error.index, 'TOML', error.message) : error;
  }
}
