// A table or a plain list of numbers. Its shape is the simplest that its header and the labels of its rows allow.

import { InputError } from '../../../game/errors.js';
import { ambiguousCell, type Cell, rowsIn } from './cells.js';
import { isNumeral, isWrittenWhole, lineAt, NO_VALUES, type Parsed, type Tree, withIntegers } from './tree.js';

type Row = readonly Cell[];

/** A cell that is meant as a number, even if it is a faulty one. */
const MEANT_AS_NUMBER = /^[-+−–]?([\d.][\d._]*(e[-+]?\d+)?%?|nan|inf|infinity|null|none)$/i;

function isNumber({ value }: Cell): boolean {
  return MEANT_AS_NUMBER.test(value);
}

function isComment([first]: Row): boolean {
  return first.value.startsWith('#');
}

/** pandas heads the columns of an array 0, 1, 2 and so on, after an empty cell if it also numbers the rows. */
function countsColumns(row: Row): boolean {
  const numbers = row[0].value === '' ? row.slice(1) : row;
  return numbers.length > (numbers === row ? 2 : 0) && numbers.every(({ value }, column) => value === `${column}`);
}

/** NumPy writes a header as a comment. */
function namesIn(row: Row): string[] {
  const names = row.map(({ value }) => value);
  return names[0] === '#' ? names.slice(1) : [names[0].replace(/^#\s*/, ''), ...names.slice(1)];
}

/** Where spaces separate the cells, the words of a label are several cells. */
function withOneLabel(row: Row, text: string): Row {
  const words = row.slice(0, Math.max(row.findIndex(isNumber), 0));
  const label = words.length > 1 ? text.slice(words[0].span[0], words[words.length - 1].span[1]) : '';
  return label && !/[,;\t]/.test(label) ? [{ ...words[0], value: label }, ...row.slice(words.length)] : row;
}

/** A header has no number, and names the columns of the row below it. Anything above the header is a title. */
function findHeader(rows: readonly Row[], text: string): number {
  const first = rows.findIndex((row) => !isComment(row) && row.every(({ value }) => !/\p{L}{2}/u.test(value)));
  if (first >= 0 && first + 1 < rows.length && countsColumns(rows[first])) return first;
  return rows.findIndex((row, at) => {
    const [{ length }, below] = [namesIn(row), rows[at + 1]];
    if (length < 2 || row.some(isNumber) || !below?.some(isNumber) || isComment(below)) return false;
    const { length: columns } = withOneLabel(below, text);
    return columns === length || (columns > length && !isComment(row) && text[row[0].span[1]] !== ' ');
  });
}

/** Under a header, a longer row would put its numbers into the wrong columns. Without one, 0,5 may be a half. */
function refuseDecimalCommas(body: readonly Row[], names: readonly string[] | undefined, text: string): void {
  const longer = names && body.find(({ length }) => length > names.length);
  if (longer)
    throw new InputError(
      `${lineAt(text, longer[0].span[0])} has more cells than the header; name every column, and use a point for decimals`,
    );
  const written = body.map((row) => {
    const numbers = row.filter(isNumber);
    return text.slice(numbers[0]?.span[0], numbers.at(-1)?.span[1] ?? 0);
  });
  const at = written.findIndex((numbers) => numbers.includes(','));
  if (!names && at >= 0 && written.every((numbers) => /^[-+]?\d+(,\d+)?$/.test(numbers)))
    throw ambiguousCell(text, body[at][0].span[0], written[at]);
}

/** Leaves out titles and notes. A row with a faulty value stays, so that the value is named and the others keep their places. */
function bodyAmong(rows: readonly Row[], header: readonly string[] | undefined): Row[] {
  const first = rows.findIndex((row) => row.some(isNumber));
  if (first < 0) throw new InputError(NO_VALUES);
  if (!rows.some((row) => isNumber(row[0])))
    return rows.slice(first).filter((row) => row.some(isNumber) || row.length === 2);
  // Beside rows that begin with a number, one such as "generation 12" is a note.
  const widest =
    header?.length ?? rows.reduce((most, row) => (isNumber(row[0]) ? Math.max(most, row.length) : most), 0);
  const isRecord = (row: Row): boolean =>
    row.length === widest && row.some(isNumber) && (header !== undefined || !/\p{L}/u.test(row[0].value));
  return rows.filter((row) => isNumber(row[0]) || isRecord(row));
}

/** Over several rows, a column of whole numbers stays whole, and any other takes fractions. */
function withIntegerColumns(body: readonly Row[]): readonly Row[] {
  if (body.length === 1 || body.every(([first]) => !isNumber(first))) return body;
  const fractional = new Set(
    body.flatMap((row) => row.flatMap((cell, column) => (isNumeral(cell) && !isWrittenWhole(cell) ? column : []))),
  );
  return body.map((row) => row.map((cell, column) => ({ ...cell, isInteger: !fractional.has(column) })));
}

function treeOf(body: readonly Row[], header: readonly string[] | undefined): Tree {
  const isIndexed = header?.[0] === '';
  const isLabelled = body.every((row) => row.length > 1 && !isNumber(row[0]));
  // A single row under a header is one record, even if its first column is text.
  const hasLabels = isLabelled && !(header && body.length === 1 && body[0].length > 2);
  const skipped = Number(isIndexed || hasLabels);
  const names = header?.slice(skipped);
  const rows = body.map((row): Tree => {
    const cells = row.slice(skipped);
    if (cells.length === 1 && (names?.length ?? 1) === 1) return cells[0];
    const isList = !names || names.every((name, column) => name === `${column}`);
    return isList ? { items: cells } : { entries: cells.map((cell, column) => [names[column], cell]) };
  });
  if (hasLabels) return { entries: rows.map((row, at) => [body[at][0].value, row]) };
  return rows.length === 1 && body[0].length - skipped > 1 ? rows[0] : { items: rows };
}

export function parseTable(text: string): Parsed {
  const rows = rowsIn(text);
  const at = findHeader(rows, text);
  const header = at < 0 ? undefined : namesIn(rows[at]);
  const below = rows
    .slice(at + 1)
    .filter((row) => !isComment(row))
    .map((row) => withOneLabel(row, text));
  const body = bodyAmong(below, header);
  refuseDecimalCommas(body, header, text);
  const taken = new Set(body.map((row) => row[row.length - 1]));
  const strays = rows.filter(
    (row, place) => place !== at && !isComment(row) && row.some(isNumber) && !taken.has(row[row.length - 1]),
  );
  return { tree: withIntegers(treeOf(withIntegerColumns(body), header)), strays: strays.map(([{ span }]) => span[0]) };
}
