// What identifies a version of someone's code: the content of the files that it names. Results of two versions never mix.

import { homedir } from 'node:os';
import { basename, delimiter, dirname, extname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { parse } from 'shell-quote';
import { fileDigest, readStart, statOf } from './files.js';
import { LIMITS } from './limits.js';

/** The SHA-256 of each file, by the name under which the code has it. */
export type FileDigests = Readonly<Record<string, string>>;

const SCRIPT_ENDING = /\.(py|[cm]?[jt]s|sh|bash|rb|pl|lua|awk|php|jl|r|tcl)$/i;
const COMPILED_ENDING = /\.(jar|class|wasm|dll|so|exe|node|java|go|c|cc|cpp|cs|rs)$/i;
/** Interpreters run the user's code, and are not part of it. An upgrade of one must not end a run. */
const INTERPRETER =
  /^(python|pypy|node|deno|bun|ruby|perl|lua|luajit|java|dotnet|mono|julia|php|Rscript)[\d.]*$|^(np[mx]|tsx|uv|cargo|go|(ba|da|z)?sh)$/;
const SYSTEM_FOLDER = /^\/(usr\/)?s?bin\/|^\/(dev|proc|sys)\//;
const PYTHON_IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+([\w., ]+)/gm;
const PATH_IN_TEXT = /(?<![\w./-])[\w./-]+/g;
const COMMENT_LINE = /^[ \t]*(#|\/\/).*/gm;

const digests = new Map<string, { readonly stamp: string; readonly digest: string }>();

/** Changes whenever the file is written, even with the same content. */
function stampOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : undefined;
}

/** A file is read again only after it has been written. A missing or unreadable file has no digest. */
function currentDigest(path: string): string | undefined {
  const [stamp, known] = [stampOf(path), digests.get(path)];
  if (stamp === undefined || stamp === known?.stamp) return stamp && known?.digest;
  try {
    const digest = fileDigest(path);
    digests.set(path, { stamp, digest });
    return digest;
  } catch {
    return undefined;
  }
}

function isOwnFile(path: string): boolean {
  return stampOf(path) !== undefined && !SYSTEM_FOLDER.test(path) && !INTERPRETER.test(basename(path));
}

function startsWithShebang(path: string): boolean {
  return currentDigest(path) !== undefined && `${readStart(path, 2)}` === '#!';
}

function isCode(path: string): boolean {
  const isExecutable = extname(path) === '' && Boolean((statOf(path)?.mode ?? 0) & 0o111);
  return SCRIPT_ENDING.test(path) || COMPILED_ENDING.test(path) || isExecutable;
}

/** The files that `python -m a.b`, `import a.b` or `java a.b` could run. */
function moduleFiles(name: string): string[] {
  const path = name.replace(/^\.+/, '').replaceAll('.', '/');
  return ['.py', '/__init__.py', '/__main__.py', '.class'].map((ending) => path + ending);
}

/** The paths in a text, whether or not any file has them. A relative import may leave its ending out. */
export function pathsIn(text: string, ending = ''): string[] {
  const words = new Set(text.replace(COMMENT_LINE, '').match(PATH_IN_TEXT));
  return [...words].flatMap((word) => (word.startsWith('.') ? [word, word + ending] : /[./]/.test(word) ? [word] : []));
}

/** The code that a script imports or starts. */
function codeNamedIn(script: string, folder: string): string[] {
  if (currentDigest(script) === undefined || !(SCRIPT_ENDING.test(script) || startsWithShebang(script))) return [];
  const text = readStart(script, LIMITS.fileBytes).toString();
  const imported = [...text.matchAll(PYTHON_IMPORT)].flatMap(([, from, list]) => {
    const names = list.split(',').map((item) => item.trim().split(' ')[0]);
    return (from ? [from, ...names.map((name) => `${from}.${name}`)] : names).flatMap(moduleFiles);
  });
  // As in "$(dirname "$0")/bot", a path may lack its start.
  return [...imported, ...pathsIn(text, extname(script))]
    .flatMap((name) => [join(dirname(script), name), resolve(folder, name)])
    .filter((path) => isOwnFile(path) && isCode(path) && !path.includes(`${sep}node_modules${sep}`));
}

/** The words of a command, without those that say where its output goes. */
function wordsOfCommand(command: string): string[] {
  // A line break ends a command as a semicolon does. `${…}` in the user's own syntax may be beyond the parser.
  const entries = parse(command.replace(/\$\{[^}]*[^\w}][^}]*\}/g, '').replaceAll('\n', ';'), {
    ...process.env,
    OLDPWD: '.',
  });
  const isOutput = (at: number): boolean => {
    const before = entries[at - 1];
    return typeof before === 'object' && 'op' in before && before.op.includes('>');
  };
  return entries.flatMap((entry, at) => (typeof entry === 'string' && !isOutput(at) ? [entry] : []));
}

