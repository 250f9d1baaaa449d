// Which syntax a text is in. One parser gets each text, and none is tried after another has refused it.

import { basename } from 'node:path';
import { InputError } from '../../../game/errors.js';
import { TOO_DEEP } from '../limits.js';
import { parseIni } from './ini.js';
import { parseJson } from './json.js';
import { parseSourceCode } from './source-code.js';
import { parseTable } from './table.js';
import { parseToml } from './toml.js';
import { lineAt, type Parsed } from './tree.js';
import { parseYaml } from './yaml.js';

export type SyntaxName = 'json' | 'table' | 'yaml' | 'ini' | 'toml' | 'source';

interface Syntax {
  readonly endings: readonly string[];
  /** Whether a text with no telling ending is in this syntax. The text comes without its lines of comment. */
  fits(text: string): boolean;
  parse(text: string, ending: string): Parsed;
}

/** A text with no telling ending is in the first of these that it fits. The manual has the same table. */
const SYNTAXES: Readonly<Record<SyntaxName, Syntax>> = {
  json: {
    endings: ['json', 'jsonc', 'json5'],
    fits: (text) => /^[[{][\s[{]*("|\}|[-+.\de]+\s*[,\]])/.test(text),
    parse: parseJson,
  },
  table: {
    endings: ['csv', 'tsv'],
    fits: (text) => !/[=[{(]|^- /m.test(text) && (!text.includes(':') || /^[-+.\d][-+.\de \t,;]*$/im.test(text)),
    parse: parseTable,
  },
  yaml: {
    endings: ['yaml', 'yml'],
    fits: (text) =>
      /^(---|%YAML|- |["']?[\w.-][\w .-]*["']?:(\s|$))/.test(text) && !/^[^[{\n]*\d,(\s|$)|: \w+ = [-+.\d]/.test(text),
    parse: parseYaml,
  },
  ini: {
    endings: ['ini', 'env', 'properties'],
    fits: (text) => /^(\[\p{L}[^\],\n]*\]\s*$|;)/mu.test(text) && !/^\s*\{/m.test(text),
    parse: parseIni,
  },
  toml: { endings: ['toml'], fits: () => false, parse: parseToml },
  source: {
    endings:
      'c cc cpp cxx cs h hh hpp rs go java kt scala swift dart py js mjs cjs jsx ts mts cts tsx rb lua php gd jl'.split(
        ' ',
      ),
    fits: () => true,
    parse: parseSourceCode,
  },
};
const NAMES = Object.keys(SYNTAXES) as SyntaxName[];

const COMMENT_LINE = /^[ \t]*(#(?!define)|\/\/).*/gm;
const FENCE = /^```/;

/** The ending of `.env.local` is `env` too. */
function endingOf(path: string): string {
  return /^\.env\b/.test(basename(path)) ? 'env' : (/\.(\w+)$/.exec(path)?.[1].toLowerCase() ?? '');
}

export function hasTellingEnding(path: string): boolean {
  return NAMES.some((name) => SYNTAXES[name].endings.includes(endingOf(path)));
}

export function parseText(typed: string, path: string): Parsed & { readonly syntax: SyntaxName } {
  // Few parsers know a line that ends in a carriage return alone. Every offset stays.
  const [text, ending] = [typed.replace(/\r(?!\n)/g, '\n'), endingOf(path)];
  const content = text.replace(COMMENT_LINE, '').trim();
  if (content === '') throw new InputError('it is empty, or has only comments; check that it is the right file');
  if (FENCE.test(content))
    throw new InputError(
      `${lineAt(text, text.indexOf('```'))} is a Markdown fence; remove it, and the one that closes it`,
    );
  const syntax = (NAMES.find((name) => SYNTAXES[name].endings.includes(ending)) ??
    NAMES.find((name) => SYNTAXES[name].fits(content))) as SyntaxName;
  try {
    return { ...SYNTAXES[syntax].parse(text, ending), syntax };
  } catch (error) {
    // The parsers recurse, so a text that nests without end overflows the stack.
    throw error instanceof RangeError ? new InputError(TOO_DEEP) : error;
  }
}
