import { InputError } from '../game/errors.js';
import type { StopReason } from '../pso/state/state.js';
import { Coordinator } from './coordinator.js';
import type { FullEvaluator } from './evaluators/evaluator.js';
import { type EvaluatorOptions, type Needs, withEvaluator } from './evaluators/open.js';
import { conform } from './input/conform.js';
import { DEFAULT_DATABASE } from './input/files.js';
import { printable, quote } from './input/names.js';
import { watching } from './measure/watch.js';
import { problemOf } from './problems/registry.js';
import { inheritFromStarts } from './problems/weights/start.js';
import { withCheck } from './run/check.js';
import { extendSettings } from './run/extend.js';
import { extraFeatures } from './run/game.js';
import { describeIdle, describeIdlePolish, IDLE, idleOptions } from './run/idle-options.js';
import { hasCommand, resumeSchema, schemaFor, type TuneOptions, type TuneProgramOptions } from './run/options.js';
import type { ProgramSummary } from './run/program-summary.js';
import { resolveProgramSettings, resolveSettings, type Settings } from './run/settings.js';
import { byEvolution, type Run } from './run/state.js';
import { type Observer, type Summary, summarize } from './run/summary.js';
import type { GuidelineSummary, RunSummary } from './run/weights-summary.js';
import { describeStop } from './run/wording.js';
import type { Journal } from './store/journal.js';
import { opponentIn } from './store/load-players.js';
import { loadStarts } from './store/load-weights.js';
import { type Store, withStore } from './store/store.js';
import { type FeatureModule, loadFeatureModule } from './weights/modules/load.js';
import { isPreset } from './weights/presets.js';

/** Where a run is kept and played, and who watches. None of it changes a result. */
export interface Environment extends Observer<RunSummary>, Omit<EvaluatorOptions, 'threads'> {
  readonly db?: string;
}

/** `name` picks the run. `iterations`, `polish`, `maxTime` and `finalsBudget` extend it; any other setting must match it. */
export type ResumeOptions = TuneOptions;

/** Where the run of a program is kept, and who watches. */
export type ProgramEnvironment = Observer<ProgramSummary> & Pick<Environment, 'db' | 'redis' | 'onNotice'>;

type AnyEnvironment = Omit<Environment, 'onProgress'> & Observer<never>;

const FINAL_STOPS: readonly StopReason[] = ['retired', 'target', 'evaluations'];

async function coordinate(
  store: Store,
  journal: Journal,
  settings: Settings,
  evaluator: FullEvaluator,
  { threads, onNotice, ...observer }: AnyEnvironment & { threads?: number },
): Promise<Summary> {
  try {
    journal.run.progress.threads = threads;
    const summary = await new Coordinator(store, journal, settings, evaluator).run(observer as Observer);
    const idle = summary.status === 'finished' && describeIdlePolish(store.run(summary.run));
    if (idle) onNotice?.(idle);
    return summary;
  } finally {
    journal.release();
  }
}

function settingsFor(
  asked: object,
  { db = DEFAULT_DATABASE, onNotice }: AnyEnvironment,
  named?: FeatureModule,
): Settings {
  const { starts, module } = loadStarts(asked, db, { module: named, onNotice });
  const sources = { starts, module, onNotice };
  const settings = hasCommand(asked)
    ? resolveProgramSettings(asked, onNotice, opponentIn(asked, db, sources))
    : resolveSettings(inheritFromStarts(asked, starts, named), sources);
  for (const idle of idleOptions(settings, sources)) onNotice?.(idle);
  return settings;
}

function needsOf(settings: Settings): Needs {
  const { program } = problemOf(settings);
  return { programs: program ? [program] : [], featureModule: settings.featureModule };
}

function refusePresetName(name: string | undefined): void {
  if (name !== undefined && isPreset(name))
    throw new InputError(`${quote(name)} is the name of a preset, so --weights could mean either; choose another name`);
}

