import { InputError } from '../../game/errors.js';
import { resumeExperiment } from '../../tuner/experiment/conduct.js';
import type { ExperimentSummary } from '../../tuner/experiment/results.js';
import { kebabCase, printable, quote } from '../../tuner/input/names.js';
import { resumeRun } from '../../tuner/runner.js';
import { findExperiment, listExperiments } from '../../tuner/store/find-experiment.js';
import { readRuns } from '../../tuner/store/store.js';
import type { Arguments } from '../flags.js';
import { followExperiment, showExperiment } from '../follow-experiment.js';
import { followRun } from '../follow-run.js';
import { databaseOf, text, tuneOptionsOf } from '../options.js';
import { note } from '../output.js';
import { guardAgainstModules } from '../own-features.js';

/** Where no name is given, an unfinished run from outside the experiments is resumed before any experiment. */
function experimentToResume(args: Arguments, name: string | undefined): ExperimentSummary | undefined {
  const db = databaseOf(args);
  if (name !== undefined) return findExperiment(db, name);
  const experiments = listExperiments(db);
  if (experiments.length === 0) return undefined;
  const runs = readRuns(db).filter(({ settings }) => !settings.experiment);
  if (runs.some(({ progress }) => progress.phase !== 'done')) return undefined;
  return (
    experiments.findLast(({ status }) => status !== 'finished') ?? (runs.length === 0 ? experiments.at(-1) : undefined)
  );
}

export default async function run(args: Arguments): Promise<void> {
  const options = tuneOptionsOf(args, true);
  // A run may bring its module along.
  guardAgainstModules();
  const { name: configured, threads, ...changes } = options;
  const name = text(args.run) ?? configured;
  const experiment = experimentToResume(args, name);
  if (experiment) {
    const [change] = Object.keys(changes);
    if (change)
      throw new InputError(
        `the runs of experiment ${quote(experiment.run)} keep their settings; leave out --${kebabCase(change)}, or start another`,
      );
    if (experiment.status === 'finished')
      note(printable(`Experiment ${experiment.run} has finished, so there is nothing to resume.`));
    return showExperiment(
      args,
      await followExperiment(args, (environment) => resumeExperiment(experiment.run, threads, environment)),
    );
  }
  return followRun(args, (environment) => resumeRun({ ...options, name }, environment), 'Resuming');
}