/** Gives, by name, the path of each file that a command names, and of the code that its scripts name in turn. */
function findNamedFiles(command: string, folder: string): Map<string, string> {
  const found = new Map<string, string>();
  const add = (name: string, path: string): void => {
    if (found.has(name) || !isOwnFile(path)) return;
    found.set(name, path);
    for (const inner of codeNamedIn(path, folder)) add(join(dirname(name), relative(dirname(path), inner)), inner);
  };
  const words = wordsOfCommand(command);
  let here = '.';
  for (const [at, word] of words.entries()) {
    const typed = word.replace(/^~(?=\/)/, homedir);
    // After `cd {folder}`, the user's own files are under $OLDPWD.
    if (words[at - 1] === 'cd' && word !== '{folder}') here = isAbsolute(typed) ? typed : join(here, typed);
    // A word may be `--book=FILE`, a class path, or a whole command for another shell.
    for (const part of new Set([typed, ...typed.split(/[=:,\s]/)].filter(Boolean))) {
      const isModule = words[at - 1] === '-m' || words.includes('java');
      for (const path of [part, ...(isModule ? moduleFiles(part) : [])]) {
        const name = isAbsolute(path) ? path : join(here, path);
        add(name, resolve(folder, name));
      }
    }
    const installed = (process.env.PATH ?? '')
      .split(delimiter)
      .map((bin) => resolve(folder, bin, word))
      .find(stampOf);
    if (installed && !word.includes('/') && isCode(installed)) add(word, installed);
  }
  return found;
}

/** Some files of someone's code, which can say at any time whether they have changed. */
export class CodeFiles {
  constructor(private readonly paths: ReadonlyMap<string, string>) {}

  /** `ignored` has paths from the same folder. */
  static ofCommands(commands: readonly string[], folder: string, ignored: readonly string[] = []): CodeFiles {
    const skipped = new Set(ignored.map((path) => resolve(folder, path)));
    const named = commands.flatMap((command) => [...findNamedFiles(command, folder)]);
    return new CodeFiles(new Map(named.filter(([name, path]) => !skipped.has(path) && !ignored.includes(name))));
  }

  get names(): string[] {
    return [...this.paths.keys()];
  }

  /** The programs and scripts, without data, which the program itself may be writing. */
  get code(): FileDigests {
    return this.digests(isCode);
  }

  digests(isWanted: (path: string) => boolean = (): boolean => true): FileDigests {
    const entries = [...this.paths].map(([name, path]) => [name, isWanted(path) && currentDigest(path)]);
    return Object.fromEntries(entries.filter(([, digest]) => digest));
  }

  /** A file that is written while the program plays is its output. Returns a way to get the others, which are its input and identify it. */
  watchInputs(): () => FileDigests {
    const before = new Map([...this.paths.values()].map((path) => [path, stampOf(path)]));
    return (): FileDigests => this.digests((path) => stampOf(path) === before.get(path));
  }

  /** A name in `earlier` only picks one of these files, so it may come from anywhere. */
  changedSince(earlier: FileDigests): string[] {
    return Object.keys(earlier).filter((name) => currentDigest(this.paths.get(name) ?? '') !== earlier[name]);
  }
}
