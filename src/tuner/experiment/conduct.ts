// Starts an experiment or takes up a stored one, and sees it through. Its runs are stored at the start, and then each is
// resumed as any other is, so that one rule decides whose code may run.

import { InputError } from '../../game/errors.js';
import { DEFAULT_DATABASE } from '../input/files.js';
import { quote } from '../input/names.js';
import { readPath } from '../input/paths.js';
import { withEvaluator } from '../jobs/open.js';
import { problemOf } from '../problems/registry.js';
import type { ExperimentEnvironment } from '../run/environment.js';
import type { Settings } from '../run/settings.js';
import { totalCost } from '../run/state.js';
import { readNewRun, readyToPlay } from '../runner.js';
import { whenUnlocked } from '../store/lock.js';
import { readIfExists, withStore } from '../store/store.js';
import { loadFeatureModule } from '../weights/modules/load.js';
import { finishRuns, type ReportRun } from './lanes.js';
import { designOf, type ExperimentOptions } from './options.js';
import { type Experiment, isMeasured, type MeasuredRun } from './record.js';
import { type ExperimentSummary, summarizeExperiment } from './results.js';

/** The runs of a setting all give the same notices, so each notice is passed on only once. */
function sayingEachOnce(environment: ExperimentEnvironment): ExperimentEnvironment {
  const said = new Set<string>();
  const onNotice = (message: string): void => {
    if (!said.has(message)) environment.onNotice?.(message);
    said.add(message);
  };
  return { ...environment, onNotice };
}

async function withProgramChecked(
  settings: Settings,
  environment: ExperimentEnvironment,
  threads: number | undefined,
): Promise<Settings> {
  const [{ code, needs }, session] = [problemOf(settings), { ...environment, threads }];
  const check = code?.check;
  return { ...settings, ...(check && (await withEvaluator(session, (evaluator) => check(evaluator, session), needs))) };
}

export async function startExperiment(
  options: ExperimentOptions,
  given: ExperimentEnvironment,
): Promise<ExperimentSummary> {
  const [environment, { name, threads, measureBudget, ...design }] = [sayingEachOnce(given), designOf(options)];
  // Every option is read before any game is played.
  const read = design.settings.map(({ label, runs }) => ({
    label,
    runs: runs.map((run) => readNewRun(run, environment).unchecked),
  }));
  const measures = new Set(
    read.map(({ runs }) => problemOf(runs[0]).terms).map(({ measure, unit, goal }) => [measure, unit, goal].join()),
  );
  if (measures.size > 1)
    throw new InputError('the settings are measured in different units; give each objective an experiment of its own');
  // Each seed has a check of its own, but only the first of a setting is worth hearing of.
  for (const { runs } of read)
    for (const [at, run] of runs.entries())
      runs[at] = await withProgramChecked(
        run,
        { ...environment, onNotice: at === 0 ? environment.onNotice : undefined },
        threads,
      );
  const stored = await withStore(
    readPath(environment.db ?? DEFAULT_DATABASE),
    async (store) => {
      const created = await whenUnlocked(
        () => store.experiments.create({ settings: read, measureBudget }, name),
        environment,
      );
      for (const { runs } of read) for (const run of runs) problemOf(run).code?.remember(store.path);
      return created;
    },
    'create',
    environment,
  );
  return resumeExperiment(stored, threads, environment);
}

/** Counts a run as half done once it has been played, as measuring it takes about as long. */
function progressReporter(
  name: string,
  planned: number,
  left: readonly MeasuredRun[],
  { onProgress }: ExperimentEnvironment,
): ReportRun {
  const { costUnit } = problemOf(left[0].settings).terms;
  const progress = new Map<string, { done: number; spent: number }>();
  const sum = (key: 'done' | 'spent'): number => [...progress.values()].reduce((total, one) => total + one[key], 0);
  return (run, { played, measured, spent }) => {
    progress.set(run.name, { done: (played + measured) / 2, spent: spent - totalCost(run) });
    onProgress?.({ run: name, planned, done: planned - left.length + sum('done'), spent: sum('spent'), costUnit });
  };
}

/** An experiment that has finished only gives its summary. */
export async function resumeExperiment(
  name: string,
  threads: number | undefined,
  given: ExperimentEnvironment,
): Promise<ExperimentSummary> {
  const db = readPath(given.db ?? DEFAULT_DATABASE);
  const read = (): Experiment => {
    const experiment = readIfExists(db, (store) => store.experiments.find(name));
    if (!experiment) throw new InputError(`experiment ${quote(name)} is not in ${db}; the runs command lists what is`);
    return experiment;
  };
  const { settings, measureBudget } = read();
  const [environment, module] = [{ ...sayingEachOnce(given), db }, loadFeatureModule(given.featureModule)];
  // The settings take turns, so that an experiment that is stopped has about as many runs of each.
  const all = settings[0].runs.flatMap((_, repeat) => settings.map(({ runs }) => runs[repeat]));
  const left = all
    .filter((run) => !isMeasured(run))
    .map((run) => ({ ...run, ...readyToPlay(run, { ...environment, asked: {}, module }) }));
  if (left.length > 0) {
    const report = progressReporter(name, all.length, left, given);
    await finishRuns(left, { threads, measureBudget, report }, environment);
  }
  return summarizeExperiment(read());
}
