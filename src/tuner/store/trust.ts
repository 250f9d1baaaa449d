// Whose code may run: that which the user names, or has started on this machine before. A database may be anyone's.

import { realpathSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { InputError } from '../../game/errors.js';
import { commandsOf } from '../evaluators/processes/program.js';
import { statOf } from '../input/files.js';
import { printable, quote } from '../input/names.js';
import { addRecord, hasRecord } from '../input/user-records.js';
import type { ProgramSettings } from '../problems/program/settings.js';
import type { EvolutionSettings, Settings } from '../run/settings.js';
import type { Run } from '../run/state.js';
import type { FeatureModule } from '../weights/modules/load.js';
import { loadFeatureModule, sourceDigest } from '../weights/modules/load.js';

export interface Trust {
  /** The database that holds the code. */
  readonly db: string;
  /** Allows stored code that this user did not start here. */
  readonly trust?: boolean;
}

/** Stored code needs the user's word before it runs. */
export class UntrustedCodeError extends InputError {
  /** `code` says what would run, with nothing hidden. `allow` records the user's consent. */
  constructor(
    readonly code: string,
    readonly allow: () => void,
    flag: string,
  ) {
    super(
      `${code}, and you did not start it on this machine. If you trust it, add --trust; or name your own with ${flag}`,
    );
  }
}

/** All that decides what a program's run executes. It stays the same when the whole project moves. */
function programFacts({ id, program, files }: ProgramSettings, db: string): unknown {
  return [id, commandsOf(program), program.file.text, files, relative(dirname(db), program.folder)];
}

/** Records that this user has started the code of a run. */
export function rememberCode(settings: Settings, db: string): void {
  const { featureModulePath: path } = settings;
  if ('program' in settings) addRecord('trusted', programFacts(settings, db));
  // The path lets the user edit their module, and the digest lets them move it.
  if (path !== undefined) for (const fact of [realpathSync(path), sourceDigest(path)]) addRecord('trusted', fact);
}

export function refuseUntrustedProgram(name: string, settings: EvolutionSettings, { db, trust }: Trust): void {
  if (trust || hasRecord('trusted', programFacts(settings, db))) return;
  const { program } = settings;
  const commands = commandsOf(program).map((command) => `\`${command}\``);
  throw new UntrustedCodeError(
    printable(`run ${quote(name)} executes ${commands.join(' and ')} in ${program.folder}`),
    () => rememberCode(settings, db),
    program.contest ? '--bot' : '--command',
  );
}

/** The feature module with which a run was tuned, as it is now. Undefined if its file is gone. */
export function loadModuleOfRun({ name, settings }: Run, { db, trust }: Trust): FeatureModule | undefined {
  const { featureModulePath: path } = settings;
  if (path === undefined || !statOf(path)?.isFile()) return undefined;
  if (trust || hasRecord('trusted', realpathSync(path)) || hasRecord('trusted', sourceDigest(path)))
    return loadFeatureModule(path);
  throw new UntrustedCodeError(
    printable(`run ${quote(name)} executes the feature module ${path}`),
    () => rememberCode(settings, db),
    '--feature-module',
  );
}
