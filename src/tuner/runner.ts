// Starts a run or takes up a stored one, and sees it through.

import { randomUUID } from 'node:crypto';
import { InputError } from '../game/errors.js';
import type { StopReason } from '../pso/state/state.js';
import { Coordinator } from './coordinator.js';
import type { FullEvaluator } from './evaluators/evaluator.js';
import type { EvaluatorOptions, Needs } from './evaluators/open.js';
import { withEvaluator } from './evaluators/open.js';
import { conform } from './input/conform.js';
import { DEFAULT_DATABASE } from './input/files.js';
import { printable, quote } from './input/names.js';
import { readPath } from './input/paths.js';
import { withoutSecrets } from './input/secrets.js';
import { watching } from './measure/watch.js';
import { problemOf } from './problems/registry.js';
import { inheritFromStarts } from './problems/weights/start.js';
import { withCheck } from './run/check.js';
import { extendSettings } from './run/extend.js';
import { extraFeatures } from './run/game.js';
import { describeIdle, describeIdlePolish, IDLE, idleOptions } from './run/idle-options.js';
import type { TuneOptions, TuneProgramOptions } from './run/options.js';
import { hasCommand, resumeSchema, schemaFor } from './run/options.js';
import type { Settings } from './run/settings.js';
import { resolveProgramSettings, resolveSettings } from './run/settings.js';
import type { Run } from './run/state.js';
import { byEvolution } from './run/state.js';
import { describeStop } from './run/wording.js';
import type { Journal } from './store/journal.js';
import { opponentIn } from './store/load-players.js';
import { loadStarts } from './store/load-weights.js';
import { resumedCode } from './store/resumed-code.js';
import type { Store } from './store/store.js';
import { withStore } from './store/store.js';
import { rememberCode } from './store/trust.js';
import type { FeatureModule } from './weights/modules/load.js';
import { loadFeatureModule } from './weights/modules/load.js';
import { isPreset } from './weights/presets.js';

/** Where a run is kept and played, and who watches. None of it changes a result. */
export interface RunEnvironment extends Omit<EvaluatorOptions, 'threads'> {
  readonly db?: string;
  /** Allows a stored command or feature module that this user did not start on this machine. */
  readonly trust?: boolean;
  /** Hears of the run as it starts, and a few times a second after. */
  readonly onUpdate?: (run: Run) => void;
}

type Session = RunEnvironment & { readonly db: string; readonly threads?: number };

const FINAL_STOPS: readonly StopReason[] = ['retired', 'target', 'evaluations'];

async function coordinate(
  store: Store,
  journal: Journal,
  settings: Settings,
  evaluator: FullEvaluator,
  session: Session,
): Promise<Run> {
  const { threads, signal, onNotice, onUpdate = (): void => {} } = session;
  let run: Run;
  try {
    rememberCode(settings, store.path);
    journal.run.progress.threads = threads;
    run = await new Coordinator(store, journal, settings, evaluator).run(signal, onUpdate);
  } finally {
    journal.release();
  }
  if (store.isDisplaced) {
    onUpdate(run);
    store.leavePath();
    const goOn = (fresh: Store): Promise<Run> => {
      const copy = fresh.adopt(store, run.name);
      onNotice?.(
        printable(
          `${store.path} was moved or deleted during the run, so run ${copy.run.name} has been saved there again.`,
        ),
      );
      return coordinate(fresh, copy, settings, evaluator, session);
    };
    return withStore(store.path, goOn, 'create');
  }
  const idle = run.progress.phase === 'done' && describeIdlePolish(run);
  if (idle) onNotice?.(idle);
  return run;
}

function settingsFor(asked: object, session: Session, named?: FeatureModule): Settings {
  const { db, onNotice } = session;
  const { starts, module } = loadStarts(asked, session, { module: named, onNotice });
  const sources = { starts, module, onNotice };
  const settings = hasCommand(asked)
    ? resolveProgramSettings(asked, onNotice, opponentIn(asked, db, sources))
    : resolveSettings(inheritFromStarts(asked, starts, named), sources);
  for (const idle of idleOptions(settings, sources)) onNotice?.(idle);
  return settings.featureModule ? { ...settings, id: randomUUID() } : settings;
}

