// Before a stored run goes on: its code must be allowed to run, and must be the version that gave its results.

import { randomUUID } from 'node:crypto';
import { InputError } from '../../game/errors.js';
import { commandsOf, programFiles, refuseChangedProgram } from '../evaluators/processes/program.js';
import { BOT_PREFIX } from '../evaluators/referee/tasks.js';
import { ignoring } from '../problems/program/jobs.js';
import type { TuneProgramOptions } from '../run/options.js';
import type { EvolutionSettings, Settings } from '../run/settings.js';
import type { Run } from '../run/state.js';
import { byEvolution } from '../run/state.js';
import type { FeatureModule } from '../weights/modules/load.js';
import type { Trust } from './trust.js';
import { loadModuleOfRun, refuseUntrustedProgram } from './trust.js';

export interface ResumedCode {
  /** The run's settings, with its code where and as it is now. */
  readonly settings: Settings;
  readonly module?: FeatureModule;
}

type Resuming = Trust & { readonly redis?: string };

/** A command that is named again needs no trust, and runs in the current folder, as it would in a new run. */
function resumedProgram(name: string, stored: EvolutionSettings, asked: TuneProgramOptions, trust: Resuming): Settings {
  const typed = [asked.command ?? asked.bot, asked.against?.slice(BOT_PREFIX.length).trim()];
  const isNamedAgain = commandsOf(stored.program).every((command, place) => command === typed[place]);
  if (!isNamedAgain) refuseUntrustedProgram(name, stored, trust);
  const folder = isNamedAgain ? process.cwd() : stored.program.folder;
  const program = ignoring({ ...stored.program, folder }, asked.ignoreFile);
  const [all, watched] = [programFiles({ ...program, ignored: [] }), programFiles(program)];
  const isIgnored = (file: string): boolean => all.names.includes(file) && !watched.names.includes(file);
  // Databases of format 4 have no digests, so the code as it is now stands in for them.
  const files = Object.fromEntries(Object.entries(stored.files ?? watched.code).filter(([file]) => !isIgnored(file)));
  // Each worker checks its own copy, so a run on a cluster needs none here.
  if (trust.redis === undefined || watched.names.length > 0) refuseChangedProgram(watched, files, folder);
  return { ...stored, program, files };
}

function resumedModule(run: Run, named: FeatureModule | undefined, trust: Trust): ResumedCode {
  const { settings } = run;
  const module = named ?? loadModuleOfRun(run, trust);
  if (!module)
    throw new InputError(
      `this run has features of its own, whose file is not where it was; name it with --feature-module (fingerprint ${settings.featureModule})`,
    );
  const fingerprint = settings.id === undefined ? module.codeFingerprint : module.fingerprint;
  if (fingerprint !== settings.featureModule)
    throw new InputError(
      `the feature module, or something that it imports or reads, has changed since this run began (${settings.featureModule}, now ${fingerprint}); restore it, or start a new run with tune --start`,
    );
  const { id = randomUUID() } = settings;
  return { settings: { ...settings, id, featureModule: module.fingerprint, featureModulePath: module.path }, module };
}

export function resumedCode(
  run: Run,
  asked: TuneProgramOptions,
  named: FeatureModule | undefined,
  trust: Resuming,
): ResumedCode {
  if (byEvolution(run)) return { settings: resumedProgram(run.name, run.settings, asked, trust) };
  return run.settings.featureModule ? resumedModule(run, named, trust) : { settings: run.settings };
}
