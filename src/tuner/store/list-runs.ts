// Apart from the store, so that the public types do not need those of SQLite.

import { refuseUnknownOptions } from '../../game/errors.js';
import type { RunSummary } from '../run/published.js';
import { published } from '../run/published.js';
import { readRuns } from './store.js';

/** Lists the runs of a database, oldest first. */
export async function listRuns(options: { readonly db?: string } = {}): Promise<RunSummary[]> {
  refuseUnknownOptions(options, ['db'], 'listRuns');
  return readRuns(options.db).map(published) as RunSummary[];
}
