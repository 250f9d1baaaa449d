// Plays and measures the runs of an experiment. Several go at once, in lanes that share one evaluator.

import type { Evaluator } from '../jobs/evaluator.js';
import { withEvaluator } from '../jobs/open.js';
import { Share } from '../jobs/share.js';
import { watching } from '../measure/watching.js';
import { problemOf } from '../problems/registry.js';
import type { ExperimentEnvironment, RunEnvironment } from '../run/environment.js';
import { type Run, totalCost } from '../run/state.js';
import { resumeRun } from '../runner.js';
import { whenUnlocked } from '../store/lock.js';
import { withStore } from '../store/store.js';
import { measurePoint } from './measure.js';
import { type MeasuredRun, POINTS } from './record.js';

/** So many runs go at once at most. More would only wait for the one thread that keeps their books. */
const MOST_LANES = 32;

/** Hears which shares of a run have been played and measured, and what the run has cost in all. */
export type ReportRun = (run: MeasuredRun, progress: { played: number; measured: number; spent: number }) => void;

interface LaneOptions {
  readonly threads: number | undefined;
  readonly measureBudget: number | undefined;
  readonly report: ReportRun;
}

type LaneEnvironment = ExperimentEnvironment & { readonly db: string };

/** Measures and stores the points of a finished run's learning curve that `stored` lacks. */
async function measureRun(
  run: Run,
  stored: MeasuredRun,
  { threads, measureBudget, report }: LaneOptions,
  environment: LaneEnvironment,
): Promise<void> {
  const { db } = environment;
  const trail = await withStore(db, (store) => store.trail.of(run.id));
  const measureAll = async (evaluator: Evaluator): Promise<void> => {
    for (const point of POINTS.filter((one) => !stored.measured.has(one))) {
      const measured = await measurePoint(run, trail, point, evaluator, measureBudget);
      await withStore(
        db,
        (store) => whenUnlocked(() => store.experiments.note(run.id, point, measured), environment),
        'write',
        environment,
      );
      report(stored, { played: 1, measured: (point + 1) / POINTS.length, spent: totalCost(run) });
    }
  };
  const ignoreWork = (): void => {};
  await withEvaluator(
    { ...environment, threads },
    (evaluator) => watching(evaluator, environment, ignoreWork, () => measureAll(evaluator)),
    problemOf(run.settings).needs,
  );
}

/** Plays a run to its end and measures it. It returns false if the run was stopped first. */
async function finishRun(stored: MeasuredRun, options: LaneOptions, environment: LaneEnvironment): Promise<boolean> {
  const onUpdate: RunEnvironment['onUpdate'] = (run) =>
    options.report(stored, { played: run.progress.fraction ?? 0, measured: 0, spent: totalCost(run) });
  const run = await resumeRun({ name: stored.name, threads: options.threads }, { ...environment, onUpdate });
  if (run.progress.phase !== 'done') return false;
  await measureRun({ ...run, settings: stored.settings }, stored, options, environment);
  return true;
}

/** A run that fails, or is stopped from the page, stops all the others. */
export async function finishRuns(
  runs: readonly MeasuredRun[],
  options: LaneOptions,
  given: LaneEnvironment,
): Promise<void> {
  const stop = new AbortController();
  const signal = AbortSignal.any([stop.signal, ...(given.signal ? [given.signal] : [])]);
  const [environment, queue, errors] = [{ ...given, signal }, runs.values(), [] as unknown[]];
  const lane = async (shared?: Evaluator): Promise<void> => {
    try {
      for (const run of queue) {
        if (signal.aborted) return;
        const evaluator = shared ? new Share(shared) : given.evaluator;
        const isFinished = await finishRun(run, options, { ...environment, evaluator });
        if (!isFinished) stop.abort();
      }
    } catch (error) {
      if (!signal.aborted) errors.push(error);
      stop.abort();
    }
  };
  const inLanes = (shared: Evaluator): Promise<unknown> => {
    const lanes = Math.min(Math.max(shared.threads, 2) + 1, MOST_LANES);
    return Promise.all(Array.from({ length: lanes }, () => lane(shared)));
  };

  const needs = runs.map((run) => problemOf(run.settings).needs ?? {});
  // Each program has an evaluator of its own, and a run that goes by the clock must have every core.
  if (needs.some(({ programs }) => programs) || runs.some((run) => run.settings.maxTime)) await lane();
  else
    await withEvaluator(
      { ...environment, threads: options.threads },
      inLanes,
      needs.find(({ featureModule }) => featureModule),
    );
  if (errors.length > 0) throw errors[0];
}
