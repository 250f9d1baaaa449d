import { distance } from 'fastest-levenshtein';
import { InputError } from '../../game/errors.js';

/** Hears what the user should know, short of an error. */
export type Notify = (message: string) => void;

const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;
const LONGEST_QUOTE = 200;
const LONG_NAME = 8;
const SHORTEST_START = 4;
const MOST_LISTED = 60;
const MOST_IN_A_LINE = 20;

/** Text that can neither move a terminal's cursor nor change its direction. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Somebody's input, made safe and short enough for a message. */
export function quote(value: unknown): string {
  const text = printable(JSON.stringify(value) ?? String(value));
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

/** `maxLines`, `max-lines`, `MAX_LINES` and `Max Lines` are one name. */
export function fold(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Gives words such as "10, 12 or 15". */
export function eitherOf(choices: readonly unknown[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(choices.map(String));
}

export function kebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** A slip of the fingers: one letter, two in a long name, or two letters that changed places. */
function isSlip(typed: string, name: string): boolean {
  const sorted = (text: string): string => [...text].sort().join('');
  return distance(typed, name) <= (name.length >= LONG_NAME || sorted(typed) === sorted(name) ? 2 : 1);
}

/** The known name that was surely meant, if any. A distant one may mean something else, and would do harm. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const typed = fold(name.slice(0, LONGEST_QUOTE));
  const slips = known.filter((one) => isSlip(typed, fold(one)));
  const begun = known.filter((one) => typed.length >= SHORTEST_START && fold(one).startsWith(typed));
  return (
    slips.sort((a, b) => distance(typed, fold(a)) - distance(typed, fold(b)))[0] ??
    (begun.length === 1 ? begun[0] : undefined)
  );
}

/** Ends a sentence about an unknown name, with a suggestion where there is a good one. */
export function didYouMean(name: string, known: readonly string[], show: (name: string) => string = quote): string {
  const near = nearest(name, known);
  return near === undefined ? '.' : `; did you mean ${show(near)}?`;
}

/** The names that one kind of thing can have. */
export interface Vocabulary<Name extends string = string> {
  /** Messages call a name by this word, such as "feature". */
  readonly kind: string;
  readonly known: readonly Name[];
  /** People also know some of the names by other words. */
  readonly synonyms?: Synonyms;
  /** What else the user can do about names that are unknown. */
  readonly mendFor?: (names: readonly string[]) => string;
}

export type Synonyms = Readonly<Partial<Record<string, readonly string[]>>>;

/** Words that people put around a name in their code, as in `heightWeight` and `num_holes`. */
const AFFIXES =
  /^(w|weights?|coeff?|num|number|n|total|sums?|of|count|factor|penalty|reward|multiplier|coefficient|heuristic)$/;

/** Splits a name into words in small letters, however they were joined. */
export function wordsOf(name: string): string[] {
  const words = kebabCase(name.replace(/[A-Z]{2,}/g, (shout) => shout.toLowerCase())).split(/[\s_-]+/);
  return words.filter(Boolean);
}

export function stemOf(name: string): string {
  const words = wordsOf(name).filter((word) => !AFFIXES.test(word));
  return fold(words.join('')).replace(/s$/, '');
}

type Names<Name extends string> = Pick<Vocabulary<Name>, 'known' | 'synonyms'>;

/** A file may have a hundred thousand names to look up. */
const indexes = new WeakMap<object, Record<'folds' | 'stems', Map<string, string>>>();

function indexOf(names: Names<string>): Record<'folds' | 'stems', Map<string, string>> {
  const { known, synonyms } = names;
  // Reversed, so that the first of two wins.
  const by = (keysOf: (name: string) => string[]): Map<string, string> =>
    new Map(known.toReversed().flatMap((name) => keysOf(name).map((key) => [key, name])));
  const index = indexes.get(names) ?? {
    folds: by((name) => [fold(name)]),
    stems: by((name) => (synonyms ? [name, ...(synonyms[name] ?? [])].map(stemOf) : [])),
  };
  indexes.set(names, index);
  return index;
}

/** The known name that `name` spells in any letter case, or is a synonym of. */
export function findName<Name extends string>(name: string, names: Names<Name>): Name | undefined {
  if (names.known.includes(name as Name)) return name as Name;
  const { folds, stems } = indexOf(names);
  return (folds.get(fold(name)) ?? stems.get(stemOf(name))) as Name | undefined;
}

export function refuseUnknown(unknown: readonly string[], { kind, known, mendFor }: Vocabulary): void {
  if (unknown.length === 0) return;
  const listed = unknown.slice(0, MOST_LISTED);
  const meant = didYouMean(listed.find((name) => nearest(name, known)) ?? listed[0], known);
  const choices = known.length <= MOST_LISTED ? `Choose from ${known.join(', ')}.` : 'See --help and the manual.';
  const mend = mendFor ? ` ${mendFor(listed.map((name) => name.slice(0, LONGEST_QUOTE)))}` : '';
  throw new InputError(`unknown ${kind} ${listed.map(quote).join(', ')}${meant} ${choices}${mend}`);
}

/** Refuses all unknown names at once, and two that mean the same. Says how it read each synonym. */
export function matchNames<Name extends string>(
  names: readonly string[],
  vocabulary: Vocabulary<Name>,
  notify?: Notify,
): Name[] {
  const matches = names.map((name) => findName(name, vocabulary));
  const unknown = names.filter((_, index) => matches[index] === undefined);
  refuseUnknown(unknown, vocabulary);
  return (matches as Name[]).map((match, index) => {
    const [name, first] = [names[index], names[matches.indexOf(match)]];
    if (matches.indexOf(match) < index) {
      const twice =
        fold(first) === fold(name) ? `${quote(name)} twice` : `both ${quote(first)} and ${quote(name)} for ${match}`;
      throw new InputError(`there is ${twice}; keep one`);
    }
    if (fold(name) !== fold(match)) notify?.(`Read ${quote(name)} as ${match}.`);
    return match;
  });
}

export function matchName<Name extends string>(name: string, vocabulary: Vocabulary<Name>, notify?: Notify): Name {
  return matchNames([name], vocabulary, notify)[0];
}

export function refuseRepeats(names: readonly string[], where: string): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(fold(name))) throw new InputError(`${where} gives ${quote(name)} twice; keep one`);
    seen.add(fold(name));
  }
}

export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The names in a line. A long list ends in a count. */
export function listNames(names: readonly string[]): string {
  return printable(
    names.slice(0, MOST_IN_A_LINE).join(', ') +
      (names.length > MOST_IN_A_LINE ? ` and ${(names.length - MOST_IN_A_LINE).toLocaleString('en-US')} more` : ''),
  );
}
