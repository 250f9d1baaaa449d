// Finds a program's result in what it prints, in bounded memory.

import { stripVTControlCharacters } from 'node:util';
import { InputError } from '../../../game/errors.js';
import { LIMITS } from '../../input/limits.js';
import { quote } from '../../input/names.js';
import type { Measures } from './program.js';

/** Output is searched when this many characters have gathered, and then only its end is kept. */
const WINDOW = 2 ** 20;
const KEPT = 2 ** 16;

const NUMBER = /(?<![\w.])[-+−]?(?:(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d+)?|\.\d+)(?:\.?e[-+]?\d+)?(?!\.?\d)/gi;
const MEASURE_LINE = /^measure\s+(\S{1,100})\s+([-+−.\d]\S*|nan|inf|infinity)$/i;
const NOT_FINITE = /\b(nan|inf|infinity)\b/i;
const EXAMPLE = `such as --result 'lines: (\\S+)'`;

export type Reading = { readonly value: number; readonly measures?: Measures } | { readonly failure: string };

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

export function numberIn(text: string, where: string): Reading {
  const values = (text.match(NUMBER) ?? []).map((number) => Number(number.replace('−', '-').replaceAll(',', '')));
  const found = `${where}, ${quote(text)},`;
  if (NOT_FINITE.test(text) || !values.every(Number.isFinite)) return { failure: `${found} is not a finite number` };
  if (values.length === 1) return { value: values[0] };
  const count = values.length === 0 ? 'no number' : `${values.length} numbers`;
  return { failure: `${found} has ${count}; say which is the result, with a pattern ${EXAMPLE}` };
}

/** A group without a name is called by its place, as in `group2`. */
function namesOfGroups({ source }: RegExp): string[] {
  const openings = [...source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|(\((?!\?))|\(\?<(\w+)>/g)];
  return openings.filter(([, plain, name]) => plain ?? name).map(([, , name], at) => name ?? `group${at + 1}`);
}

/** The numbers that one game reports beside its result. */
export class MeasureNotes {
  readonly #values = new Map<string, number>();

  /** Takes a line such as `measure pieces 250`, and says whether it was one. */
  noteLine(line: string): boolean {
    const [, name, written] = MEASURE_LINE.exec(line) ?? [];
    if (name) this.#note(name, written);
    return name !== undefined;
  }

  /** Takes the groups of a match of `--result` after the first, which is the result. */
  noteGroups(match: RegExpMatchArray, pattern: RegExp): void {
    if (match.length <= 2) return;
    for (const [at, name] of namesOfGroups(pattern).entries()) if (at > 0) this.#note(name, match[at + 1] ?? '');
  }

  beside(reading: Reading): Reading {
    if ('failure' in reading || this.#values.size === 0) return reading;
    return this.#values.size > LIMITS.measures
      ? { failure: `it reports more than ${LIMITS.measures} measures; give each the same name in every line` }
      : { ...reading, measures: Object.fromEntries(this.#values) };
  }

  /** A measure that is no finite number has no value for this game. */
  #note(name: string, written: string): void {
    const reading = numberIn(written, name);
    if ('value' in reading && this.#values.size <= LIMITS.measures) this.#values.set(name, reading.value);
  }
}

export class ResultReader {
  readonly #pattern: RegExp | undefined;
  readonly #measures = new MeasureNotes();
  #text = '';
  #match: RegExpMatchArray | undefined;
  #lastLine: string | undefined;

  constructor(pattern?: RegExp) {
    this.#pattern = pattern;
  }

  add(chunk: string): void {
    this.#text += chunk;
    if (this.#text.length < WINDOW) return;
    this.#search(this.#text.slice(0, this.#text.lastIndexOf('\n') + 1));
    const end = this.#text.slice(-KEPT);
    // Part of a line could match where the whole would not.
    this.#text = end.slice(end.trimEnd().search(/[\r\n]/) + 1);
  }

  read(): Reading {
    this.#search(this.#text);
    if (this.#match && this.#pattern) this.#measures.noteGroups(this.#match, this.#pattern);
    return this.#measures.beside(this.#result);
  }

  get #result(): Reading {
    if (this.#match) return numberIn(this.#match[1], 'what --result matched');
    if (this.#lastLine === undefined)
      return { failure: 'it printed nothing on stdout that could be its result; print the result there' };
    return this.#pattern
      ? { failure: `--result matches nothing in its output, whose last line is ${quote(this.#lastLine)}` }
      : numberIn(this.#lastLine, 'its last line');
  }

  #search(output: string): void {
    const text = stripVTControlCharacters(output);
    for (const [line] of text.matchAll(/^ *measure .*/gm)) this.#measures.noteLine(line.trim());
    const lines = text
      .trimEnd()
      .slice(-KEPT)
      .split(/[\r\n]/)
      .map((line) => line.trim());
    this.#lastLine = lines.findLast((line) => line !== '' && !MEASURE_LINE.test(line)) ?? this.#lastLine;
    for (const match of this.#pattern ? text.matchAll(this.#pattern) : [])
      if (match[1] !== undefined) this.#match = match;
  }
}
