// Finds a program's result in what it prints, in bounded memory.
import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../../../game/errors.js';
import { quote } from '../../input/names.js';

/** Output is searched when this many characters have gathered, and then only its end is kept. */
const WINDOW = 2 ** 20;
const KEPT = 2 ** 16;

const NUMBER = /(?<![\w.])[-+−]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+)(?:\.?e[-+]?\d+)?(?!\.?\d)/gi;
const NOT_FINITE = /\b(nan|inf|infinity)\b/i;
const EXAMPLE = `such as --result 'lines: (\\S+)'`;

export type Reading = { readonly value: number } | { readonly failure: string };

export function resultPattern(source: string): RegExp {
  let groups: number;
  try {
    groups = (new RegExp(`${new RegExp(source).source}|`).exec('') as RegExpExecArray).length - 1;
  } catch (error) {
    throw new InputError(`result must be a regular expression, ${EXAMPLE} (${(error as Error).message})`);
  }
  if (groups === 0) throw new InputError(`result needs brackets around the number, ${EXAMPLE}`);
  return new RegExp(source, 'gm');
}

function numberIn(text: string, where: string): Reading {
  const values = (text.match(NUMBER) ?? []).map((number) => Number(number.replace('−', '-').replaceAll(',', '')));
  const found = `${where}, ${quote(text)},`;
  if (NOT_FINITE.test(text) || !values.every(Number.isFinite)) return { failure: `${found} is not a finite number` };
  if (values.length === 1) return { value: values[0] };
  const count = values.length === 0 ? 'no number' : `${values.length} numbers`;
  return { failure: `${found} has ${count}; say which is the result, with a pattern ${EXAMPLE}` };
}

export class ResultReader {
  readonly #pattern: RegExp | undefined;
  #text = '';
  #matched: string | undefined;

  constructor(pattern?: RegExp) {
    this.#pattern = pattern;
  }

  add(chunk: string): void {
    this.#text += chunk;
    if (this.#text.length < WINDOW) return;
    this.#search();
    const end = this.#text.slice(-KEPT);
    // Part of a line could match where the whole would not.
    this.#text = end.slice(end.trimEnd().search(/[\r\n]/) + 1);
  }

  read(): Reading {
    this.#search();
    if (this.#matched !== undefined) return numberIn(this.#matched, 'what --result matched');
    const lines = stripVTControlCharacters(this.#text).split(/[\r\n]/);
    const last = lines.findLast((line) => line.trim() !== '')?.trim();
    if (last === undefined) return { failure: 'it printed nothing on stdout; print the result there' };
    return this.#pattern
      ? { failure: `--result matches nothing in its output, whose last line is ${quote(last)}` }
      : numberIn(last, 'its last line');
  }

  #search(): void {
    if (!this.#pattern) return;
    for (const [, group] of stripVTControlCharacters(this.#text).matchAll(this.#pattern))
      this.#matched = group ?? this.#matched;
  }
}
