// The feature module whose path a run has stored.
import { realpathSync } from 'node:fs';
import { inFile } from '../../input/document.js';
import { statOf } from '../../input/files.js';
import { quote } from '../../input/names.js';
import type { Trust } from '../../input/trust.js';
import { refuseUntrusted, rememberTrust } from '../../input/trust.js';
import { digestOf } from '../../input/user-records.js';
import { compileModule } from './compile.js';
import type { FeatureModule } from './load.js';
import { loadFeatureModule } from './load.js';

/** The path lets the user edit their module, and the hash of its source lets them move it. Nothing is run for either. */
function identitiesOf(typed: string): string[] {
  const path = realpathSync(typed);
  return [path, inFile(path, () => digestOf(JSON.stringify([...compileModule(path).sources.values()])))];
}

export function rememberModule(path: string): void {
  rememberTrust(identitiesOf(path));
}

/** Loads the module as it is now, if it may run. Gives nothing if its file is gone. */
export function loadStoredModule(run: string, path: string | undefined, trust: Trust): FeatureModule | undefined {
  if (path === undefined || !statOf(path)?.isFile()) return undefined;
  const description = `run ${quote(run)} executes the feature module ${path}`;
  refuseUntrusted({ description, identities: identitiesOf(path), flag: '--feature-module' }, trust);
  return loadFeatureModule(path);
}