/** Starts a run, and resolves when it finishes or is interrupted. With a `command` or a `bot`, it tunes that program. */
export function tune(
  options: TuneProgramOptions & ({ command: string } | { bot: string }),
  environment?: ProgramEnvironment,
): Promise<ProgramSummary>;
export function tune(
  options: TuneOptions & ({ game: 'guideline' } | { objective: 'attack' | 'wins' }),
  environment?: Omit<Environment, 'onProgress'> & Observer<GuidelineSummary>,
): Promise<GuidelineSummary>;
export function tune(options?: TuneOptions, environment?: Environment): Promise<RunSummary>;
export async function tune(options: object = {}, environment: AnyEnvironment = {}): Promise<Summary> {
  const { db = DEFAULT_DATABASE, onNotice } = environment;
  const module = loadFeatureModule(environment.featureModule);
  const reading = { notify: onNotice, extraKeys: extraFeatures(module, options) };
  const { name, threads, ...asked } = conform(schemaFor(options, hasCommand(options)), options, reading);
  refusePresetName(name);
  const unchecked = settingsFor(asked, environment, module);
  // The evaluator and the check come first, so that a cluster or a program that fails leaves no run behind.
  const start = async (evaluator: FullEvaluator): Promise<Summary> => {
    const settings = 'swarm' in unchecked ? unchecked : await withCheck(unchecked, evaluator, environment);
    const run = (store: Store): Promise<Summary> =>
      coordinate(store, store.create(settings, name), settings, evaluator, { ...environment, threads });
    return withStore(db, run, { create: true });
  };
  return withEvaluator({ ...environment, threads }, start, needsOf(unchecked));
}

/** The latest unfinished run, preferring one that nobody is working on; failing that, the latest. */
function runToResume(store: Store): Run {
  const unfinished = store.runs().filter(({ progress }) => progress.phase !== 'done');
  return unfinished.findLast(({ holder }) => !holder) ?? unfinished.at(-1) ?? store.run();
}

/** Continues a run. One that has finished, and is not extended, only gives its summary. */
export function resume(
  options: TuneProgramOptions & { evaluations: number },
  environment?: ProgramEnvironment,
): Promise<ProgramSummary>;
export function resume(options?: ResumeOptions, environment?: Environment): Promise<RunSummary>;
export async function resume(options: object = {}, environment: AnyEnvironment = {}): Promise<Summary> {
  const { db = DEFAULT_DATABASE, onNotice, signal } = environment;
  const module = loadFeatureModule(environment.featureModule);
  const reading = { notify: onNotice, extraKeys: extraFeatures(module, options) };
  const { name, threads, ...changes } = conform(resumeSchema, options, reading) as TuneOptions;
  return withStore(db, (store) => {
    const run = name === undefined ? runToResume(store) : store.run(name);
    const problem = problemOf(run.settings);
    schemaFor(changes, byEvolution(run));
    if (module && !run.settings.featureModule) onNotice?.(describeIdle('feature-module', IDLE.featureModule));
    if (run.progress.phase !== 'done' || Object.keys(changes).length > 0) problem.checkResumable?.({ module });
    if (extendSettings(run, changes, module, onNotice) === run.settings && run.progress.phase === 'done')
      return summarize(run);
    const { stopReason, latest } = run.progress;
    if (changes.iterations !== undefined && stopReason && FINAL_STOPS.includes(stopReason))
      onNotice?.(`More iterations change nothing. ${describeStop(stopReason, problem.terms)}`);
    const goOn = async (evaluator: FullEvaluator): Promise<Summary> => {
      if ('checkUnchanged' in problem)
        await watching(
          evaluator,
          signal,
          () => {},
          () => problem.checkUnchanged(evaluator, latest),
        );
      const journal = store.claim(run.name);
      return coordinate(store, journal, extendSettings(journal.run, changes, module), evaluator, {
        ...environment,
        threads,
      });
    };
    const needs = needsOf(run.settings);
    for (const { command, folder } of needs.programs ?? [])
      onNotice?.(printable(`This run's command, in ${folder}: ${command}`));
    return withEvaluator({ ...environment, threads }, goOn, needs);
  });
}
