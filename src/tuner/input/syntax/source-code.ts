// Finds what source code assigns to its names, in Python, JavaScript, Java, C, C#, Rust, TOML and their like. No library
// reads them all, and we need only names and literals. Nothing is ever run.

import { type Token, tokenize } from './tokens.js';
import type { Part } from './tree.js';
import { type Entry, isLeaf, type Leaf, NOTHING, nested, SyntaxMismatch, type Tree, unreadableAt } from './tree.js';

const DECLARING =
  /^(export|const|constexpr|let|var|val|local|static|final|readonly|pub|mut|private|protected|public|internal|auto|double|float|float32|float64|decimal|int|long|short)$/i;
const CONTROLLING = /^(if|elif|else|for|while|case|default|return|def|class|lambda|try|except|with|import|from)$/;
const IDENTIFIER = /^[.$@]?[\p{L}_][\p{L}\p{N}_.-]*$/u;
/** A numeral may have a suffix that gives its type, as in 0.5f. */
const NUMERAL = /^([-+−]? ?(?:\d+(?:_\d+)*(?:\.\d*(?:_\d+)*)?|\.\d+)(?:e[-+]?\d+)?)(?:f|_?f32|_?f64)?$/i;
/** Elsewhere these are minutes, millions or days. */
const TYPED_FRACTION = /^([-+]?\d*\.\d+(?:e[-+]?\d+)?)[dml]$/i;

function isMark(token: Token | undefined, ...marks: string[]): boolean {
  return token?.kind === 'mark' && marks.includes(token.text);
}

/** Outside brackets, a comma in `features = classic,wells` is part of the value. */
function endsStatement(tokens: readonly Token[], at: number, isTopLevel: boolean): boolean {
  const [before, token, next] = [tokens[at - 1], tokens[at], tokens[at + 1]];
  if (isMark(token, '\n')) return !isMark(before, '=') && !(isMark(before, ':') && next?.kind === 'group');
  if (!isMark(token, ',')) return isMark(token, ';');
  return !isTopLevel || !next || isMark(next, '\n') || isMark(tokens[at + 2], '=', ':');
}

function statementsIn(tokens: readonly Token[], isTopLevel: boolean): Token[][] {
  const statements: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    if (endsStatement(tokens, at, isTopLevel)) statements.push([]);
    else if (!isMark(token, '\n')) statements[statements.length - 1].push(token);
  }
  return statements.filter(({ length }) => length > 0);
}

/** The name that `static double holes`, `self.holes`, `weights["holes"]` or `max height` assigns. `rules.height` keeps its point. */
function nameIn(target: readonly Token[]): string | undefined {
  const last = target.at(-1);
  const key = last?.text === '[' && last.inner.length === 1 ? last.inner[0] : last;
  if (key?.kind === 'string') return key.text;
  const words = target.map(({ text }) => text).filter((word) => !DECLARING.test(word));
  if (words.length === 0 || CONTROLLING.test(words[0]) || !IDENTIFIER.test(words[words.length - 1])) return undefined;
  const isPhrase = words.length === target.length && words.every((word) => IDENTIFIER.test(word));
  const name = (isPhrase ? words : words.slice(-1)).join(' ');
  return name.replace(/^(self|this|cls|module|exports)?\.|^[$@]/, '');
}

function assignmentIn(statement: readonly Token[]): [name: string, value: Token[]] | undefined {
  const [first, second] = statement;
  if (first.text === '#define' && second) return [second.text, statement.slice(2)];
  const equals = statement.findIndex((token) => isMark(token, '=', ':=', '=>'));
  const colon = statement.findIndex((token) => isMark(token, ':'));
  // A colon before an equals sign gives a type.
  const marks = [colon, equals].filter((at) => at > 0);
  const isBarePair = statement.length === 2 && NUMERAL.test(second.text);
  if (marks.length === 0 && !isBarePair) return undefined;
  const name = nameIn(statement.slice(0, isBarePair ? 1 : Math.min(...marks)));
  const value = statement.slice(isBarePair ? 1 : (marks.at(-1) as number) + 1);
  return name === undefined || value.length === 0 ? undefined : [name, value];
}

