import { existsSync, realpathSync } from 'node:fs';
import { extname } from 'node:path';
import * as z from 'zod';
import { formatWeights } from '../../ai/weights.js';
import { InputError } from '../../game/errors.js';
import { DEFAULT_WEIGHTS_FILE, writeAtomically } from '../../tuner/input/files.js';
import { printable } from '../../tuner/input/names.js';
import {
  bestToExport,
  EXPORT_FORMATS,
  type Exportable,
  type ExportFormat,
  formatExport,
} from '../../tuner/run/export.js';
import { withStore } from '../../tuner/store/store.js';
import { WEIGHTS_FORMAT_VERSION } from '../../tuner/weights/file.js';
import { loadWeights } from '../../tuner/weights/load.js';
import type { Arguments } from '../flags.js';
import { databaseOf, readFlags, text } from '../options.js';
import { commandLine, commandOnDatabase, conclude, note } from '../output.js';

type Format = ExportFormat | 'csv';

const flagsSchema = z.object({ format: z.enum([...EXPORT_FORMATS, 'csv']).optional(), out: z.string().optional() });
const DEFAULT_FILES: Record<Format, string> = {
  json: DEFAULT_WEIGHTS_FILE,
  ts: 'data/weights.ts',
  c: 'data/weights.h',
  csv: 'data/history.csv',
};
const BY_ENDING: Record<string, Format | undefined> = { '.ts': 'ts', '.h': 'c', '.c': 'c', '.csv': 'csv' };

interface Content {
  readonly best: Exportable;
  readonly text: string;
  readonly what: string;
}

async function contentOf(args: Arguments, format: Format): Promise<Content> {
  if (args.weights !== undefined) {
    if (args.run !== undefined || format === 'csv')
      throw new InputError('--weights stands in for a run, and has no history; give one or the other');
    const { weights, rules, source, credit } = loadWeights(text(args.weights));
    const best = { version: WEIGHTS_FORMAT_VERSION, weights, rules, credit };
    return { best, text: formatExport(best, format), what: `the weights of ${source}` };
  }
  return withStore(databaseOf(args), (store) => {
    const run = store.run(text(args.run));
    const best = bestToExport(run);
    if (format === 'csv')
      return { best, text: store.history.csv(run.id, run.settings.features), what: `the history of run ${run.name}` };
    if (run.progress.phase !== 'done')
      note(`Run ${printable(run.name)} has not finished, so these are its best weights so far.`);
    return { best, text: formatExport(best, format), what: `the best weights of run ${run.name}` };
  });
}

function refuseToOverwrite(database: string, out: string): void {
  if (existsSync(out) && existsSync(database) && realpathSync(out) === realpathSync(database)) {
    throw new InputError(`--out names the database, ${database}; choose another file`);
  }
}

export default async function run(args: Arguments): Promise<void> {
  const flags = readFlags(flagsSchema, args);
  const format = flags.format ?? BY_ENDING[extname(flags.out ?? '').toLowerCase()] ?? 'json';
  const out = flags.out ?? DEFAULT_FILES[format];
  refuseToOverwrite(databaseOf(args), out);
  const { best, text: content, what } = await contentOf(args, format);
  if (out === '-') {
    process.stdout.write(content);
    return;
  }
  writeAtomically(out, content);
  const weights = format === 'json' ? out : formatWeights(best.weights);
  const next =
    format === 'csv'
      ? commandOnDatabase(args, 'ui')
      : commandLine('play', ...(weights === DEFAULT_WEIGHTS_FILE ? [] : ['--weights', weights]));
  conclude(args, { file: out, format, best }, [printable(`Wrote ${what} to ${out}.`)], next);
}
