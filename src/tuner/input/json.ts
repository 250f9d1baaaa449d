// JSON, with comments and trailing commas.
import jsonc from 'jsonc-parser';
import { InputError } from '../../game/errors.js';
import { refuseDeepNesting } from './limits.js';
import { quote, refuseRepeats } from './names.js';
import { parseNumber } from './numbers.js';

export const COMMA_IN_NUMBER = 'a comma inside a number; leave it out, or use a point for decimals';
const OPTIONS = { allowTrailingComma: true };

/** The text is not in the syntax that was tried, and may be in another. */
export class SyntaxMismatch extends InputError {}

function syntaxError(text: string, { error, offset, length }: jsonc.ParseError): SyntaxMismatch {
  const line = text.slice(0, offset).split(/\r\n?|\n/).length;
  const found = length > 0 ? ` at ${quote(text.slice(offset, offset + length))}` : '';
  const problem =
    /\d,$/.test(text.slice(0, offset)) && /\d/.test(text[offset] ?? '')
      ? COMMA_IN_NUMBER
      : `not valid JSON (${jsonc
          .printParseErrorCode(error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()}${found})`;
  return new SyntaxMismatch(`line ${line}: ${problem}`);
}

function toValue(node: jsonc.Node, text: string): unknown {
  const children = node.children ?? [];
  if (node.type === 'array') return children.map((child) => toValue(child, text));
  if (node.type === 'number') return parseNumber(text.slice(node.offset, node.offset + node.length), 'a value');
  if (node.type !== 'object') return node.value;
  const pairs = children.map((property) => property.children as [jsonc.Node, jsonc.Node]);
  refuseRepeats(
    pairs.map(([key]) => key.value),
    'it',
  );
  return Object.fromEntries(pairs.map(([key, value]) => [key.value, toValue(value, text)]));
}

export function parseJsonTree(text: string): jsonc.Node {
  // The parser recurses, also while it recovers from errors. So a first pass stops at any error, and minds the depth.
  const enter = (...[, , , , path]: [number, number, number, number, () => jsonc.JSONPath]): void =>
    refuseDeepNesting(path().length);
  const onError = (error: jsonc.ParseErrorCode, offset: number, length: number): never => {
    throw syntaxError(text, { error, offset, length });
  };
  jsonc.visit(text, { onObjectBegin: enter, onArrayBegin: enter, onError }, OPTIONS);
  return jsonc.parseTree(text, [], OPTIONS) as jsonc.Node;
}

export function parseJson(text: string): unknown {
  return toValue(parseJsonTree(text), text);
}
