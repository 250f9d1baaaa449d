// The library's verbs for tuning.

import { refuseUnknownOptions } from '../game/errors.js';
import { resumeExperiment, startExperiment } from './experiment/conduct.js';
import type { ExperimentOptions } from './experiment/options.js';
import type { ExperimentSummary } from './experiment/results.js';
import { EVALUATOR_KEYS } from './jobs/open.js';
import type { ExperimentEnvironment, RunEnvironment } from './run/environment.js';
import type { GuidelineSummary, ProgramSummary, RunSummary } from './run/published.js';
import { published } from './run/published.js';
import type { Observer, Summary } from './run/summary.js';
import type { TuneOptions, TuneProgramOptions } from './run/tune-options.js';
import { resumeRun, startRun } from './runner.js';

/** Where a run is kept and played, and who watches. None of it changes a result. */
export type Environment = Observer<RunSummary> & Omit<RunEnvironment, 'onUpdate'>;

/** `name` picks the run. `iterations`, `polish`, `maxTime` and `finalsBudget` extend it; any other setting must match it. */
export type ResumeOptions = TuneOptions;

/** The environment says where the run of a program is kept, and who watches. */
export type ProgramEnvironment = Observer<ProgramSummary> & Pick<Environment, 'db' | 'redis' | 'trust' | 'onNotice'>;

type AnyEnvironment = Omit<Environment, 'onProgress'> & Observer<never>;

async function summaryOf(
  conduct: typeof startRun,
  options: object,
  environment: AnyEnvironment,
): Promise<Summary | ProgramSummary> {
  refuseUnknownOptions(environment, [...EVALUATOR_KEYS, 'db', 'trust'], 'the second argument');
  const { onProgress } = environment as Observer<Summary | ProgramSummary>;
  return published(
    await conduct(options, { ...environment, onUpdate: onProgress && ((run): void => onProgress(published(run))) }),
  );
}

/** Starts a run, and resolves when it finishes or is interrupted. With a `command`, a `function` or a `bot`, it tunes that program. */
export function tune(
  options: TuneProgramOptions & ({ command: string } | { function: string } | { bot: string }),
  environment?: ProgramEnvironment,
): Promise<ProgramSummary>;
export function tune(
  options: TuneOptions & ({ game: 'guideline' } | { objective: 'attack' | 'wins' }),
  environment?: Omit<Environment, 'onProgress'> & Observer<GuidelineSummary>,
): Promise<GuidelineSummary>;
export function tune(
  options: TuneOptions & { game: 'nes' },
  environment?: Omit<Environment, 'onProgress'> & Observer<Summary>,
): Promise<Summary>;
export function tune(options?: TuneOptions, environment?: Environment): Promise<RunSummary>;
export function tune(options: object = {}, environment: AnyEnvironment = {}): Promise<Summary | ProgramSummary> {
  return summaryOf(startRun, options, environment);
}

/** Continues a run. One that has finished, and is not extended, only gives its summary. */
export function resume(
  options: TuneProgramOptions & { evaluations: number },
  environment?: ProgramEnvironment,
): Promise<ProgramSummary>;
export function resume(options?: ResumeOptions, environment?: Environment): Promise<RunSummary>;
export function resume(options: object = {}, environment: AnyEnvironment = {}): Promise<Summary | ProgramSummary> {
  return summaryOf(resumeRun, options, environment);
}

/** Runs every setting on several seeds, and compares them. With only the `name` of a stored experiment, it resumes that. */
export async function experiment(
  options: ExperimentOptions,
  environment: ExperimentEnvironment = {},
): Promise<ExperimentSummary> {
  refuseUnknownOptions(environment, [...EVALUATOR_KEYS, 'db', 'trust'], 'the second argument');
  const { name, threads, ...others } = options;
  const isStored = name !== undefined && Object.keys(others).length === 0;
  return isStored ? resumeExperiment(name, threads, environment) : startExperiment(options, environment);
}
