// JSON, with comments and trailing commas, and with NaN and Infinity as Python writes them.
import jsonc from 'jsonc-parser';
import { InputError } from '../../../game/errors.js';
import { refuseDeepNesting } from '../limits.js';
import { quote } from '../names.js';
import { lineAt, SyntaxMismatch, type Tree } from './tree.js';

const OPTIONS = { allowTrailingComma: true };

const STRING_OR_NOT_FINITE = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(-?\b(?:NaN|Infinity)\b)/g;

/** Blank strings of the same length stand in for what is not finite. */
function strictly(text: string): string {
  return text.replace(STRING_OR_NOT_FINITE, (found, word) => (word ? `"${' '.repeat(found.length - 2)}"` : found));
}

function syntaxError(text: string, { error, offset, length }: jsonc.ParseError): InputError {
  // Other syntaxes would take "2,3" for two entries.
  if (/^\d,\d$/.test(text.slice(offset - 2, offset + 1)))
    return new InputError(
      `${lineAt(text, offset)}: a comma inside a number; leave it out, or use a point for decimals`,
    );
  const problem = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  const found = length > 0 ? ` at ${quote(text.slice(offset, offset + length))}` : '';
  return new SyntaxMismatch(`${lineAt(text, offset)}: not valid JSON (${problem.toLowerCase()}${found})`);
}

function toTree({ type, value, offset, length, children = [] }: jsonc.Node, text: string): Tree {
  const end = offset + length;
  if (type === 'array') return { items: children.map((child) => toTree(child, text)) };
  if (type === 'number') return { value: text.slice(offset, end), style: 'number', span: [offset, end] };
  if (type === 'string' && text[offset] !== '"') return { value: text.slice(offset, end), style: 'bare' };
  if (type === 'string') return { value, style: 'quoted', span: [offset + 1, end - 1] };
  if (type !== 'object') return { value, style: 'bare' };
  const pairs = children.map((property) => property.children as [jsonc.Node, jsonc.Node]);
  return { entries: pairs.map(([key, child]) => [key.value, toTree(child, text)]) };
}

export function parseJson(text: string): Tree {
  // The parser recurses, also while it recovers from errors. So a first pass stops at any error, and minds the depth.
  const enter = (...[, , , , path]: [number, number, number, number, () => jsonc.JSONPath]): void =>
    refuseDeepNesting(path().length);
  const onError = (error: jsonc.ParseErrorCode, offset: number, length: number): never => {
    throw syntaxError(text, { error, offset, length });
  };
  const json = strictly(text);
  jsonc.visit(json, { onObjectBegin: enter, onArrayBegin: enter, onError }, OPTIONS);
  return toTree(jsonc.parseTree(json, [], OPTIONS) as jsonc.Node, text);
}
