import { extname } from 'node:path';
import * as z from 'zod';
import { formatWeights } from '../../ai/features/weights.js';
import { InputError } from '../../game/errors.js';
import {
  DEFAULT_WEIGHTS_FILE,
  type Pieces,
  refuseToOverwriteDatabase,
  writeAtomically,
} from '../../tuner/input/files.js';
import { printable, quote } from '../../tuner/input/names.js';
import { problemOf } from '../../tuner/problems/registry.js';
import type { Exportable, ExportFormat } from '../../tuner/run/export.js';
import { bestToExport, EXPORT_FORMATS, FILE_ENDINGS, formatExport } from '../../tuner/run/export.js';
import type { Run } from '../../tuner/run/state.js';
import type { Answer } from '../../tuner/run/summary.js';
import { isPlayable } from '../../tuner/run/weights-summary.js';
import { nounsOf } from '../../tuner/run/wording.js';
import { type Store, withStore } from '../../tuner/store/store.js';
import { WEIGHTS_FORMAT_VERSION } from '../../tuner/weights/schema.js';
import type { Arguments } from '../flags.js';
import { databaseOf, readFlags, text, weightsOf } from '../options.js';
import { commandLine, commandOnDatabase, conclude, note } from '../output.js';

type Format = ExportFormat | 'csv';

const flagsSchema = z.object({
  format: z
    .enum([...EXPORT_FORMATS, 'csv'])
    .meta({ synonyms: { ts: ['typescript'], js: ['javascript', 'mjs', 'esm'], c: ['h', 'header'] } })
    .optional(),
  out: z.string().optional(),
});
const ENDINGS: Readonly<Record<Format, readonly string[]>> = { ...FILE_ENDINGS, csv: ['.csv'] };

interface Content {
  readonly best: Exportable | Answer;
  readonly pieces: Pieces;
  readonly what: string;
  readonly format: Format;
  /** Where it goes by default, if not where its format does. */
  readonly path?: string;
}

type ExportFlags = z.output<typeof flagsSchema>;

function endingFormat(out: string | undefined): Format | undefined {
  const ending = extname(out ?? '').toLowerCase();
  return (Object.keys(ENDINGS) as Format[]).find((one) => ENDINGS[one].includes(ending));
}

function formatOf({ format, out }: ExportFlags): Format {
  const [chosen, ending] = [format ?? endingFormat(out), extname(out ?? '')];
  if (ending && !chosen) note(`There is no format for ${quote(ending)}, so this is JSON. --format chooses another.`);
  return chosen ?? 'json';
}

function contentOfRun(store: Store, run: Run, flags: ExportFlags): Content {
  const best = bestToExport(run);
  const { ownFile, terms } = problemOf(run.settings);
  const { tuned } = nounsOf(terms);
  const format = ownFile ? (flags.format ?? endingFormat(flags.out) ?? 'json') : formatOf(flags);
  if (format === 'csv') {
    const pieces = store.history.csv(run.id, run.settings.features, run.progress.evaluations);
    return { best, pieces, format, what: `the history of run ${run.name}` };
  }
  if (run.progress.phase !== 'done')
    note(`Run ${printable(run.name)} has not finished, so these are its best ${tuned} so far.`);
  const what = `the best ${tuned} of run ${run.name}`;
  return ownFile && format === 'json'
    ? { best, pieces: [ownFile.contentWith(best.weights)], format, what, path: ownFile.suggestedPath }
    : { best, pieces: [formatExport(best, format)], format, what };
}

/** A history is read while it is written, so the database stays open for `use`. */
async function withContent(
  args: Arguments,
  flags: ExportFlags,
  use: (content: Content) => Promise<void>,
): Promise<void> {
  if (args.weights === undefined)
    return withStore(databaseOf(args), (store) => use(contentOfRun(store, store.run(text(args.run)), flags)));
  const format = formatOf(flags);
  if (args.run !== undefined || format === 'csv')
    throw new InputError('--weights stands in for a run, and has no history; give one or the other');
  const { weights, rules, source, credit, featureModule } = weightsOf(args);
  const best = { version: WEIGHTS_FORMAT_VERSION, weights, rules, featureModule, credit };
  return use({ best, pieces: [formatExport(best, format)], format, what: `the weights of ${source}` });
}

/** Waits for each piece to be taken, and ends early if the reader has gone. */
async function print(pieces: Pieces): Promise<void> {
  for (const piece of pieces) if (await new Promise((taken) => process.stdout.write(piece, taken))) return;
}

export default async function run(args: Arguments): Promise<void> {
  const flags = readFlags(flagsSchema, args);
  if (flags.out) refuseToOverwriteDatabase(flags.out, '--out');
  await withContent(args, flags, async ({ best, pieces, what, format, path }) => {
    const out = flags.out ?? path ?? `data/${format === 'csv' ? 'history' : 'weights'}${ENDINGS[format][0]}`;
    if (out === '-') return print(pieces);
    writeAtomically(out, pieces);
    const weights = format === 'json' ? out : formatWeights(best.weights);
    const next =
      format === 'csv' || !isPlayable(best)
        ? commandOnDatabase(args, 'ui')
        : commandLine(
            'play',
            ...(weights === DEFAULT_WEIGHTS_FILE ? [] : ['--weights', weights]),
            ...(best.featureModule ? ['--feature-module', text(args.featureModule) ?? 'FILE'] : []),
          );
    conclude(args, { file: out, format, best }, [printable(`Wrote ${what} to ${out}.`)], next);
  });
}
