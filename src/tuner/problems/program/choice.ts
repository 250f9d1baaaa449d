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

/** The rows of a table are candidates, or parameters with their ids or ranges, unless it is a bare matrix of one type. */
function refuseSeveralRows(numbers: ParamFile['numbers']): void {
  const cells = numbers.filter(({ name }) => name.includes('.'));
  const isMatrix = cells.every(({ name, isInteger }) => /^\d+\.\d+$/.test(name) && isInteger === cells[0].isInteger);
  const rows = new Set(cells.map(({ name }) => name.slice(0, name.lastIndexOf('.'))));
  if (isMatrix || rows.size < 2 || rows.size === cells.length) return;
  const { name } = cells.find(({ whole }) => !whole) ?? cells[0];
  const [row, column] = [[...rows][0], `*${name.slice(name.lastIndexOf('.'))}`].map((one) =>
    printable(shellQuote(one)),
  );
  throw new InputError(
    `the table has ${formatCount(rows.size)} rows of several numbers; say which to tune, as in --only ${row} for a row, --only ${column} for a column, or --only '*'`,
  );
}

/** Gives the numbers that seem to be no parameters: a version, a table's records, and a struct's fields that all start at 0. */
function recordsIn({ numbers, syntax }: ParamFile): string[] {
  const groupOf = (name: string): string => name.split('.', 1)[0];
  const withValues = new Set(numbers.filter(({ value }) => value !== 0).map(({ name }) => groupOf(name)));
  const isBlank = (name: string): boolean =>
    withValues.size > 0 && /^[^.]+\.\D/.test(name) && !withValues.has(groupOf(name));
  const blanks = new Set(
    numbers
      .filter(({ name }) => syntax === 'source' && isBlank(name) && !isInWeightsGroup(name))
      .map(({ name }) => groupOf(name)),
  );
  return numbers
    .map(({ name }) => name)
    .filter(
      (name) =>
        /^version$/i.test(name) || (syntax === 'table' && RECORD_COLUMN.test(name)) || blanks.has(groupOf(name)),
    );
}

/** Without `--only`. `bounded` has the names that were given a range of their own, which says that they are to be tuned. */
function chosenByDefault(
  file: ParamFile,
  kept: ReadonlySet<string>,
  bounded: ReadonlySet<string>,
  options: ProgramOptions,
  notify?: Notify,
): string[] {
  const { numbers, syntax } = file;
  const names = numbers.map(({ name }) => name);
  const seeds = new Set(names.filter((name) => SEED_NAME.test(name) && !kept.has(name)));
  if (seeds.size > 0)
    notify?.(`Leaving ${listNames([...seeds])} alone. To have the seed vary, put {seed} in the command.`);
  const records = new Set(recordsIn(file).filter((name) => !kept.has(name) && !bounded.has(name)));
  if (records.size > 0)
    notify?.(`Leaving ${listNames([...records])} alone: they seem to be no parameters. --only can choose them.`);
  const open = numbers.filter(({ name }) => !kept.has(name) && !seeds.has(name) && !records.has(name));
  if (syntax === 'table') refuseSeveralRows(open);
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
