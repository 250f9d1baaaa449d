// Finds what source code assigns to its names, in Python, JavaScript, Java, C, C#, Rust and their like. No library
// reads them all, and we need only names and literals. Nothing is ever run.

import { InputError } from '../../../game/errors.js';
import { declaredTypes, typeOfSuffix } from './declared-types.js';
import { assignmentIn, statementsIn } from './statements.js';
import { flattened, isMark, type Token, tokenize } from './tokens.js';
import type { Assignment, Leaf, List, Mapping, NumberType, Parsed, Tree } from './tree.js';
import {
  childrenOf,
  isLeaf,
  isNumeral,
  isWrittenWhole,
  NO_VALUES,
  NOTHING,
  nested,
  syntaxError,
  withIntegers,
} from './tree.js';

/** A numeral may have a suffix that gives its type, as in 0.5f. One that begins with 0 and goes on may be octal. */
const NUMERAL =
  /^([-+−]? ?(?:(?:0|[1-9]\d*(?:_\d+)*)(?:\.\d*(?:_\d+)*)?|\.\d+)(?:e[-+]?\d+)?)_?(f|[fiu](?:8|16|32|64|size)|u?l?l?)$/i;
/** Elsewhere than in a program, these suffixes are days and millions. */
const TYPED_FRACTION = /^([-+]?\d*\.\d+(?:e[-+]?\d+)?)([dm])$/i;
/** The words before the brackets of data, as in `new double[]`, `np.array`, `vec!` and `&Weights`. */
const CONSTRUCTOR = /^[&\p{L}_:][\p{L}\p{N}_.:<>!]*$|^[[(]$/u;
const DEFINES_CLASS = /^(class|struct|namespace|interface|object|impl|mod)$/;
const MAKES_LIST = /(array|tensor|list|listof|arrayof|\.of|vec\w*|tuple)$/i;

function holdsData({ inner }: Token): boolean {
  return inner.some((token) => !isMark(token, '\n'));
}

/** Whether the token is the bracket of `row[i]`, in which a colon or a number is no data. */
function isIndex(token: Token, before: Token | undefined): boolean {
  return (
    token.kind === 'group' && token.text === '[' && before?.span[1] === token.span[0] && !/[!&]$/.test(before.text)
  );
}

/** Whether the statement has a body of code: it is a class, or it is like a function or a loop, with arguments first. */
function hasBody(statement: readonly Token[]): boolean {
  const groups = statement.filter(({ kind }) => kind === 'group');
  const isClass = statement.some(({ kind, text }) => kind === 'word' && DEFINES_CLASS.test(text));
  return groups.at(-1)?.text === '{' && (isClass || groups.some(({ text }) => text === '('));
}

/** What a statement that assigns nothing is called: its class or function, or else its first word. */
function labelOf(statement: readonly Token[]): string {
  const group = statement.findIndex(({ kind }) => kind === 'group');
  return statement[Math.max(group - 1, 0)].text;
}

/** Whether the arguments of a call are a list of constants, as in `Ai(0.5, 2)`, and not as in `range(0, 10)`. */
function areConstants(items: readonly Tree[], callee: string): boolean {
  if (items.every((item) => !isLeaf(item) || item.style === 'quoted')) return true;
  return items.every(isNumeral) && (MAKES_LIST.test(callee) || !items.every(isWrittenWhole));
}

class Reader {
  readonly #types: ReadonlyMap<string, NumberType>;

  constructor(
    private readonly text: string,
    ending: string,
  ) {
    this.#types = declaredTypes(text, ending);
  }

  /** Gives a mapping if anything among the tokens is assigned, and otherwise a list. `type` is that of the list's items. */
  read(tokens: readonly Token[], type?: NumberType, isTopLevel = false): Mapping | List {
    const statements = statementsIn(tokens, isTopLevel);
    const assignments = statements.map(assignmentIn);
    const isProgram = tokens.some((token) => isMark(token, ';'));
    if (!assignments.some(Boolean) && !statements.some(hasBody)) {
      const items = statements.flatMap((statement) => this.#itemsIn(statement, type));
      return isProgram && !isTopLevel ? { items, code: 'formula' } : { items };
    }
    const parts = statements.map((statement, at): Assignment => {
      const [keys, value] = assignments[at] ?? [];
      if (!keys) return [[labelOf(statement)], { ...this.#groupsIn(statement), code: 'statement' }];
      const declared = this.#types.get(keys.findLast((key) => typeof key === 'string') ?? '');
      return [keys, value ? this.#valueOf(value, declared, isProgram) : NOTHING];
    });
    return { entries: childrenOf(nested(parts)), isBlock: isTopLevel || isProgram || !assignments.every(Boolean) };
  }

  /** NumPy prints an array with no commas. */
  #itemsIn(statement: readonly Token[], type?: NumberType): Tree[] {
    const areItems = statement.every(({ kind, text }) =>
      kind === 'word' ? NUMERAL.test(text) : kind === 'group' && text === '[',
    );
    return (areItems ? statement.map((token) => [token]) : [statement]).map((item) => this.#valueOf(item, type, true));
  }

  #groupsIn(tokens: readonly Token[]): Mapping | List {
    const items = tokens
      .filter((token, at) => holdsData(token) && !isIndex(token, tokens[at - 1]))
      .map(({ inner }) => this.read(inner));
    return items.length === 1 ? items[0] : { items };
  }

  #valueOf(tokens: readonly Token[], type: NumberType | undefined, isProgram: boolean): Tree {
    const at = tokens.findIndex(holdsData);
    if (at < 0) return this.#leafOf(tokens, type, isProgram);
    const [group, callee, after] = [tokens[at], tokens[at - 1]?.text, tokens[at + 1]];
    const isData =
      tokens.slice(0, at).every(({ text }) => CONSTRUCTOR.test(text)) &&
      !isIndex(group, tokens[at - 1]) &&
      (!after || (after.kind === 'word' && /^(as|satisfies|\.\w+)$/.test(after.text)));
    if (!isData) return { ...this.#groupsIn(tokens), code: 'formula' };
    if (group.text !== '(') return this.read(group.inner, type);

    // The first argument of `np.array([…], dtype=float)` is all of its data.
    const [first] = statementsIn(group.inner, false);
    if (callee && MAKES_LIST.test(callee) && first?.[0].text === '[' && first.length === 1)
      return this.#valueOf(first, type, true);
    const inner = this.read(group.inner, type);
    if ('entries' in inner) return inner;
    const isWrapped = inner.items.length === 1 && (!callee || /float\d*$/i.test(callee) || !isLeaf(inner.items[0]));
    if (isWrapped) return inner.items[0];
    return !callee || areConstants(inner.items, callee) ? inner : { ...inner, code: 'formula' };
  }

  #leafOf(tokens: readonly Token[], declared: NumberType | undefined, isProgram: boolean): Leaf {
    const [from, to] = [tokens[0].span[0], tokens[tokens.length - 1].span[1]];
    if (tokens.length === 1 && tokens[0].kind === 'string')
      return { value: tokens[0].text, style: 'quoted', span: [from + 1, to - 1] };
    const written = this.text.slice(from, to);
    const [, numeral, suffix] = NUMERAL.exec(written) ?? (isProgram ? TYPED_FRACTION.exec(written) : null) ?? [];
    if (!numeral) return { value: written, style: 'bare' };
    const leaf: Leaf = { value: numeral.replace(/[ _]/g, ''), style: 'bare', span: [from, from + numeral.length] };
    if (!isWrittenWhole(leaf)) return leaf;
    const type = suffix ? typeOfSuffix(suffix) : declared;
    // A type that cannot hold the number was declared for something else of that name.
    const [least, most] = type?.limits ?? [];
    return Number(leaf.value) < (least ?? -Infinity) || Number(leaf.value) > (most ?? Infinity)
      ? leaf
      : { ...leaf, ...type };
  }
}

/** `ending` is that of the file's name, without its point. */
export function parseSourceCode(text: string, ending = ''): Parsed {
  const tokens = tokenize(text, ending);
  if (tokens[0]?.kind === 'group' && tokens[1]?.kind === 'group')
    throw syntaxError(text, tokens[1].span[0], 'source code', 'a second value follows the first');
  const whole = new Reader(text, ending).read(tokens, undefined, true);
  if ('items' in whole && whole.items.every(isLeaf)) throw new InputError(NO_VALUES);
  // The whole text may be one value, as in `export default {…}` and `module.exports = {…}`.
  const [[name, only], other] = childrenOf(whole);
  const tree = !other && ('items' in whole || name === 'exports') ? only : whole;
  const fractions = flattened(tokens).filter(
    ({ kind, text }) => kind === 'word' && /(?<![\w.])\d*\.\d*[1-9]/.test(text),
  );
  return { tree: withIntegers(tree), strays: fractions.map(({ span }) => span[0]) };
}
