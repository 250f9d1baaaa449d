import yargs, { type Argv } from 'yargs';
import { InputError } from '../game/errors.js';
import { didYouMean, findName, nearest, quote } from '../tuner/input/names.js';
import { readPath } from '../tuner/input/paths.js';
import type { Arguments, Flag, Flags } from './flags.js';
import { HELP_WIDTH } from './help.js';
import { stdout } from './stdout.js';
import { COMMANDS, type Usage } from './usage.js';
import { VERSION } from './version.js';
import { widthOf, wrapCommand } from './wrap.js';

const EXAMPLE_MARGINS = 4;

function nameOf({ command }: Usage): string {
  return command.split(' ')[0];
}

const HELP_ALL = '--help-all';

/** The page that has all its flags. */
function helpFor(usage: Usage): string {
  return `${nameOf(usage)} ${usage.common ? HELP_ALL : '--help'}`;
}

function takesRun({ command }: Usage): boolean {
  return /[[<]run/.test(command);
}

const PLAYER = 'A preset, a file, a run, or bot:COMMAND';
const POSITIONALS: Record<string, string> = { run: "The run's name", first: PLAYER, second: PLAYER, players: PLAYER };

function positionalsOf({ command }: Usage): string[] {
  return command.match(/(?<=[[<])\w+/g) ?? [];
}

/** Examples stand in one column: in two, yargs would break a command around its description. */
function stacked(examples: readonly string[][]): [string, string][] {
  const width = helpWidth() - EXAMPLE_MARGINS;
  return examples.map(([words, what]) => [`${wrapCommand(`tetris-tuner ${words}`, width)}\n└ ${what}`, '']);
}

function helpWidth(): number {
  return Math.min(widthOf(stdout), HELP_WIDTH);
}

/** A brief page has only the common flags, in one group. */
function describeCommand(parser: Argv, usage: Usage, isBrief: boolean): Argv {
  const common = isBrief ? usage.common : undefined;
  for (const name of positionalsOf(usage)) parser.positional(name, { type: 'string', describe: POSITIONALS[name] });
  for (const name of new Set([...(common ?? []), ...Object.keys(usage.flags)])) {
    const { describe, type, group, hidden } = usage.flags[name];
    const shown = common ? { hidden: !common.includes(name) } : { group, hidden };
    parser.option(name, { describe, ...shown, ...(type ? { type } : { type: 'string', nargs: 1 }) });
  }
  if (common) parser.epilogue(`For all ${Object.keys(usage.flags).length} flags: tetris-tuner ${helpFor(usage)}`);
  const examples = Object.entries(usage.examples).map(([words, what]) => [`${nameOf(usage)} ${words}`.trim(), what]);
  return parser.example(stacked(examples));
}

/** yargs takes a last word "help" for --help. No run's name can have a control character. */
const RUN_NAMED_HELP = 'help\0';

/** Spells a flag as yargs knows it: --maxLines as --max-lines, and --no-preview as --preview=0. */
function respellFlag(word: string, flags: Flags): string {
  const [, no, typed = '', value = ''] = /^--(no[-_])?([^=]+)(=.*)?$/is.exec(word) ?? [];
  const name = findName(typed.replace(/ise$/, 'ize'), { known: Object.keys(flags) });
  if (!name) return word;
  if (no && !value && flags[name].off) return `--${name}=${flags[name].off}`;
  return `--${no ? 'no-' : ''}${name}${value}`;
}

/** A flag that has lost its dashes, a value for a flag that takes none, or a URL, which may have a password. */
function isOtherWord(word: string, { flags }: Usage): boolean {
  return Object.hasOwn(flags, word) || /^(help|true|false|yes|no|on|off|[\d.]+)$|:\/\//.test(word);
}

function respell(words: readonly string[]): string[] {
  const usage = COMMANDS.find((one) => nameOf(one) === words[0]);
  if (!usage) return [...words];
  const respelt = words.map((word) => respellFlag(word, usage.flags));
  const takesValue = (word: string): boolean =>
    word.startsWith('--') && word.slice(2) in usage.flags && !usage.flags[word.slice(2)].type;
  const isBare = (index: number): boolean =>
    index > 0 && !respelt[index].startsWith('-') && !takesValue(respelt[index - 1]);
  // `play quick` means `play --weights quick`.
  const takesWeights =
    'weights' in usage.flags && !takesRun(usage) && !respelt.some((word) => /^--weights(=|$)/.test(word));
  const weightsAt = takesWeights ? respelt.findIndex((word, index) => isBare(index) && !isOtherWord(word, usage)) : -1;
  return respelt.flatMap((word, index) => {
    if (index === weightsAt) return ['--weights', word];
    return word === 'help' && takesRun(usage) && isBare(index) ? RUN_NAMED_HELP : word;
  });
}

/** yargs would take the last of two values, read a flag as another's value, and take --json=yes for false. */
function refuseAmbiguity(usage: Usage, words: readonly string[]): void {
  const seen = new Set<string>();
  for (const [index, word] of words.entries()) {
    const [, name, value] = /^--(?:no-)?([^=]+)(?:=(.*))?$/s.exec(word) ?? [];
    if (!name || !Object.hasOwn(usage.flags, name)) continue;
    const { type, repeatable } = usage.flags[name];
    if (seen.has(name) && !repeatable) throw new InputError(`--${name} is given twice; keep one`);
    seen.add(name);
    if (type && value !== undefined && value !== 'true' && value !== 'false') {
      throw new InputError(`--${name} takes no value; write --${name} or --no-${name}`);
    }
    const given = value ?? words[index + 1];
    if (!type && (!given || (value === undefined && /^--([a-z]|$)/i.test(given)) || word.startsWith('--no-'))) {
      throw new InputError(`--${name} needs a value; see ${helpFor(usage)}`);
    }
  }
}

function withDashes(flag: string): string {
  return `--${flag}`;
}

function explain(message: string, words: readonly string[]): InputError {
  const usage = COMMANDS.find((one) => nameOf(one) === words[0]);
  if (!usage) {
    const names = COMMANDS.map(nameOf);
    if (words.length === 0 || words[0].startsWith('-')) {
      return new InputError(`start with a command: ${names.join(', ')}. See --help.`);
    }
    return new InputError(`unknown command ${quote(words[0])}${didYouMean(words[0], names, String)} See --help.`);
  }
  const help = `See ${helpFor(usage)}.`;
  if (!message.startsWith('Unknown argument')) {
    const wanted = takesRun(usage) ? 'name a run; the runs command lists them' : `name two players. Each is: ${PLAYER}`;
    return new InputError(message.includes('non-option') ? wanted : `${message}. ${help}`);
  }
  const known = Object.keys(usage.flags);
  const flag = words
    .map((word) => word.split('=')[0])
    .find((word) => /^--?[a-z]/i.test(word) && !known.includes(word.replace(/^--(no-)?/, '')));
  if (flag) return new InputError(`unknown flag ${quote(flag)}${didYouMean(flag, known, withDashes)} ${help}`);
  const bare = words
    .slice(1)
    .map((word) => word.split('=')[0])
    .find((word, index) => !word.startsWith('-') && !/^--[^=]+$/.test(words[index]) && nearest(word, known));
  if (bare) return new InputError(`unexpected ${quote(bare)}${didYouMean(bare, known, withDashes)} ${help}`);
  // A stray word may be a URL with a password in it.
  const stray = message.replace(/^[^:]*: /, '').replace(/\/\/.*@/s, '//…@');
  return new InputError(`unexpected ${quote(stray)}; a value goes after its flag, in quotes if it has spaces. ${help}`);
}

function toArguments(usage: Usage, parsed: Record<string, unknown>): Arguments {
  const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const given = [...Object.keys(usage.flags), ...positionalsOf(usage)].filter((name) => parsed[name] !== undefined);
  const read = (name: string): unknown => {
    const [{ path, off }, value]: [Partial<Flag>, unknown] = [usage.flags[name] ?? {}, parsed[name]];
    if (off && /^(none|never|off)$/i.test(`${value}`)) return off;
    return path ? readPath(`${value}`) : value === RUN_NAMED_HELP ? 'help' : value;
  };
  return Object.fromEntries(given.map((name) => [camelCase(name), read(name)])) as Arguments;
}

function createParser(typed: readonly string[]): Argv {
  const words = typed.map((word) => (word === HELP_ALL ? '--help' : word));
  const isBrief = !typed.includes(HELP_ALL) && words.some((word) => /^(--help|-h|help)$/.test(word));
  const parser = yargs(words)
    .scriptName('tetris-tuner')
    .usage('Tunes Tetris AIs, its own or yours, and referees bots.\n\n$0 <command> [flags]')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      // So that a value may start with a minus sign.
      'nargs-eats-options': true,
    })
    .locale('en')
    .usageConfiguration({ 'hide-types': true })
    .version(VERSION)
    .alias('help', 'h')
    .completion('completion', 'Print a completion script for bash or zsh')
    .example(
      stacked([
        ['tune --particles 200 --iterations 100', 'Find weights'],
        ['export && tetris-tuner play', 'Then play them'],
        ['tune --command "./ai {config} {seed}" --params ai.json', 'Tune your own AI'],
        ['match tuned-attack bot:./your-bot', 'Referee a match'],
        ['completion >> ~/.bashrc', 'Complete commands and flags with Tab'],
      ]),
    )
    .demandCommand(1)
    .strict()
    .wrap(helpWidth())
    .fail((message, error) => {
      throw message ? explain(message, words) : error;
    });

  for (const usage of COMMANDS) {
    parser.command(
      usage.command,
      usage.describe,
      (command) => describeCommand(command, usage, isBrief),
      async (parsed) => {
        refuseAmbiguity(usage, words);
        if (parsed._.length > 1) throw explain(`Unknown argument: ${parsed._[1]}`, words);
        await (await usage.load()).default(toArguments(usage, parsed));
      },
    );
  }
  return parser;
}

export async function runCommandLine(words: readonly string[]): Promise<void> {
  await createParser(respell(words)).parseAsync();
}

/** Every help page, by the command line that asks for it. */
export async function renderHelp(): Promise<Record<string, string>> {
  const pages: Record<string, string> = {};
  for (const words of [['--help'], ...COMMANDS.map((usage) => [nameOf(usage), '--help'])]) {
    await createParser(words)
      .wrap(HELP_WIDTH)
      .parseAsync(words, {}, (_error, _parsed, page) => {
        pages[words.join(' ')] = page;
      });
  }
  return pages;
}
