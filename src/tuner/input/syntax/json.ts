// JSON5, of which JSON is a part, as are its comments and the NaN and Infinity that Python writes.
import { parse, type ValueNode } from '@humanwhocodes/momoa';
import { InputError } from '../../../game/errors.js';
import { refuseDeepNesting } from '../limits.js';
import { lineAt, type Parsed, syntaxError, type Tree } from './tree.js';

function treeOf(node: ValueNode, text: string, depth: number): Tree {
  const [from, to] = [node.loc.start.offset, node.loc.end.offset];
  if (node.type === 'Number') return { value: text.slice(from, to), style: 'number', span: [from, to] };
  if (node.type === 'String') return { value: node.value, style: 'quoted', span: [from + 1, to - 1] };
  if (node.type === 'Boolean') return { value: node.value, style: 'bare' };
  if (node.type !== 'Array' && node.type !== 'Object')
    return { value: node.type === 'Null' ? null : text.slice(from, to), style: 'bare' };
  refuseDeepNesting(depth);
  if (node.type === 'Array') return { items: node.elements.map(({ value }) => treeOf(value, text, depth + 1)) };
  return {
    entries: node.members.map(({ name, value }) => [
      name.type === 'String' ? name.value : name.name,
      treeOf(value, text, depth + 1),
    ]),
  };
}

export function parseJson(text: string): Parsed {
  try {
    return { tree: treeOf(parse(text, { mode: 'json5' }).body, text, 0) };
  } catch (error) {
    const { offset, message } = error as Error & { offset?: number };
    if (offset === undefined) throw error;
    if (/^\d,\d$/.test(text.slice(offset - 2, offset + 1)))
      throw new InputError(
        `${lineAt(text, offset)} has a comma inside a number; leave it out, or use a point for decimals`,
      );
    throw syntaxError(text, offset, 'JSON', message.replace(/\.? \(\d+:\d+\)$/, ''));
  }
}
