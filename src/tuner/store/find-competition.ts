import type { Competition } from '../competition/record.js';
import { readIfExists } from './store.js';

/** With `mayBeUnusable`, a database that cannot be read counts as one that has no such competition. */
export function findCompetition(db: string, name: string | undefined, mayBeUnusable = false): Competition | undefined {
  try {
    return name === undefined ? undefined : readIfExists(db, (store) => store.competitions.find(name));
  } catch (error) {
    if (mayBeUnusable) return undefined;
    throw error;
  }
}

/** The matches and tournaments are oldest first. */
export function listCompetitions(db: string): Competition[] {
  return readIfExists(db, (store) => store.competitions.all()) ?? [];
}
