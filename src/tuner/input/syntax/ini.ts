// INI and its kin, such as .env and .properties: sections, and a name and a value on each line. No library gives their places.

import { DECIMAL } from '../numbers.js';
import { type Assignment, type Leaf, nested, type Parsed, type Tree, withIntegers } from './tree.js';

const SECTION = /^\s*\[([^\]]*)\]\s*($|[;#])/;
const NAME = /^\s*(?:export\s+)?([^\s=:][^=:]*)[=:]\s*/;
const BARE_NAME = /^\s*(\p{L}\S*)\s+(?=[-+.\d])/u;
const COMMENT = /(?:^|\s)(?:[;#]|\/\/)|^\s*!|(?<=\d);(?!\s*[-+.\d])/;
/** Such a value may be two numbers, or one with a decimal comma. */
const AMBIGUOUS = /^[-+]?\d+,\d+$/;

function leafAt(value: string, from: number): Leaf {
  return { value, style: 'bare', span: [from, from + value.length] };
}

/** Every value of such a file is text to its program, so a number in quotes is a number like any other. */
function valueAt(written: string, from: number): Tree {
  if (/^("[^"]*"|'[^']*')$/.test(written)) return valueAt(written.slice(1, -1), from + 1);
  const items = [...written.matchAll(/[^\s,;[\](){}]+/g)].map(({ 0: item, index }) => leafAt(item, from + index));
  const isList = items.length > 1 && items.every(({ value }) => DECIMAL.test(`${value}`)) && !AMBIGUOUS.test(written);
  return isList ? { items } : leafAt(written, from);
}

export function parseIni(text: string): Parsed {
  const assignments: Assignment[] = [];
  const strays: number[] = [];
  let section: string[] = [];
  for (const { 0: whole, index } of text.matchAll(/.+/g)) {
    const [line] = whole.split(COMMENT, 1);
    const [heading, named] = [SECTION.exec(whole), NAME.exec(line) ?? BARE_NAME.exec(line)];
    if (heading) section = heading[1].trim().split('.');
    else if (named) {
      const [{ length }, name] = named;
      assignments.push([
        [...section, ...name.trim().split('.')],
        valueAt(line.slice(length).trimEnd(), index + length),
      ]);
    } else if (/\d/.test(line)) strays.push(index);
  }
  return { tree: withIntegers(nested(assignments)), strays };
}
