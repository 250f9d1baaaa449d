// Which syntax a text is in. People paste from anywhere, so only the ending of TOML is taken as a guide.

import { InputError } from '../../../game/errors.js';
import { parseJson } from './json.js';
import { parseSourceCode } from './source-code.js';
import { parseToml } from './toml.js';
import { childrenOf, isLeaf, NOTHING, partsOf, SyntaxMismatch, type Tree } from './tree.js';
import { parseYaml } from './yaml.js';

const FORMS = 'Write it as JSON, such as {"holes": 1.4, "height": 2.3}, as YAML, or as lines such as holes = 1.4';

/** Much source code is valid YAML by chance. It then has keys or values like these. */
const CODE_IN_KEY = /[={;]|:(?!\/\/)|^\/[/*]|^(class|def|export) /;
const CODE_IN_VALUE = /^(float|number|int|f32|f64) *=|^[-+]?[\d.]+(e[-+]?\d+)?(f$|[,;]( |$)|\s*\/[/*])|^np\.float/;
/** A key that opens an indented block, which only YAML can read rightly. */
const YAML_BLOCK = /^[ \t]*[\w-]+:[ \t]*$/m;

/** What copying from a page or a chat brings along: code fences and hard spaces. Every offset stays. */
function tidied(text: string): string {
  return text.replace(/^```\w*(?=\r?$)|\u00a0/gm, ({ length }) => ' '.repeat(length));
}

/** YAML allows no tab in an indent. Each counts as two spaces here. */
function parseTabbedYaml(text: string): Tree {
  const lines = text.split('\n');
  const offsets: number[] = [];
  let start = 0;
  const expanded = lines.map((line) => {
    const tabs = line.search(/[^\t]|$/);
    for (let column = -tabs; column <= line.length; column++) offsets.push(start + Math.max(column, 0));
    start += line.length + 1;
    return ' '.repeat(2 * tabs) + line.slice(tabs);
  });
  return parseYaml(expanded.join('\n'), (offset) => offsets[offset]);
}

function looksLikeCode(tree: Tree): boolean {
  const hasCode = ([name, value]: readonly [string, Tree]): boolean =>
    CODE_IN_KEY.test(name) ||
    value === NOTHING ||
    (isLeaf(value) && value.style === 'bare' && CODE_IN_VALUE.test(`${value.value}`));
  return partsOf(tree).some(([, part]) => childrenOf(part).some(hasCode));
}

function attempt(parse: (text: string) => Tree, text: string): Tree | SyntaxMismatch {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof SyntaxMismatch) return error;
    throw error;
  }
}

/** JSON, YAML, TOML or source code. */
export function parseAnySyntax(typed: string, path = ''): Tree {
  if (typed.trim() === '') throw new InputError(`it is empty. ${FORMS}`);
  const asTyped = attempt(parseJson, typed);
  if (!(asTyped instanceof SyntaxMismatch)) return asTyped;

  const text = tidied(typed);
  const json = text === typed ? asTyped : attempt(parseJson, text);
  if (!(json instanceof SyntaxMismatch)) return json;

  if (/\.toml$/i.test(path)) return parseToml(text.replace(/\r(?!\n)/g, '\n'));
  const isYaml = YAML_BLOCK.test(text) && !/[={]/.test(text);
  // Lines that were cut out of an object still end in commas.
  const yaml = attempt(parseTabbedYaml, isYaml && !text.includes('[') ? text.replace(/,$/gm, ' ') : text);
  if (!(yaml instanceof SyntaxMismatch) && (isYaml || !looksLikeCode(yaml))) return yaml;
  const code = isYaml ? yaml : attempt(parseSourceCode, text);
  if (!(code instanceof SyntaxMismatch)) return code;
  throw new InputError(`${(/^\s*(\[|\{\s*"|\/\/.*$)/.test(typed) ? json : code).message}. ${FORMS}`);
}

/** JSON or YAML, and nothing looser: someone's program is to read it too. */
export function parseJsonOrYaml(text: string, path: string): Tree {
  if (text.trim() === '') throw new InputError('it is empty; check that it is the right file');
  const json = attempt(parseJson, text);
  if (!(json instanceof SyntaxMismatch)) return json;
  if (/\.jsonc?$/i.test(path) && /^\s*[[{/]/.test(text)) throw json;
  const yaml = attempt(parseYaml, text);
  if (yaml instanceof SyntaxMismatch) throw new InputError(`it is neither JSON nor YAML: ${yaml.message}`);
  return yaml;
}
