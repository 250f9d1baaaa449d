// Runs a compiled feature module, on any thread of this process.
import { createRequire } from 'node:module';
import { dirname, isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isModuleNamespaceObject } from 'node:util/types';
import { compileFunction } from 'node:vm';
import type { OwnFeatures } from '../../../ai/features/features.js';
import { describeFileError } from '../../input/files.js';

export interface CompiledFile {
  /** CommonJS. */
  readonly code: string;
  /** The file that each of its imports names. */
  readonly imports: Readonly<Record<string, string>>;
  readonly isEsm: boolean;
  /** The file's default import of CommonJS is all of `module.exports`, as in Node, and not its `default`, as in tsc's output. */
  readonly importsAsNode: boolean;
}

export interface CompiledModule {
  readonly entry: string;
  /** The compiled files are kept by their real paths. Node loads any other. */
  readonly files: Readonly<Record<string, CompiledFile>>;
}

/** What compiled code has in place of `import.meta`. */
export const IMPORT_META = '__importMeta';

function importMetaOf(filename: string, { resolve }: NodeJS.Require): object {
  const url = pathToFileURL(filename).href;
  const urlOf = (specifier: string): string => {
    if (/^\.{0,2}\//.test(specifier)) return new URL(specifier, url).href;
    const found = resolve(specifier);
    return isAbsolute(found) ? pathToFileURL(found).href : found;
  };
  return { url, filename, dirname: dirname(filename), resolve: urlOf };
}

export function exportsOf({ entry, files }: CompiledModule): object {
  const modules = new Map<string, { exports: object }>();
  const run = (filename: string): object => {
    const known = modules.get(filename);
    if (known) return known.exports;
    const [{ code, imports, importsAsNode }, byNode, module] = [
      files[filename],
      createRequire(filename),
      { exports: {} },
    ];
    const require = (specifier: string): unknown => {
      const file = Object.hasOwn(imports, specifier) ? imports[specifier] : specifier;
      const exported = Object.hasOwn(files, file) ? run(file) : byNode(file);
      const isCommonJs = Object.hasOwn(files, file) ? !files[file].isEsm : !isModuleNamespaceObject(exported);
      return importsAsNode && isCommonJs && exported?.__esModule
        ? { ...exported, __esModule: true, default: exported }
        : exported;
    };
    const scope = {
      module,
      exports: module.exports,
      require: Object.assign(require, byNode),
      __filename: filename,
      __dirname: dirname(filename),
      [IMPORT_META]: importMetaOf(filename, byNode),
    };
    modules.set(filename, module);
    // In a function of its own, so that the code may declare those names itself.
    compileFunction(`(() => {${code}\n})()`, Object.keys(scope), { filename }).apply(
      module.exports,
      Object.values(scope),
    );
    return module.exports;
  };
  return run(entry);
}

/** Gives the module's named exports that are functions. */
export function runModule(compiled: CompiledModule): OwnFeatures {
  const functions = Object.entries(exportsOf(compiled)).filter(
    ([name, value]) => name !== 'default' && typeof value === 'function',
  );
  return Object.fromEntries(functions) as OwnFeatures;
}

/** The cause and the mend. */
export function describeLoadError(error: unknown): string {
  const { message = `${error}`, path } = (error ?? {}) as NodeJS.ErrnoException;
  if (message.includes('did not self-register'))
    return `${message} Each thread loads a native addon anew, so build it with Node-API or NODE_MODULE_INIT`;
  // The file that is missing may be one that the module reads.
  return path ? `${path}: ${describeFileError(error)}` : message.split('\n')[0];
}
