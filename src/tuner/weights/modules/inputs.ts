// What a feature module reads besides its code: data files and environment variables.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { pathsIn } from '../../input/code-files.js';
import { statOf } from '../../input/files.js';

const READS_FILES = /\b(readFile|openSync|createReadStream)/;
const VARIABLE = /\bprocess\.env(?:\??\.|\[["'])(\w+)/g;

export interface Traffic {
  /** The files that Node loaded as code or JSON. */
  readonly required: readonly string[];
  readonly read: ReadonlySet<string>;
  readonly written: ReadonlySet<string>;
}

/** Has Node load everything afresh during `use`, and notes each file that is loaded, read or written meanwhile. */
export function withTraffic<T>(use: () => T): [result: T, traffic: Traffic] {
  const { cache } = createRequire(import.meta.url);
  const [before, read, written] = [{ ...cache }, new Set<string>(), new Set<string>()];
  const { readFileSync, openSync, writeFileSync } = fs;
  const originals = { readFileSync, openSync, writeFileSync };
  for (const [name, original] of Object.entries(originals)) {
    const noting = (path: unknown, ...rest: unknown[]): unknown => {
      const writes = name === 'writeFileSync' || (name === 'openSync' && /[wa+]/.test(`${rest[0]}`));
      if (typeof path === 'string' || path instanceof URL)
        (writes ? written : read).add(path instanceof URL ? fileURLToPath(path) : resolve(path));
      return Reflect.apply(original, fs, [path, ...rest]);
    };
    Object.assign(fs, { [name]: noting });
  }
  const forget = (): void => {
    for (const file of Object.keys(cache)) delete cache[file];
  };
  forget();
  try {
    return [use(), { required: Object.keys(cache), read, written }];
  } finally {
    forget();
    Object.assign(cache, before);
    Object.assign(fs, originals);
  }
}

function ownSources(sources: ReadonlyMap<string, string>): [path: string, text: string][] {
  return [...sources].filter(([path]) => !path.includes(`${sep}node_modules${sep}`));
}

/** The files that the module read as it loaded, and those that its source names, which it may read on a rare board. */
export function dataFilesOf(sources: ReadonlyMap<string, string>, { required, read, written }: Traffic): string[] {
  const named = ownSources(sources)
    .filter(([, text]) => READS_FILES.test(text))
    .flatMap(([path, text]) => pathsIn(text).flatMap((name) => [resolve(dirname(path), name), resolve(name)]));
  const isData = (path: string): boolean =>
    statOf(path)?.isFile() === true &&
    !sources.has(path) &&
    !required.includes(path) &&
    !written.has(path) &&
    !/^\/(proc|sys|dev)\/|\.log$/.test(path);
  return [...new Set([...read, ...named])].filter(isData);
}

/** The variables that the module's source names and that are set, with their values. */
export function variablesOf(sources: ReadonlyMap<string, string>): string[] {
  return ownSources(sources)
    .flatMap(([, text]) => [...text.matchAll(VARIABLE)])
    .flatMap(([, name]) => (process.env[name] === undefined ? [] : `${name}=${process.env[name]}`));
}
