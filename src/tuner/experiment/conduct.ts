// Starts an experiment or takes up a stored one, and sees it through. Its runs are stored at the start, and then each is
// resumed as any other is, so that one rule decides whose code may run.

import { InputError } from '../../game/errors.js';
import { DEFAULT_DATABASE } from '../input/files.js';
import { quote } from '../input/names.js';
import { readPath } from '../input/paths.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { withEvaluator } from '../jobs/open.js';
import { Share } from '../jobs/share.js';
import { watching } from '../measure/watching.js';
import { problemOf } from '../problems/registry.js';
import type { ExperimentEnvironment, RunEnvironment } from '../run/environment.js';
import type { Settings } from '../run/settings.js';
import { totalCost } from '../run/state.js';
import { readNewRun, readyToPlay, resumeRun } from '../runner.js';
import { whenUnlocked } from '../store/lock.js';
import { readIfExists, withStore } from '../store/store.js';
import { loadFeatureModule } from '../weights/modules/load.js';
import { measurePoint } from './measure.js';
import { designOf, type ExperimentOptions } from './options.js';
import type { Experiment, MeasuredRun } from './record.js';
import { isMeasured, POINTS } from './record.js';
import { type ExperimentSummary, summarizeExperiment } from './results.js';

/** So many runs go at once at most. More would only wait for the one thread that keeps their books. */
const MOST_LANES = 32;

/** The runs of a setting all give the same notices, so each notice is passed on only once. */
function sayingEachOnce(environment: ExperimentEnvironment): ExperimentEnvironment {
  const said = new Set<string>();
  const onNotice = (message: string): void => {
    if (!said.has(message)) environment.onNotice?.(message);
    said.add(message);
  };
  return { ...environment, onNotice };
}

async function checked(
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
      runs[at] = await checked(run, { ...environment, onNotice: at === 0 ? environment.onNotice : undefined }, threads);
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
  const [{ settings, measureBudget }, failure] = [read(), new AbortController()];
  const signal = AbortSignal.any([failure.signal, ...(given.signal ? [given.signal] : [])]);
  const environment = { ...sayingEachOnce(given), db, signal };
  const module = loadFeatureModule(given.featureModule);
  // The settings take turns, so that an experiment that is stopped has about as many runs of each.
  const all = settings[0].runs.flatMap((_, repeat) => settings.map(({ runs }) => runs[repeat]));
  const left = all
    .filter((run) => !isMeasured(run))
    .map((run) => ({ ...run, ...readyToPlay(run, { ...environment, asked: {}, module }) }));
  if (left.length === 0) return summarizeExperiment(read());

  const { terms } = problemOf(left[0].settings);
  const progress = new Map<string, { done: number; spent: number }>();
  const report = (run: MeasuredRun, done: number, spent: number): void => {
    progress.set(run.name, { done, spent: spent - totalCost(run) });
    const sum = (key: 'done' | 'spent'): number => [...progress.values()].reduce((total, one) => total + one[key], 0);
    given.onProgress?.({
      run: name,
      planned: all.length,
      done: all.length - left.length + sum('done'),
      spent: sum('spent'),
      costUnit: terms.costUnit,
    });
  };

  const finish = async (stored: MeasuredRun, evaluator: Evaluator | undefined): Promise<void> => {
    const own = { ...environment, evaluator: evaluator && new Share(evaluator) };
    // Measuring a run takes about as long as playing it.
    const onUpdate: RunEnvironment['onUpdate'] = (run) =>
      report(stored, (run.progress.fraction ?? 0) / 2, totalCost(run));
    const run = {
      ...(await resumeRun({ name: stored.name, threads }, { ...own, onUpdate })),
      settings: stored.settings,
    };
    // A stop from the page stops the whole experiment.
    if (run.progress.phase !== 'done') return failure.abort();
    const trail = await withStore(db, (store) => store.trail.of(run.id));
    const measureAll = async (measurer: Evaluator): Promise<void> => {
      for (const point of POINTS.filter((one) => !stored.measured.has(one))) {
        const measured = await measurePoint(run, trail, point, measurer, measureBudget);
        await withStore(
          db,
          (store) => whenUnlocked(() => store.experiments.note(run.id, point, measured), own),
          'write',
          own,
        );
        report(stored, 0.5 + (point + 1) / (2 * POINTS.length), totalCost(run));
      }
    };
    await withEvaluator(
      { ...own, threads },
      (measurer) =>
        watching(
          measurer,
          own,
          () => {},
          () => measureAll(measurer),
        ),
      problemOf(run.settings).needs,
    );
  };

  const inLanes = async (lanes: number, evaluator?: Evaluator): Promise<void> => {
    const [queue, errors] = [left.values(), [] as unknown[]];
    const lane = async (): Promise<void> => {
      try {
        for (const run of queue) if (!signal.aborted) await finish(run, evaluator);
      } catch (error) {
        if (!signal.aborted) errors.push(error);
        failure.abort();
      }
    };
    await Promise.all(Array.from({ length: lanes }, lane));
    if (errors.length > 0) throw errors[0];
  };
  const needs = left.map((run) => problemOf(run.settings).needs ?? {});
  // Each program has an evaluator of its own, and a run that goes by the clock must have every core.
  if (needs.some(({ programs }) => programs) || left.some((run) => run.settings.maxTime)) await inLanes(1);
  else
    await withEvaluator(
      { ...environment, threads },
      (evaluator) => inLanes(Math.min(Math.max(evaluator.threads, 2) + 1, MOST_LANES), evaluator),
      needs.find(({ featureModule }) => featureModule),
    );
  return summarizeExperiment(read());
}
