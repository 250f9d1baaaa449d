import { extname } from 'node:path';
import { InputError } from '../../game/errors.js';
import { startExperiment } from '../../tuner/experiment/conduct.js';
import { type ExperimentOptions, experimentSchema, variedOptions } from '../../tuner/experiment/options.js';
import { printable, quote } from '../../tuner/input/names.js';
import { UserFile } from '../../tuner/input/user-file.js';
import { experimentFormat, formatExperiment } from '../../tuner/report/experiment-report.js';
import type { Arguments } from '../flags.js';
import { followExperiment, showExperiment } from '../follow-experiment.js';
import { noteIfGiven } from '../idle-flags.js';
import { readFlags, text, tuneOptionsOf } from '../options.js';
import { guardAgainstModules } from '../own-features.js';

/** Each value is read as its own flag would be. */
function varyOf(args: Arguments): ExperimentOptions['vary'] {
  const lists = [args.vary ?? []].flat().map((spec) => {
    const [, name, values] = /^-*([^=]+)=(.+)$/s.exec(`${spec}`) ?? [];
    if (!name)
      throw new InputError(`--vary takes a flag and its values, such as optimizer=default,cem, not ${quote(spec)}`);
    return { name, values: values.split(',').map((value) => value.trim()) };
  });
  const keys = variedOptions(lists.map(({ name }) => name));
  const read = (key: string, value: string): unknown =>
    (tuneOptionsOf({ ...args, [key]: value }, true) as Record<string, unknown>)[key];
  return Object.fromEntries(keys.map((key, at) => [key, lists[at].values.map((value) => read(key, value))]));
}

export default async function run(args: Arguments): Promise<void> {
  const options = { ...tuneOptionsOf(args, true), ...readFlags(experimentSchema, args), vary: varyOf(args) };
  const path = text(args.out);
  const out =
    path === undefined
      ? undefined
      : { path, kind: 'report' as const, force: args.force === true, format: experimentFormat(extname(path).slice(1)) };
  // A file that may not be written is refused before any game is played.
  if (out) UserFile.check(out);
  else noteIfGiven(args, ['force'], 'there is no --out');
  // A start may bring its module along.
  guardAgainstModules();
  const experiment = await followExperiment(args, (environment) => startExperiment(options, environment));
  if (!out || experiment.status !== 'finished') return showExperiment(args, experiment);
  UserFile.write(out, [await formatExperiment(experiment, out.format)]);
  showExperiment(args, experiment, [printable(`Wrote it to ${out.path}.`)]);
}
