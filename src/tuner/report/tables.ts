// Tables as text, in which users' text stays text.

import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | null | undefined;

/** A spreadsheet takes no text for a formula. An infinite number is `Inf`, which R and pandas read. */
export function csvRows(rows: readonly (readonly Cell[])[]): string {
  return stringify(rows as Cell[][], {
    cast: {
      string: (value) => ({ value, escape_formulas: true }),
      number: (value) => `${value}`.replace('Infinity', 'Inf'),
    },
  });
}

export function markdownText(text: string): string {
  return text.replace(/[\\`*_[\]<>|&#~$]/g, '\\$&').replace(/\s+/g, ' ');
}

/** The fence is longer than any run of backticks in the code. */
export function markdownCode(code: string): string {
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}sh\n${code}\n${fence}`;
}

/** The first row is the head. The first columns have text, and the others numbers, which stand to the right. */
export function markdownTable([head, ...rows]: readonly (readonly string[])[], textColumns = 1): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const rule = head.map((_, column) => (column < textColumns ? '---' : '---:'));
  return [head.map(markdownText), rule, ...rows.map((row) => row.map(markdownText))].map(line).join('\n');
}
