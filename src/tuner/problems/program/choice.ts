// Which of a program's numbers are tuned. A search that may change the game's settings only makes the game easier.

import { InputError } from '../../../game/errors.js';
import { LIMITS } from '../../input/limits.js';
import type { Notify } from '../../input/names.js';
import { findName, fold, listNames, printable, shellQuote, wordsOf } from '../../input/names.js';
import { formatCount } from '../../input/numbers.js';
import type { NamedNumber, ParamFile } from '../../input/param-file.js';
import { featureNames } from '../../weights/schema.js';
import { namesMatching, patternsFor } from './patterns.js';
import type { ProgramOptions } from './program-options.js';

const SEED_NAME = /(^|[._-])(seed|SEED)$|Seed$/;
/** A table of candidates has such columns beside their parameters. */
const RECORD_COLUMN = /^(id|index|rank|gen|generation|epoch|iter|iteration|fitness|score)$/i;
const WEIGHT_WORD = /^(w|weights?|coeff?s?|coefficients?|penalty|penalties|rewards?|bonus)$/;
const LIMIT_WORD =
  /^(max|maximum|min|minimum|limit|cap|budget|timeout|size|width|games|episodes|pieces|moves|turns|frames|iterations|threads|workers|level|previews?|lookahead|search|fps|port|seconds|ms)$/;
const SIZE_WORD = /^(height|rows|columns|cols|[hw])$/;
const BOARD_WORD = /^(board|field|playfield|grid|matrix|game|rules|env)$/;
/** No board has fewer rows or columns. */
const SMALLEST_BOARD = 4;

function wordsInPath(name: string): string[] {
  return name.split('.').flatMap(wordsOf);
}

function isInWeightsGroup(name: string): boolean {
  return name
    .split('.')
    .slice(0, -1)
    .some((key) => fold(key) === 'weights');
}

/** Tells the whole numbers that are named as a limit or a size. `height` and `maxHeight` are also names of features. */
function looksLikeSetting(all: readonly NamedNumber[]): (number: NamedNumber) => boolean {
  const features = featureNames();
  const hasWidth = all.some(({ name, value }) => wordsInPath(name).includes('width') && value >= SMALLEST_BOARD);
  const hasFractions = all.some(({ whole }) => !whole);
  return ({ name, value, whole }) => {
    const [words, key] = [wordsInPath(name), name.split('.').at(-1) as string];
    if (!Number.isInteger(value) || value <= 0) return false;
    const isOfBoard = words.some((word) => BOARD_WORD.test(word));
    if (!isOfBoard && words.some((word) => WEIGHT_WORD.test(word))) return false;
    if (wordsOf(key).some((word) => LIMIT_WORD.test(word)) && !findName(key, features)) return true;
    const isSize = value >= SMALLEST_BOARD && wordsOf(key).some((word) => SIZE_WORD.test(word));
    return isSize && (isOfBoard || hasWidth || (whole && hasFractions));
  };
}

/** A table with a header and several rows has a candidate in each, or else a parameter with its range in each. */
function refuseSeveralRows(names: readonly string[]): void {
  const cells = names.filter((name) => name.includes('.') && !/^\d+\.\d+$/.test(name));
  const rows = new Set(cells.map((name) => name.slice(0, name.lastIndexOf('.'))));
  if (rows.size < 2 || cells.length < names.length || rows.size === cells.length) return;
  const [row, column] = [[...rows][0], `*${cells[0].slice(cells[0].lastIndexOf('.'))}`].map((one) =>
    printable(shellQuote(one)),
  );
  throw new InputError(
    `the table has ${formatCount(rows.size)} rows of several numbers; say which to tune, as in --only ${row} for its first row, --only ${column} for a column, or --only '*'`,
  );
}

/** Without `--only`. `bounded` has the names that were given a range of their own, which says that they are to be tuned. */
function chosenByDefault(
  { numbers, syntax }: ParamFile,
  kept: ReadonlySet<string>,
  bounded: ReadonlySet<string>,
  options: ProgramOptions,
  notify?: Notify,
): string[] {
  const names = numbers.map(({ name }) => name);
  const seeds = new Set(names.filter((name) => SEED_NAME.test(name) && !kept.has(name)));
  if (seeds.size > 0)
    notify?.(`Leaving ${listNames([...seeds])} alone. To have the seed vary, put {seed} in the command.`);
  const isRecord = (name: string): boolean =>
    /^version$/i.test(name) || (syntax === 'table' && RECORD_COLUMN.test(name));
  const records = new Set(names.filter((name) => isRecord(name) && !kept.has(name) && !bounded.has(name)));
  if (records.size > 0)
    notify?.(`Leaving ${listNames([...records])} alone, as that seems to be no parameter. --only can choose it.`);
  const open = numbers.filter(({ name }) => !kept.has(name) && !seeds.has(name) && !records.has(name));
  if (syntax === 'table') refuseSeveralRows(open.map(({ name }) => name));
  const isSetting = looksLikeSetting(numbers);
  const settings = new Set(
    open.filter((number) => isSetting(number) && !bounded.has(number.name)).map(({ name }) => name),
  );

  // Whoever keeps a number outside that group has chosen among the others.
  if (open.some(({ name }) => isInWeightsGroup(name)) && [...kept].every(isInWeightsGroup)) {
    const integers = new Set(namesMatching(options.integers ?? [], names, 'integers'));
    const isWanted = (name: string): boolean =>
      isInWeightsGroup(name) || bounded.has(name) || (integers.has(name) && !settings.has(name));
    const others = open.map(({ name }) => name).filter((name) => !isWanted(name));
    if (others.length > 0)
      notify?.(`Tuning the group of weights, and leaving ${listNames(others)} alone. --only chooses others.`);
    return open.map(({ name }) => name).filter(isWanted);
  }
  if (settings.size === 0) return open.map(({ name }) => name);
  const keep = shellQuote([...[options.keep ?? []].flat(), patternsFor([...settings], names)].join());
  throw new InputError(
    `${listNames([...settings])} may be the game's own ${settings.size > 1 ? 'settings' : 'setting'}, and a search would only make the game easier. If so, add --keep ${printable(keep)}; otherwise say what to tune with --only, such as --only '*'`,
  );
}

export function tunedNames(
  file: ParamFile,
  bounded: ReadonlySet<string>,
  options: ProgramOptions,
  notify?: Notify,
): Set<string> {
  const names = file.numbers.map(({ name }) => name);
  const kept = new Set(namesMatching(options.keep ?? [], names, 'keep'));
  const tuned = new Set(
    options.only
      ? namesMatching(options.only, names, 'only').filter((name) => !kept.has(name))
      : chosenByDefault(file, kept, bounded, options, notify),
  );
  if (tuned.size === 0) throw new InputError('no parameter is left to tune; see --only and --keep');
  if (tuned.size > LIMITS.parameters)
    throw new InputError(
      `there are ${formatCount(tuned.size)} numbers, and at most ${formatCount(LIMITS.parameters)} can be tuned; choose some with --only`,
    );
  return tuned;
}
