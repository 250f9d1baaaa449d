// YAML. Every value stays text, so that no version of YAML decides what `1e3` or `no` means.
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { InputError } from '../../../game/errors.js';
import { LIMITS, refuseDeepNesting, TOO_DEEP } from '../limits.js';
import { childrenOf, type Entry, type Leaf, NOTHING, SyntaxMismatch, type Tree, unreadableAt } from './tree.js';

/** Most commands read only JSON, and should not wait for this. */
const loadYaml = (): typeof Yaml => createRequire(import.meta.url)('yaml');

/** Building a document recurses, which can end the process, and is slow on nonsense. Its first step is neither. */
function screen(text: string, yaml: typeof Yaml): void {
  const parser = new yaml.Parser();
  for (const lexeme of new yaml.Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) if (token.type === 'error') throw unreadableAt(text, token.offset);
    // Flat source code can seem as deep.
    if (parser.stack.length > LIMITS.nesting) throw new SyntaxMismatch(TOO_DEEP);
  }
}

/** Maps an offset in the text to that in the file, where they differ. */
type OffsetOf = (offset: number) => number;

function leafOf({ value, type, tag, range }: Yaml.Scalar, offsetOf: OffsetOf | undefined): Leaf {
  const quotes = Number(type !== 'PLAIN');
  const span = range && offsetOf ? ([offsetOf(range[0] + quotes), offsetOf(range[1] - quotes)] as const) : undefined;
  return { value: `${value ?? ''}`, style: quotes || tag?.endsWith(':str') ? 'quoted' : 'bare', span };
}

/** What `<<` brings in gives way to the mapping's own entries. */
function merged(entries: readonly Entry[]): Entry[] {
  const own = entries.filter(([name]) => name !== '<<');
  const sources = entries.flatMap(([name, tree]) => (name !== '<<' ? [] : 'items' in tree ? tree.items : [tree]));
  const inherited = new Map(sources.toReversed().flatMap(childrenOf));
  for (const [name] of own) inherited.delete(name);
  return [...inherited, ...own];
}

function treeOf(contents: unknown, text: string, yaml: typeof Yaml, offsetOf: OffsetOf): Tree {
  const anchors = new Map<string, unknown>();
  let copies = 0;
  const visit = (node: unknown, depth: number, isAliased: boolean): Tree => {
    if (isAliased && ++copies > LIMITS.aliasedValues)
      throw new InputError(`its aliases stand for more than ${LIMITS.aliasedValues} values; spell out what is needed`);
    if (yaml.isAlias(node)) {
      if (!anchors.has(node.source)) throw unreadableAt(text, node.range?.[0] ?? 0);
      return visit(anchors.get(node.source), depth, true);
    }
    if (yaml.isNode(node) && node.anchor && !isAliased) anchors.set(node.anchor, node);
    if (yaml.isScalar(node)) return leafOf(node, isAliased ? undefined : offsetOf);
    if (!yaml.isCollection(node)) return NOTHING;
    refuseDeepNesting(depth);
    const inner = (child: unknown): Tree => visit(child, depth + 1, isAliased);
    if (yaml.isSeq(node)) return { items: node.items.map(inner) };
    return { entries: merged(node.items.map(({ key, value }) => [`${(inner(key) as Leaf).value}`, inner(value)])) };
  };
  return visit(contents, 0, false);
}

export function parseYaml(typed: string, offsetOf: OffsetOf = (offset): number => offset): Tree {
  const yaml = loadYaml();
  // YAML knows no line that ends in a carriage return alone.
  const text = typed.replace(/\r(?!\n)/g, '\n');
  screen(text, yaml);
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, logLevel: 'error' } as const;
  const { contents, errors } = yaml.parseDocument(text, options);
  if (errors.length > 0) throw unreadableAt(text, errors[0].pos[0]);
  if (!yaml.isCollection(contents)) throw new SyntaxMismatch('it names no values');
  return treeOf(contents, text, yaml, offsetOf);
}
