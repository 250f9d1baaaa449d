// Node loads a module's packages, addons and data. Its own code is compiled, a file at a time, for what Node 20 cannot do:
// run TypeScript, load an ES module again once it has been edited, and give every thread the very text that was hashed.

import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, extname, join, resolve, sep } from 'node:path';
import type * as Esbuild from 'esbuild';
import { getTsconfig } from 'get-tsconfig';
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
    if (/could not be found, and is needed by esbuild/.test(`${error}`))
      throw new InputError(
        'esbuild, which compiles it, has no binary here; run npm install --include=optional where you installed tetris-tuner',
      );
    if (!first) throw error;
    // A package may hold what only Node can follow.
    if (!packages && first.location?.file.includes('node_modules')) return importGraph(path, folder, 'external');
    throw new InputError(
      `${first.location ? `${first.location.file}, line ${first.location.line}: ` : ''}${first.text}`,
    );
  }
}

/** TypeScript and JSX are compiled as their own tsconfig.json says. */
function toCommonJs(source: string, file: string, loader: Esbuild.Loader): string {
  const tsconfigRaw =
    loader === 'js' ? undefined : (getTsconfig(dirname(file))?.config as Esbuild.TsconfigRaw | undefined);
  const supported = { 'dynamic-import': false, decorators: false, using: false };
  const options = { ...TARGET, loader, tsconfigRaw, define: { 'import.meta': IMPORT_META }, supported };
  return loadEsbuild().transformSync(source, options).code.replace(/^#!.*/, '');
}

function isInModulePackage(folder: string): boolean {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return JSON.parse(readFileSync(manifest, 'utf8')).type === 'module';
  return folder !== dirname(folder) && isInModulePackage(dirname(folder));
}

/** Node runs any JavaScript with `import` as an ES module. tsc makes CommonJS of it, unless the ending or the package says otherwise. */
function importsAsNode(file: string, loader: Esbuild.Loader): boolean {
  return loader === 'js' || file.endsWith('.mts') || (!file.endsWith('.cts') && isInModulePackage(dirname(file)));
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
    files[file] = {
      code: toCommonJs(source, file, loader),
      imports: Object.fromEntries(found),
      isEsm: format === 'esm',
      importsAsNode: format === 'esm' && importsAsNode(file, loader),
    };
  }
  return { files, sources };
}
