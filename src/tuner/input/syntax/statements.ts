// Splits the tokens of source code into statements, and tells what each assigns.

import { isMark, type Token } from './tokens.js';
import type { Key } from './tree.js';

const DECLARING =
  /^(export|const|constexpr|let|var|val|local|static|final|readonly|pub|mut|private|protected|public|internal|auto|double|float|float32|float64|decimal|int|long|short|unsigned)$/i;
const CONTROLLING = /^(if|elif|else|for|while|case|default|return|def|class|lambda|try|except|with|import|from)$/;
const IDENTIFIER = /^[.$@#]?[\p{L}_][\p{L}\p{N}_.-]*$/u;
/** The name that `count += 1`, `count++` or `++count` changes. */
const UPDATE = /^(?:\+\+|--)([\w.]+)$|^([\w.]+)(?:\+\+|--| ?[-+*/%|&^]+ ?=)/;

/** Outside brackets, a comma in `features = classic,wells` is part of the value. */
function endsStatement(tokens: readonly Token[], at: number, isTopLevel: boolean): boolean {
  const [before, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (isMark(token, '\n')) {
    const goesOn = next?.kind === 'word' && /^([*/?]|[-+]$)/.test(next.text);
    const opensBody =
      next?.text === '{' && next.kind === 'group' && !isMark(before, ',', ';', '\n') && before?.text !== '{';
    return !isMark(before, '=') && !(isMark(before, ':') && next?.kind === 'group') && !goesOn && !opensBody;
  }
  if (!isMark(token, ',')) return isMark(token, ';');
  return !isTopLevel || !next || isMark(next, '\n') || isMark(tokens[at + 2], '=', ':');
}

/** A statement may follow the closing brace of a block on its line. */
function followsBlock(token: Token, before: Token | undefined): boolean {
  const isBlock = before?.kind === 'group' && before.text === '{';
  return isBlock && token.kind === 'word' && /^(?!(as|satisfies|else|for|if|from)$)\p{L}/u.test(token.text);
}

export function statementsIn(tokens: readonly Token[], isTopLevel: boolean): Token[][] {
  const statements: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    if (endsStatement(tokens, at, isTopLevel)) statements.push([]);
    else if (followsBlock(token, tokens[at - 1])) statements.push([token]);
    else if (!isMark(token, '\n')) statements[statements.length - 1].push(token);
  }
  return statements.filter(({ length }) => length > 0);
}

function keysOf(name: string): string[] {
  return name.replace(/^(self|this|cls|module|exports)?\.|^[$@#]/, '').split('.');
}

/** The keys that `static double holes`, `self.holes`, `weights["holes"]`, `clear[2]` or `max height` assigns. */
function keysIn(target: readonly Token[], value: readonly Token[]): Key[] | undefined {
  const firstIndex = target.findLastIndex(({ kind, text }) => kind !== 'group' || text !== '[') + 1;
  const indices = target.slice(firstIndex).map(({ inner }) => (inner.length === 1 ? inner[0] : undefined));
  const last = indices.length > 0 ? indices.at(-1) : target.at(-1);
  if (last?.kind === 'string') return last.text.split('.');
  const typed = target.slice(0, firstIndex).map(({ text }) => text.replaceAll('->', '.'));
  const words = typed.filter((word) => !DECLARING.test(word));
  if (words.length === 0 || words.includes('?') || !IDENTIFIER.test(words[words.length - 1])) return undefined;
  if (CONTROLLING.test(words[0]) && (words.length > 1 || value.length > 1)) return undefined;
  const isPhrase =
    words.length === typed.length &&
    indices.length === 0 &&
    words.every((word) => /^\p{L}\p{Ll}*$/u.test(word)) &&
    value[0].kind === 'word' &&
    value.length === 1;
  const keys = keysOf((isPhrase ? words : words.slice(-1)).join(' '));
  // In `double w[4] = {…}` the brackets give a size.
  if (typed.length > 1 && value[0].kind === 'group') return keys;
  if (!indices.every((index) => index?.kind === 'word')) return undefined;
  return [...keys, ...(indices as Token[]).map(({ text }) => (/^\d+$/.test(text) ? Number(text) : text))];
}

/** A statement that only changes a variable has no value. */
export type Assigned = readonly [keys: Key[], value?: Token[]];

export function assignmentIn(statement: readonly Token[]): Assigned | undefined {
  const [first, second] = statement;
  if (first.text === '#define' && second) return [[second.text], statement.length > 2 ? statement.slice(2) : undefined];
  const [, before, after] =
    UPDATE.exec(
      statement
        .slice(0, 3)
        .map(({ text }) => text)
        .join(' '),
    ) ?? [];
  if (first.kind === 'word' && (before ?? after)) return [keysOf(before ?? after)];
  // Elsewhere than after a key in quotes, an arrow belongs to a function or a pattern.
  const arrow = first.kind === 'string' || isMark(first, ':') ? ['=>'] : [];
  const equals = statement.findIndex((token) => isMark(token, '=', ':=', ...arrow));
  // A colon before an equals sign gives a type, and one after a declaration gives a width in bits.
  const colon =
    equals < 0 && DECLARING.test(first.text) && !isMark(second, ':')
      ? -1
      : statement.findIndex((token) => isMark(token, ':'));
  const marks = [colon, equals].filter((at) => at > 0);
  if (marks.length === 0) return undefined;
  const value = statement.slice((marks.at(-1) as number) + 1);
  const keys = value.length > 0 ? keysIn(statement.slice(0, Math.min(...marks)), value) : undefined;
  return keys && [keys, value];
}
