// Node loads a module's packages, addons and data. Its own code is compiled, a file at a time, for what Node 20 cannot do:
// run TypeScript, load an ES module again once it has been edited, and give every thread the very text that was hashed.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, resolve, sep } from 'node:path';
import type * as Esbuild from 'esbuild';
import { InputError } from '../../../game/errors.js';
import { type CompiledFile, IMPORT_META } from './run.js';

const LOADERS: Record<string, Esbuild.Loader | undefined> = {
  '.js': 'js',
  '.mjs': 'js',
  '.cjs': 'js',
  '.jsx': 'jsx',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
  '.tsx': 'tsx',
  '.txt': 'text',
};
const TARGET = { format: 'cjs', platform: 'node', logLevel: 'silent' } as const;

const loadEsbuild = (): typeof Esbuild => createRequire(import.meta.url)('esbuild');

/** Every file that `path` imports, and itself last, by their paths from `folder`. */
function importGraph(path: string, folder: string, packages?: 'external'): Esbuild.Metafile['inputs'] {
  try {
    const options = { ...TARGET, entryPoints: [path], absWorkingDir: folder, packages };
    return loadEsbuild().buildSync({
      ...options,
      loader: { '.node': 'empty' },
      bundle: true,
      metafile: true,
      write: false,
    }).metafile.inputs;
  } catch (error) {
    const [first] = (error as Esbuild.BuildFailure).errors ?? [];
    if (!first) throw error;
    // A package may hold what only Node can follow.
    if (!packages && first.location?.file.includes('node_modules')) return importGraph(path, folder, 'external');
    throw new InputError(
      `${first.location ? `${first.location.file}, line ${first.location.line}: ` : ''}${first.text}`,
    );
  }
}

function toCommonJs(source: string, loader: Esbuild.Loader): string {
  const options = { ...TARGET, loader, define: { 'import.meta': IMPORT_META }, supported: { 'dynamic-import': false } };
  return loadEsbuild().transformSync(source, options).code.replace(/^#!.*/, '');
}

/** `path` is a real one, with no link in it. `sources` has the text of all that it imports, by path. */
export function compileModule(path: string): { files: Record<string, CompiledFile>; sources: Map<string, string> } {
  const folder = dirname(path);
  const files: Record<string, CompiledFile> = {};
  const sources = new Map<string, string>();
  for (const [input, { imports, format }] of Object.entries(importGraph(path, folder))) {
    const file = resolve(folder, input);
    const [source, loader] = [readFileSync(file, 'utf8'), LOADERS[extname(file)]];
    sources.set(file, source);
    const isPackage = file !== path && file.includes(`${sep}node_modules${sep}`);
    if (!loader || (isPackage && format !== 'esm')) continue;
    const found = imports.filter(({ external }) => !external).map((one) => [one.original, resolve(folder, one.path)]);
    files[file] = { code: toCommonJs(source, loader), imports: Object.fromEntries(found) };
  }
  return { files, sources };
}
