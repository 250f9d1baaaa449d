// Starts a run or takes up a stored one, and sees it through.

import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type * as z from 'zod';
import { InputError } from '../game/errors.js';
import { Coordinator } from './coordinator.js';
import { conform } from './input/conform.js';
import { DEFAULT_DATABASE } from './input/files.js';
import { printable, quote } from './input/names.js';
import { readPath } from './input/paths.js';
import { withoutSecrets } from './input/secrets.js';
import type { Evaluator } from './jobs/evaluator.js';
import { withEvaluator } from './jobs/open.js';
import { watching } from './measure/watching.js';
import { extraFeatures } from './problems/games.js';
import type { Resuming } from './problems/problem.js';
import { problemOf } from './problems/registry.js';
import { inheritFromStarts } from './problems/weights/start.js';
import type { RunEnvironment } from './run/environment.js';
import { describeIdle, describeIdlePolish, IDLE, idleOptions } from './run/idle-options.js';
import { extendedRun } from './run/limits.js';
import type { Settings } from './run/settings.js';
import { resolveSettings } from './run/settings.js';
import { refuseLargeGeneration } from './run/stages/budget.js';
import type { Run } from './run/state.js';
import type { AnyTuneOptions } from './run/tune-options.js';
import { hasCommand, resumeSchema, schemaFor, withOneBudget } from './run/tune-options.js';
import type { Journal } from './store/journal.js';
import { opponentIn } from './store/load-players.js';
import { loadStarts } from './store/load-weights.js';
import { whenUnlocked } from './store/lock.js';
import { type Store, withStore } from './store/store.js';
import { tuningRunToResume } from './store/what-to-resume.js';
import type { FeatureModule } from './weights/modules/load.js';
import { loadFeatureModule } from './weights/modules/load.js';
import { isPreset } from './weights/presets.js';

type Session = RunEnvironment & { readonly db: string; readonly threads?: number };

/** Reads the options of `tune` or `resume`, and loads the feature module that they may refer to. */
function openSession(
  schema: z.ZodType,
  options: object,
  environment: RunEnvironment,
): { session: Session; name?: string; asked: AnyTuneOptions; module?: FeatureModule } {
  const module = loadFeatureModule(environment.featureModule);
  const reading = { notify: environment.onNotice, extraKeys: extraFeatures(module, options) };
  const { name, threads, ...asked } = withOneBudget(conform(schema, options, reading) as AnyTuneOptions);
  return {
    session: { ...environment, db: readPath(environment.db ?? DEFAULT_DATABASE), threads },
    name,
    asked,
    module,
  };
}

/** `prepare` makes the run that is played out of the one that the journal holds. */
async function coordinate(
  store: Store,
  journal: Journal,
  evaluator: Evaluator,
  session: Session,
  prepare = (run: Run): Run => run,
): Promise<Run> {
  const { threads, onNotice, onUpdate } = session;
  let run: Run;
  try {
    run = prepare(journal.run);
    problemOf(run.settings).code?.remember(store.path);
    run = await new Coordinator(
      store,
      journal,
      { ...run, progress: { ...run.progress, threads } },
      evaluator,
      session,
    ).run();
  } finally {
    // On a full disk even this fails. The hold then lapses, and the first error is the one to report.
    await whenUnlocked(() => journal.release(), { signal: AbortSignal.abort() }).catch(() => {});
  }
  if (store.isDisplaced) {
    onUpdate?.(run);
    store.leavePath();
    const goOn = async (fresh: Store): Promise<Run> => {
      const copy = await whenUnlocked(() => fresh.adopt(store, run.name));
      onNotice?.(
        printable(
          `${store.path} was moved or deleted during the run, so run ${copy.run.name} has been saved there again.`,
        ),
      );
      return coordinate(fresh, copy, evaluator, session);
    };
    return withStore(store.path, goOn, 'create');
  }
  const idle = run.progress.phase === 'done' && describeIdlePolish(run);
  if (idle) onNotice?.(idle);
  return run;
}