class Reader {
  constructor(private readonly text: string) {}

  /** A mapping if anything in it is assigned, and otherwise a list. */
  read(tokens: readonly Token[], isTopLevel = false): Tree {
    const statements = statementsIn(tokens, isTopLevel);
    const assignments = statements.map(assignmentIn);
    if (!assignments.some(Boolean)) return { items: statements.map((statement) => this.#valueOf(statement, false)) };

    const isProgram = tokens.some((token) => isMark(token, ';'));
    const parts: Part[] = [];
    let section: string[] = [];
    for (const [at, statement] of statements.entries()) {
      const [name, value] = assignments[at] ?? [this.#labelOf(statement), undefined];
      const [{ text, inner }] = statement;
      if (isTopLevel && statement.length === 1 && text === '[' && inner.length === 1) {
        section = inner[0].text.split('.');
      } else
        parts.push([
          [...section, ...(value ? name.split('.') : [name])],
          value ? this.#valueOf(value, isProgram) : (this.#groupsOf(statement) ?? NOTHING),
        ]);
    }
    return { entries: nested(parts), isBlock: isTopLevel || isProgram || !assignments.every(Boolean) };
  }

  /** What a statement that assigns nothing is called: its class or function, or else its first word. */
  #labelOf(statement: readonly Token[]): string {
    const group = statement.findIndex(({ kind }) => kind === 'group');
    return statement[Math.max(group - 1, 0)].text;
  }

  #groupsOf(tokens: readonly Token[]): Tree | undefined {
    const items = tokens.filter(({ inner }) => inner.length > 0).map(({ inner }) => this.read(inner));
    return items.length > 1 ? { items } : items[0];
  }

  #valueOf(tokens: readonly Token[], isProgram: boolean): Tree {
    const groups = this.#groupsOf(tokens);
    if (!groups) return this.#leafOf(tokens, isProgram);
    // As in (0.5) and np.float64(0.5).
    const isCast = tokens.at(-1)?.text === '(' && (tokens.length === 1 || /float\d*$/.test(tokens[0].text));
    const [only, other] = 'items' in groups ? groups.items : [];
    return isCast && tokens.length <= 2 && only && !other && isLeaf(only) ? only : groups;
  }

  #leafOf(tokens: readonly Token[], isProgram: boolean): Leaf {
    const [from, to] = [tokens[0].span[0], tokens[tokens.length - 1].span[1]];
    if (tokens.length === 1 && tokens[0].kind === 'string')
      return { value: tokens[0].text, style: 'quoted', span: [from + 1, to - 1] };
    const written = this.text.slice(from, to);
    const numeral = (NUMERAL.exec(written) ?? (isProgram ? TYPED_FRACTION.exec(written) : null))?.[1];
    const span = [from, from + (numeral ?? written).length] as const;
    return { value: numeral?.replace(' ', '') ?? written, style: 'bare', span };
  }
}

export function parseSourceCode(text: string): Tree {
  const tokens = tokenize(text);
  // Such as one document that was written over a longer one.
  if (tokens[0]?.kind === 'group' && tokens[1]?.kind === 'group') throw unreadableAt(text, tokens[1].span[0]);
  const tree = new Reader(text).read(tokens, true);
  const parts =
    'items' in tree ? tree.items.map((item): Entry => ['exports', item]) : 'entries' in tree ? tree.entries : [];
  if ('items' in tree && tree.items.every(isLeaf)) throw new SyntaxMismatch('it names no values');
  // As in `export default {…}` and `module.exports = {…}`.
  return parts.length === 1 && parts[0][0] === 'exports' ? parts[0][1] : tree;
}
