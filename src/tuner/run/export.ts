import { FEATURE_SETS } from '../../ai/features/features.js';
import { featuresOf, weightVector } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import { describeRules } from '../../game/rules.js';
import { kebabCase, quote } from '../input/names.js';
import { hasScore } from '../stats/whole-games.js';
import { describeFigure, describeLife, figureIn } from '../stats/wording.js';
import { type GameName, type GameSettings, OWN_GAMES } from '../weights/games.js';
import { type Best, isForOurGames } from './published.js';
import type { Run } from './state.js';
import { type Answer, summarize } from './summary.js';

export const EXPORT_FORMATS = ['json', 'ts', 'js', 'cjs', 'c', 'python'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The first is the usual one. */
export const FILE_ENDINGS: Readonly<Record<ExportFormat, readonly string[]>> = {
  json: ['.json', '.jsonc', '.yaml', '.yml'],
  ts: ['.ts', '.mts', '.cts', '.tsx'],
  js: ['.js', '.mjs', '.jsx'],
  cjs: ['.cjs'],
  c: ['.h', '.c', '.hpp', '.cpp', '.cc'],
  python: ['.py'],
};

/** What an export holds. A run's `best` has all of it; a preset has less. */
export type Exportable = Pick<Best, 'weights' | 'rules'> & Partial<Best> & { readonly credit?: string };

export type GameExport = Pick<Answer, 'weights'> & GameSettings & { readonly game: GameName };

/** Weights have either the rules of straight drops, or the name of their game. */
type OfAnyGame = Pick<Answer, 'weights'> & Partial<Answer> & { readonly credit?: string };

/** The order in which Hidamari's evaluator applies its three weights. */
const HIDAMARI_ORDER = ['bumpiness', 'height', 'holes'] as const;

export function bestToExport(run: Run): Answer {
  const { best } = summarize(run);
  if (!best) throw new InputError(`run ${quote(run.name)} has no result yet; resume it first`);
  return best;
}

// A run's name is the user's text, so it appears in string literals only, never in a comment.
function banner({ rules, game }: OfAnyGame): string {
  const played = rules ? describeRules(rules).replace('×', 'x') : game && OWN_GAMES[game].title;
  return `Written by tetris-tuner, for ${played}. Cost = sum of weight * feature; the lowest cost wins.`;
}

function toModule(best: OfAnyGame, format: 'ts' | 'js' | 'cjs'): string {
  const { weights, rules, ...about } = best;
  const constant = (name: string, value: object): string =>
    `${format === 'cjs' ? 'exports.' : 'export const '}${name} = ${JSON.stringify(value, null, 2)}${format === 'ts' ? ' as const' : ''};\n`;
  return [
    `// ${banner(best)}\n`,
    constant('weights', weights),
    ...(rules ? [constant('rules', rules)] : []),
    constant('about', about),
  ].join('\n');
}

/** JSON's strings and numbers are Python's too. */
function pythonLiteral(value: object): string {
  const words: Record<string, string | undefined> = { true: 'True', false: 'False', null: 'None' };
  return JSON.stringify(value, null, 4).replace(/"(?:\\.|[^"\\])*"|true|false|null/g, (found) => words[found] ?? found);
}

function toPython(best: OfAnyGame): string {
  const { weights, rules, ...about } = best;
  const constants = Object.entries({ WEIGHTS: weights, ...(rules && { RULES: rules }), ABOUT: about });
  return [`# ${banner(best)}\n`, ...constants.map(([name, value]) => `${name} = ${pythonLiteral(value)}\n`)].join('\n');
}

/** Octal escapes end after three digits, and leave no room for trigraphs. */
function cString(text: string): string {
  const escaped = [...Buffer.from(text)].map((byte) =>
    /[\w .,:+-]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, '0')}`,
  );
  return `"${escaped.join('')}"`;
}

/** The header has a COUNT of its own. */
function macro(feature: string): string {
  const name = kebabCase(feature).replaceAll('-', '_').toUpperCase();
  return `TETRIS_WEIGHT_${name === 'COUNT' ? 'COUNT_' : name}`;
}

function toC(best: OfAnyGame): string {
  const features = featuresOf(best.weights);
  const classic =
    best.rules && features.every((feature) => (FEATURE_SETS.classic as readonly string[]).includes(feature));
  const order = classic ? HIDAMARI_ORDER : features;
  return [
    `/* ${banner(best)} */`,
    '#ifndef TETRIS_WEIGHTS_H',
    '#define TETRIS_WEIGHTS_H',
    '',
    ...(best.provenance ? [`#define TETRIS_WEIGHTS_RUN ${cString(best.provenance.run)}`] : []),
    ...(best.life ? [`/* Life: ${describeLife(best.life)}. */`] : []),
    ...(best.confirmed && 'meanLines' in best.confirmed && hasScore(best.confirmed)
      ? [`/* Score: ${describeFigure(figureIn(best.confirmed), 'points')}. */`]
      : []),
    ...(best.credit ? [`#define TETRIS_WEIGHTS_CREDIT ${cString(best.credit)}`] : []),
    ...order.map((feature) => `#define ${macro(feature)} (${weightVector(best.weights, [feature])})`),
    `#define TETRIS_WEIGHT_COUNT ${order.length}`,
    '',
    ...(classic ? ["/* In Hidamari's order, and whole numbers, because its evaluator truncates each term. */"] : []),
    '/* Not const, so that it can be passed as a plain pointer. */',
    '#ifdef __GNUC__',
    '__attribute__((unused))',
    '#endif',
    `static double TETRIS_WEIGHTS[TETRIS_WEIGHT_COUNT] = {\n${order.map((feature) => `  ${macro(feature)}`).join(',\n')}\n};`,
    '',
    '#endif',
    '',
  ].join('\n');
}

/** The text of a weights file, a module of JavaScript or Python, or a C header. */
export function formatExport(best: Exportable | GameExport | Answer, format: ExportFormat = 'json'): string {
  if (!EXPORT_FORMATS.includes(format))
    throw new InputError(`there is no format ${quote(format)}; choose from ${EXPORT_FORMATS.join(', ')}`);
  if (format === 'json') return `${JSON.stringify(best, null, 2)}\n`;
  if (!isForOurGames(best)) throw new InputError('this run did not tune weights for our game; export it as json');
  if (format === 'python') return toPython(best);
  return format === 'c' ? toC(best) : toModule(best, format);
}