function settingsFor(asked: AnyTuneOptions, session: Session, named?: FeatureModule): Settings {
  const { db, onNotice } = session;
  const { starts, module } = loadStarts(asked, session, { module: named, onNotice });
  const sources = { starts, module, opponent: opponentIn(asked, db, { module, onNotice }), onNotice };
  const settings = resolveSettings(inheritFromStarts(asked, starts, named), sources);
  refuseLargeGeneration(settings);
  for (const idle of idleOptions(settings, sources)) onNotice?.(idle);
  return problemOf(settings).code ? { ...settings, id: randomUUID() } : settings;
}

/** Gives the settings of a new run, but for what a check of the user's code adds. */
export function readNewRun(
  options: object,
  environment: RunEnvironment,
): { session: Session; name?: string; unchecked: Settings } {
  const { session, name, asked, module } = openSession(schemaFor(options, hasCommand(options)), options, environment);
  if (name !== undefined && isPreset(name))
    throw new InputError(`${quote(name)} is the name of a preset, so --weights could mean either; choose another name`);
  return { session, name, unchecked: settingsFor(asked, session, module) };
}

export async function startRun(options: object, environment: RunEnvironment): Promise<Run> {
  const { session, name, unchecked } = readNewRun(options, environment);
  const { code, needs } = problemOf(unchecked);
  // The evaluator and the check come first, so that a cluster or a program that fails leaves no run behind.
  const start = async (evaluator: Evaluator): Promise<Run> => {
    const settings = { ...unchecked, ...(await code?.check?.(evaluator, session)) };
    return withStore(
      session.db,
      async (store) =>
        coordinate(store, await whenUnlocked(() => store.create(settings, name), session), evaluator, session),
      'create',
      session,
    );
  };
  return withEvaluator(session, start, needs);
}

/** Gives the run with any code of the user's where that is now. Throws if the code may not run, or the run cannot go on. */
export function readyToPlay(stored: Run, resuming: Omit<Resuming, 'name'>): Run {
  const ofCode = problemOf(stored.settings).code?.resumed({ ...resuming, name: stored.name });
  const current = { ...stored, settings: { ...stored.settings, ...ofCode } };
  problemOf(current.settings).checkResumable?.();
  return current;
}

/** A run that has finished, and is not extended, is given back as it is. */
export async function resumeRun(options: object, environment: RunEnvironment): Promise<Run> {
  const { session, name, asked, module } = openSession(resumeSchema, options, environment);
  const { db, onNotice } = session;
  const stored = await withStore(db, (store) => store.run(name ?? tuningRunToResume(store)));
  schemaFor(asked, hasCommand(stored.settings.asked));
  if (module && !stored.settings.featureModule) onNotice?.(describeIdle('feature-module', IDLE.featureModule));
  const isDone = stored.progress.phase === 'done';
  if (isDone && Object.keys(asked).length === 0) return stored;

  const { experiment } = stored.settings;
  if (experiment && Object.keys(asked).length > 0)
    throw new InputError(
      `run ${quote(stored.name)} is part of experiment ${quote(experiment)}, whose runs keep equal limits; go on from it with tune --start`,
    );
  const current = readyToPlay(stored, { ...session, asked, module });
  const { code, needs } = problemOf(current.settings);
  if (extendedRun(current, asked, onNotice) === current && isDone) return stored;

  const prepare = (claimed: Run): Run => {
    // The code that runs must be the code that was checked.
    if (!isDeepStrictEqual(claimed.settings, stored.settings))
      throw new InputError(`another process has just changed run ${quote(claimed.name)}; resume it again`);
    return extendedRun({ ...claimed, settings: current.settings }, asked);
  };
  const goOn = async (evaluator: Evaluator): Promise<Run> => {
    const { replay } = code ?? {};
    if (replay)
      await watching(
        evaluator,
        session,
        () => {},
        () => replay(evaluator, stored.progress.latest),
      );
    return withStore(
      db,
      async (store) =>
        coordinate(store, await whenUnlocked(() => store.claim(stored.name), session), evaluator, session, prepare),
      'write',
      session,
    );
  };
  for (const { command, folder } of needs?.programs ?? [])
    onNotice?.(printable(`This run's command, in ${folder}: ${withoutSecrets(command)}`));
  return withEvaluator(session, goOn, needs);
}