function needsOf(settings: Settings): Needs {
  const { program } = problemOf(settings);
  return { programs: program ? [program] : [], featureModule: settings.featureModule };
}

function refusePresetName(name: string | undefined): void {
  if (name !== undefined && isPreset(name))
    throw new InputError(`${quote(name)} is the name of a preset, so --weights could mean either; choose another name`);
}

export async function startRun(options: object, environment: RunEnvironment): Promise<Run> {
  const { db = DEFAULT_DATABASE, onNotice } = environment;
  const module = loadFeatureModule(environment.featureModule);
  const reading = { notify: onNotice, extraKeys: extraFeatures(module, options) };
  const { name, threads, ...asked } = conform(schemaFor(options, hasCommand(options)), options, reading);
  refusePresetName(name);
  const session = { ...environment, db: readPath(db), threads };
  const unchecked = settingsFor(asked, session, module);
  // The evaluator and the check come first, so that a cluster or a program that fails leaves no run behind.
  const start = async (evaluator: FullEvaluator): Promise<Run> => {
    const settings = 'swarm' in unchecked ? unchecked : await withCheck(unchecked, evaluator, environment);
    return withStore(
      db,
      (store) => coordinate(store, store.create(settings, name), settings, evaluator, session),
      'create',
    );
  };
  return withEvaluator(session, start, needsOf(unchecked));
}

/** The latest unfinished run, preferring one that nobody is working on; failing that, the latest. */
function runToResume(store: Store): Run {
  const unfinished = store.runs().filter(({ progress }) => progress.phase !== 'done');
  return unfinished.findLast(({ holder }) => !holder) ?? unfinished.at(-1) ?? store.run();
}

/** A run that has finished, and is not extended, is given back as it is. */
export async function resumeRun(options: object, environment: RunEnvironment): Promise<Run> {
  const { db = DEFAULT_DATABASE, onNotice, signal } = environment;
  const named = loadFeatureModule(environment.featureModule);
  const reading = { notify: onNotice, extraKeys: extraFeatures(named, options) };
  const { name, threads, ...changes } = conform(resumeSchema, options, reading) as TuneOptions;
  const session = { ...environment, db: readPath(db), threads };
  const stored = await withStore(db, (store) => (name === undefined ? runToResume(store) : store.run(name)));
  schemaFor(changes, byEvolution(stored));
  if (named && !stored.settings.featureModule) onNotice?.(describeIdle('feature-module', IDLE.featureModule));
  const isDone = stored.progress.phase === 'done';
  if (isDone && Object.keys(changes).length === 0) return stored;

  const { settings, module } = resumedCode(stored, changes as TuneProgramOptions, named, session);
  const problem = problemOf(settings);
  problem.checkResumable?.();
  if (extendSettings({ ...stored, settings } as Run, changes, module, onNotice) === settings && isDone) return stored;
  const { stopReason, latest } = stored.progress;
  if (changes.iterations !== undefined && stopReason && FINAL_STOPS.includes(stopReason))
    onNotice?.(`More iterations change nothing. ${describeStop(stopReason, problem.terms)}`);

  const goOn = async (evaluator: FullEvaluator): Promise<Run> => {
    if ('checkUnchanged' in problem)
      await watching(
        evaluator,
        signal,
        () => {},
        () => problem.checkUnchanged(evaluator, latest),
      );
    const resume = (store: Store): Promise<Run> => {
      const journal = store.claim(stored.name, { was: stored.settings, now: settings });
      return coordinate(store, journal, extendSettings(journal.run, changes, module), evaluator, session);
    };
    return withStore(db, resume, 'write');
  };
  const needs = needsOf(settings);
  for (const { command, folder } of needs.programs ?? [])
    onNotice?.(printable(`This run's command, in ${folder}: ${withoutSecrets(command)}`));
  return withEvaluator(session, goOn, needs);
}
