// Apart from the store, so that the public types do not need those of SQLite.
import { refuseUnknownOptions } from '../../game/errors.js';
import { summarize } from '../run/summary.js';
import type { RunSummary } from '../run/weights-summary.js';
import { readRuns } from './store.js';

/** Oldest first. */
export async function listRuns(options: { readonly db?: string } = {}): Promise<RunSummary[]> {
  refuseUnknownOptions(options, ['db'], 'listRuns');
  return readRuns(options.db).map(summarize) as RunSummary[];
}
