// YAML. Every value stays text, so that no version of YAML decides what `1e3` or `no` means.

import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { InputError } from '../../../game/errors.js';
import { LIMITS, refuseDeepNesting, TOO_DEEP } from '../limits.js';
import type { Parsed } from './tree.js';
import { childrenOf, type Entry, type Leaf, lineAt, NO_VALUES, NOTHING, syntaxError, type Tree } from './tree.js';

/** Most commands read only JSON, and should not wait for this. */
const loadYaml = (): typeof Yaml => createRequire(import.meta.url)('yaml');

/** YAML takes a no-break space for a letter, so one in an indent or after a colon would change the meaning in silence. */
const NO_BREAK_SPACE = /^[ -]*\u00a0|^[^#:\n]*: *\u00a0/m;

/** Building a document recurses, which can end the process, and is slow on nonsense. Its first step is neither. */
function screen(text: string, yaml: typeof Yaml): void {
  const hardSpace = text.search(NO_BREAK_SPACE);
  if (hardSpace >= 0)
    throw new InputError(
      `${lineAt(text, hardSpace)} has a no-break space, as text from a web page may; type a plain space there`,
    );
  const parser = new yaml.Parser();
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme))
      if (token.type === 'error') throw syntaxError(text, token.offset, 'YAML', token.message);
    if (parser.stack.length > LIMITS.nesting) throw new InputError(TOO_DEEP);
  }
}

function leafOf({ value, type, tag, range }: Yaml.Scalar, isAlias: boolean): Leaf {
  const quotes = Number(type !== 'PLAIN');
  const span = range ? ([range[0] + quotes, range[1] - quotes] as const) : undefined;
  return { value: `${value ?? ''}`, style: quotes || tag?.endsWith(':str') ? 'quoted' : 'bare', span, isAlias };
}

/** What `<<` brings in gives way to the mapping's own entries. */
function merged(entries: readonly Entry[]): Entry[] {
  const own = entries.filter(([name]) => name !== '<<');
  const sources = entries.flatMap(([name, tree]) => (name !== '<<' ? [] : 'items' in tree ? tree.items : [tree]));
  const inherited = new Map(sources.toReversed().flatMap(childrenOf));
  for (const [name] of own) inherited.delete(name);
  return [...inherited, ...own];
}

function treeOf(contents: unknown, text: string, yaml: typeof Yaml): Tree {
  const anchors = new Map<string, unknown>();
  let copies = 0;
  const visit = (node: unknown, depth: number, isAliased: boolean): Tree => {
    if (isAliased && ++copies > LIMITS.aliasedValues)
      throw new InputError(`its aliases stand for more than ${LIMITS.aliasedValues} values; spell out what is needed`);
    if (yaml.isAlias(node)) {
      if (!anchors.has(node.source)) throw syntaxError(text, node.range?.[0] ?? 0, 'YAML', 'an alias has no anchor');
      return visit(anchors.get(node.source), depth, true);
    }
    if (yaml.isNode(node) && node.anchor && !isAliased) anchors.set(node.anchor, node);
    if (yaml.isScalar(node)) return leafOf(node, isAliased);
    if (!yaml.isCollection(node)) return NOTHING;
    refuseDeepNesting(depth);
    const inner = (child: unknown): Tree => visit(child, depth + 1, isAliased);
    if (yaml.isSeq(node)) return { items: node.items.map(inner) };
    return { entries: merged(node.items.map(({ key, value }) => [`${(inner(key) as Leaf).value}`, inner(value)])) };
  };
  return visit(contents, 0, false);
}

export function parseYaml(text: string): Parsed {
  const yaml = loadYaml();
  screen(text, yaml);
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'error' } as const;
  const { contents, errors } = yaml.parseDocument(text, options);
  const [error] = errors;
  if (error?.code === 'MULTIPLE_DOCS') throw new InputError('it holds several YAML documents; keep one');
  if (error) throw syntaxError(text, error.pos[0], 'YAML', error.message);
  if (!yaml.isCollection(contents)) throw new InputError(NO_VALUES);
  return { tree: treeOf(contents, text, yaml) };
}
