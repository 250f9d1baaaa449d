// YAML, and what becomes YAML with a little respelling: Python dicts, JavaScript objects and `name = value` lines.
// Nothing is ever run. Every value stays text, for `conform` to read.
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { SyntaxMismatch } from './json.js';
import { refuseDeepNesting } from './limits.js';
import { refuseRepeats } from './names.js';

/** Most commands read only JSON, and should not wait for this. */
export const loadYaml = (): typeof Yaml => createRequire(import.meta.url)('yaml');

const LOOKS_LIKE_CODE = /^[^#:\n]*[={]/m;
const STRING_OR_COMMENT = /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|#.*|\/\/.*|\/\*[\s\S]*?(?:\*\/|$))/;

/** What copying from a page or a chat brings along: other line ends, code fences, hard spaces and tabs. */
const TIDYINGS: readonly (readonly [RegExp, string])[] = [
  [/\r\n?/g, '\n'],
  [/^```\w*$/gm, ''],
  [/\u00a0/g, ' '],
  [/\t/g, '  '],
];

/** Outside strings, in this order. None adds or removes a line, so that errors name the right one. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/\b(export default|module\.exports *=|as const)/g, ''],
  [/\b(export|const|let|var|static|final|private|public|double|float) +|\b(self|this|exports)\./g, ''],
  [/(?<=\w) *: *(float|number|f64|f32) *=/g, '='],
  [/(?<=[\d.])f\b/g, ''],
  [/[:=]/g, ': '],
  [/;/g, ','],
];

function respell(code: string): string {
  const parts = code.replace(/\bdict\(([^()]*)\)/g, '{$1}').split(STRING_OR_COMMENT);
  let depth = 0;
  // Within brackets, YAML wants every line indented. Outside, it wants one assignment a line, and no commas.
  const layOut = (mark: string): string => {
    if (/[{[]/.test(mark)) depth++;
    if (/[}\]]/.test(mark)) depth--;
    if (mark.startsWith('\n')) return depth > 0 ? '\n ' : '\n';
    if (!mark.startsWith(',') || depth > 0) return mark;
    return mark === ',' ? '' : `\n${mark.slice(1).trim()}`;
  };
  const respelt = parts.map((part, index) => {
    if (index % 2 === 1) return /^['"]/.test(part) ? part : part.replace(/[^\n]/g, '');
    const plain = RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), part);
    return plain.replace(/[{[\]}]|\n[ \t]*|,(?=[ \t]*(\n|$))|,[ \t]*[a-z_](?=\w* *:)/gi, layOut);
  });
  return respelt.join('').replace(/^[ \t]+/, '');
}

function toValue(node: unknown, yaml: typeof Yaml): unknown {
  if (yaml.isScalar(node)) return node.value;
  if (!yaml.isCollection(node)) return null;
  if (yaml.isSeq(node)) return node.items.map((item) => toValue(item, yaml));
  const keys = node.items.map(({ key }) => String(toValue(key, yaml)));
  refuseRepeats(keys, 'it');
  return Object.fromEntries(node.items.map(({ value }, index) => [keys[index], toValue(value, yaml)]));
}

function unreadableAt(source: string, offset: number): SyntaxMismatch {
  return new SyntaxMismatch(`line ${source.slice(0, offset).split('\n').length} cannot be read`);
}

/** Building a document recurses, which can end the process, and is slow on nonsense. Its first step is neither. */
export function screenYaml(source: string, yaml: typeof Yaml): void {
  const parser = new yaml.Parser();
  for (const lexeme of new yaml.Lexer().lex(source)) {
    for (const token of parser.next(lexeme)) if (token.type === 'error') throw unreadableAt(source, token.offset);
    refuseDeepNesting(parser.stack.length - 1);
  }
}

export function parseYaml(typed: string): unknown {
  const yaml = loadYaml();
  const text = TIDYINGS.reduce((tidied, [from, to]) => tidied.replace(from, to), typed);
  // Lines that were cut out of an object still end in commas.
  const source = LOOKS_LIKE_CODE.test(text) ? respell(text) : text.replace(/,$/gm, '');
  screenYaml(source, yaml);
  const { contents, errors } = yaml.parseDocument(source, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
  });
  if (errors.length > 0) throw unreadableAt(source, errors[0].pos[0]);
  if (!yaml.isCollection(contents)) throw new SyntaxMismatch('it names no values');
  return toValue(contents, yaml);
}
