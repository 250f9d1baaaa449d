// Splits source code into words, strings and marks, and nests what is in brackets. It knows no one language.

import { refuseDeepNesting } from '../limits.js';
import { type Span, syntaxError } from './tree.js';

export interface Token {
  readonly kind: 'word' | 'string' | 'mark' | 'group';
  /** A string's content, and a group's opening bracket. */
  readonly text: string;
  readonly span: Span;
  /** What a group holds. */
  readonly inner: Token[];
}

// What is left open runs to the end of its line or of the text, so that nothing is scanned twice.
const COMMENTS = {
  hash: /(?<![.\w])#(?!define\b).*/,
  slashes: /\/\/.*/,
  block: /\/\*[\s\S]*?(?:\*\/|$)/,
  docstring: /"""[\s\S]*?(?:"""|$)|'''[\s\S]*?(?:'''|$)/,
  dashes: /--\[\[[\s\S]*?(?:\]\]|$)|--.*/,
};
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(?<![&<\w])[rbf]{0,2}'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|`[^`]*`?/;
/** In Rust a string may have several lines, and an apostrophe that is not closed at once begins a lifetime or a label. */
const RUST_STRING = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"?|'(?:\\[^']{1,8}|\\'|[^'\\])'/;
const MARK = /:=|=>|=(?!=)|:(?!:)|[,;\n()[\]{}]/;
/** A comma between digits may be part of a number, so it does not end a word that is being assigned. */
const WORD = /==+|::|(?<=[=:] ?)[-+\d.]+(?:,\d[\d.]*)+|\S[^\s,;:=()[\]{}"`/#]*/;
/** In Python `//` divides, and in JavaScript and Rust `#` is part of the code. C's lines for its preprocessor count as comments. */
function commentsIn(text: string, ending: string): RegExp[] {
  const { hash, slashes, block, docstring, dashes } = COMMENTS;
  if (ending === 'lua') return [dashes];
  if (ending === 'py' || /^[ \t]*def \w+\(.*:\s*$/m.test(text)) return [hash, docstring];
  return /^([cm]?[jt]sx?|rs)$/.test(ending) ? [slashes, block] : [hash, slashes, block, docstring];
}

export function tokenize(text: string, ending: string): Token[] {
  const comment = commentsIn(text, ending)
    .map(({ source }) => source)
    .join('|');
  const pattern = new RegExp(
    `(${comment})|(${(ending === 'rs' ? RUST_STRING : STRING).source})|(${MARK.source})|${WORD.source}`,
    'g',
  );
  const open: Token[] = [{ kind: 'group', text: '', span: [0, 0], inner: [] }];
  for (const { 0: found, 1: isComment, 2: isString, 3: isMark, index } of text.matchAll(pattern)) {
    if (isComment) continue;
    const end = index + found.length;
    const kind = isString ? 'string' : isMark ? 'mark' : 'word';
    let token: Token = { kind, text: isString ? found.slice(1, -1) : found, span: [index, end], inner: [] };
    if (isMark && '([{'.includes(found)) {
      refuseDeepNesting(open.length - 1);
      open.push({ ...token, kind: 'group' });
      continue;
    }
    if (isMark && ')]}'.includes(found)) {
      if (open.length === 1) throw syntaxError(text, index, 'source code', `its ${found} closes nothing`);
      const group = open.pop() as Token;
      token = { ...group, span: [group.span[0], end] };
    }
    open[open.length - 1].inner.push(token);
  }
  if (open.length > 1)
    throw syntaxError(text, open[open.length - 1].span[0], 'source code', 'its bracket is never closed');
  return open[0].inner;
}

export function isMark(token: Token | undefined, ...marks: string[]): boolean {
  return token?.kind === 'mark' && marks.includes(token.text);
}

/** The tokens that are no groups, from all depths. */
export function flattened(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => (token.kind === 'group' ? flattened(token.inner) : token));
}
