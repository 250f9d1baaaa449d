// Apart from the store, so that the public types do not need those of SQLite.
import { type RunSummary, summarize } from '../run/summary.js';
import { readRuns } from './store.js';

/** Oldest first. */
export async function listRuns({ db }: { readonly db?: string } = {}): Promise<RunSummary[]> {
  return readRuns(db).map(summarize);
}
