// Calls a function of the user's for each line of a stream: node-host.js FILE NAME.

import { existsSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { randomStream } from '../../../../game/randomizer.js';
import { describeLoadError, exportsOf } from '../../../weights/modules/run.js';

type Play = (params: unknown, seed: number) => unknown;
type Exports = Readonly<Record<string, unknown>> | undefined;

async function importFile(path: string): Promise<Exports> {
  if (!existsSync(path)) throw new Error('there is no such file; check the path');
  const entry = realpathSync(path);
  if (/\.[cm]?js$/.test(entry)) return import(pathToFileURL(entry).href);
  // Node 20 cannot run TypeScript, so that is compiled as a feature module is.
  const { compileModule } = await import('../../../weights/modules/compile.js');
  return exportsOf({ entry, files: compileModule(entry).files }) as Exports;
}

/** What CommonJS exports is also, and sometimes only, under `default`. */
function findFunction(exported: Exports, name: string): Play {
  const keys = name.split('.');
  const roots = [exported, exported?.default as Exports];
  for (const root of roots) {
    const owner = keys.slice(0, -1).reduce((outer, key) => outer?.[key] as Exports, root);
    const found = owner?.[keys[keys.length - 1]];
    if (typeof found === 'function') return found.bind(owner);
  }
  if (typeof exported?.default === 'function' && exported.default.name === name) return exported.default as Play;
  const names = new Set(
    roots.flatMap((root) => Object.keys(root ?? {}).filter((key) => typeof root?.[key] === 'function')),
  );
  throw new Error(`it exports no function ${name}. It exports: ${[...names].join(', ') || 'none'}`);
}

function failure(reason: string): string {
  return `result ${JSON.stringify(reason)}`;
}

function linesFor(returned: unknown): string[] {
  const { result, ...measures } = (
    typeof returned === 'object' && returned ? returned : { result: returned }
  ) as Record<string, unknown>;
  if (![result, ...Object.values(measures)].every((value) => ['number', 'bigint', 'boolean'].includes(typeof value)))
    return [
      failure(
        `the function returned ${inspect(returned).slice(0, 100)}; return a number, or an object of numbers with the key result`,
      ),
    ];
  return [
    ...Object.entries(measures).map(([name, value]) => `measure ${name.replace(/\s+/g, '_')} ${Number(value)}`),
    `result ${Number(result)}`,
  ];
}

async function linesOfGame(play: Play, line: string): Promise<string[]> {
  const { params, seed } = JSON.parse(line);
  // A game that draws from Math.random then repeats, with no code of its own for that.
  random = randomStream(`${seed}`);
  try {
    return linesFor(await play(params, seed));
  } catch (error) {
    const [, file, number] = /^\s+at .*?([^\s(]+):(\d+):\d+\)?$/m.exec((error as Error)?.stack ?? '') ?? [];
    const where = /\.[cm]?js$/.test(file) ? `${basename(file)}, line ${number}` : file && basename(file);
    return [failure(`the function threw ${`${error}`.slice(0, 300)}${where ? ` (${where})` : ''}`)];
  }
}

let random = Math.random;
Math.random = (): number => random();
// Whatever the user's code prints is a log.
const answer = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);

const [path, name] = process.argv.splice(2);
const play = await importFile(path)
  .then((exported) => findFunction(exported, name))
  .catch((error) => {
    console.error(`${path}: ${describeLoadError(error)}`);
    process.exit(1);
  });
for await (const line of createInterface({ input: process.stdin }))
  answer(`\n${(await linesOfGame(play, line)).join('\n')}\n`);
process.exit();
