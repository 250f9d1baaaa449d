// TOML, with its dotted keys and tables as nested mappings.
import { createRequire } from 'node:module';
import type * as Toml from 'toml-eslint-parser';
import { InputError } from '../../../game/errors.js';
import { refuseDeepNesting, TOO_DEEP } from '../limits.js';
import { printable } from '../names.js';
import type { Part, Tree } from './tree.js';
import { nested } from './tree.js';

/** Most commands read only JSON, and should not wait for this. */
const loadToml = (): typeof Toml => createRequire(import.meta.url)('toml-eslint-parser');

function namesIn({ keys }: Toml.AST.TOMLKey): string[] {
  return keys.map((key) => (key.type === 'TOMLBare' ? key.name : key.value));
}

function treeOf(node: Toml.AST.TOMLContentNode, text: string, depth: number): Tree {
  refuseDeepNesting(depth);
  if (node.type === 'TOMLArray') return { items: node.elements.map((item) => treeOf(item, text, depth + 1)) };
  if (node.type === 'TOMLInlineTable') return { entries: nested(entriesOf(node.body, text, depth + 1)) };
  const [from, to] = node.range;
  if (node.kind === 'string') return { value: node.value, style: 'quoted', span: [from + 1, to - 1] };
  return { value: text.slice(from, to), style: 'bare', span: [from, to] };
}

function entriesOf(pairs: readonly Toml.AST.TOMLKeyValue[], text: string, depth: number): Part[] {
  return pairs.map(({ key, value }) => [namesIn(key), treeOf(value, text, depth)]);
}

export function parseToml(text: string): Tree {
  const toml = loadToml();
  try {
    const parts = toml.parseTOML(text).body[0].body.flatMap((node): Part[] => {
      if (node.type === 'TOMLKeyValue') return entriesOf([node], text, 0);
      // A table of a list has its place in the list as a key.
      const table = node.resolvedKey.map(String);
      return entriesOf(node.body, text, 0).map(([path, tree]) => [[...table, ...path], tree]);
    });
    return { entries: nested(parts) };
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(TOO_DEEP);
    if (!(error instanceof toml.ParseError)) throw error;
    throw new InputError(
      `line ${error.lineNumber} is not valid TOML (${printable(error.message)}); mend it, or give the file another ending`,
    );
  }
}
