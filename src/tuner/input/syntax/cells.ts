// Splits a CSV file or a plain list into rows of cells, each with its place in the text.

import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../../game/errors.js';
import { quote } from '../names.js';
import { DECIMAL } from '../numbers.js';
import { type Leaf, lineAt, type Span } from './tree.js';

export interface Cell extends Leaf {
  readonly value: string;
  readonly span: Span;
}

const SPACES = [' ', '\t'];
const WITH_COMMA = /^[-+]?\d+,\d+(e[-+]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^[-+]?[1-9]\d{0,2},\d{3}$/;

/** The first of these marks that stands beside a number separates the cells. A title may have any punctuation. */
const SEPARATORS: readonly (readonly [RegExp, string[]])[] = [
  [/\d"? *; *("?[-+.\d]|;*$)|; *"?[-+]?\.?\d[\d.,]*(e[-+]?\d+)?"? *$/im, [';']],
  [/\d"? *\t *"?[-+.\d]|\t *"?[-+]?\d+,\d+"? *$|^\t0$(?=\s+\p{L})/mu, ['\t']],
  [/\d"? *,\s*("?[-+.\d]|,*$)|, *"?[-+]?\.?\d[\d.]*(e[-+]?\d+)?"? *$/im, [',']],
];

function separatorsIn(text: string): string[] {
  const uncommented = text.replace(/^#.*/gm, '');
  return SEPARATORS.find(([beside]) => beside.test(uncommented))?.[1] ?? SPACES;
}

function split(text: string, delimiter: string[]): Cell[][] {
  let cursor = 0;
  // Every character is part of a cell or lies between two, so the cells are found again in their order.
  const located = (content: string): Cell => {
    const value = content.trim();
    const from = text.indexOf(value.split('"', 1)[0], cursor);
    cursor = from + value.length;
    return { value, style: 'bare', span: [from, cursor] };
  };
  const options = { delimiter, record_delimiter: ['\r\n', '\n'], relax_column_count: true, relax_quotes: true };
  try {
    return parse(text, options).map((row) => row.map(located));
  } catch (error) {
    if (error instanceof CsvError)
      throw new InputError(`it is not valid CSV (${error.message.split(':')[0].toLowerCase()}); mend its quotes`);
    throw error;
  }
}

export function ambiguousCell(text: string, offset: number, written: string): InputError {
  return new InputError(
    `${lineAt(text, offset)} is ambiguous at ${quote(written)}; use a point for decimals, no mark for thousands, and a comma and a space between numbers`,
  );
}

/** Spreadsheets in many languages write 0,5 for a half. That is taken where no number has a point, and one cannot be thousands. */
function withDecimalCommas(rows: Cell[][], text: string): Cell[][] {
  const cells = rows.flat();
  const withComma = cells.filter(({ value }) => WITH_COMMA.test(value));
  if (withComma.length === 0) return rows;
  const hasPoints = cells.some(({ value }) => value.includes('.') && DECIMAL.test(value));
  if (hasPoints || withComma.every(({ value }) => MAY_BE_THOUSANDS.test(value)))
    throw ambiguousCell(text, withComma[0].span[0], withComma[0].value);
  return rows.map((row) =>
    row.map((cell) => ({
      ...cell,
      value: WITH_COMMA.test(cell.value) ? cell.value.replace(',', '.') : cell.value,
      hasDecimalComma: true,
    })),
  );
}

/** No row is empty, or ends in an empty cell. */
export function rowsIn(text: string): Cell[][] {
  const separators = separatorsIn(text);
  const rows = split(text, separators).map((row) =>
    separators === SPACES
      ? row.filter(({ value }) => value !== '')
      : row.slice(0, row.findLastIndex(({ value }) => value !== '') + 1),
  );
  const mixed = rows.flat().find(({ value }) => /^[-+.\d]+\s+[-+.\d]+$/.test(value));
  if (mixed) throw ambiguousCell(text, mixed.span[0], mixed.value);
  return withDecimalCommas(
    rows.filter(({ length }) => length > 0),
    text,
  );
}
