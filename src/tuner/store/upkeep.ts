// Removes rows and gives their space back, in transactions so small that a live run goes on, and a nearly full disk holds them.

import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../input/files.js';
import { CHEAP_SAMPLES } from '../problems/plans.js';
import type { Database } from './database.js';
import type { Waiter } from './lock.js';
import { whenUnlocked } from './lock.js';
import { formatBytes, freeBytesBeside } from './room.js';

const KEYS = {
  games: 'rulebook, seed, weights',
  climbs: 'rulebook, weights, seed, plan',
  history: 'run, evaluation',
  particles: 'run, id',
} as const;

/** A step takes this many rows, and halves them down to the fewest while the disk cannot hold its log. */
const STEP_ROWS = { most: 4096, fewest: 16 };
/** A page holds about this many rows. */
const ROWS_IN_A_PAGE = 16;
/** Other writers get the lock in this pause. */
const PAUSE_MS = 5;
const INCREMENTAL_VACUUM = 2;
/** A VACUUM writes what the file holds to a temporary file, and then to the log. */
const VACUUM_COPIES = 2;

/** Which results of a rulebook go. Single games of the finals are left by a round that was given up, or by an earlier release. */
export type Unwanted = 'all' | 'finals' | 'none';

const IS_OF_FINALS = `(${CHEAP_SAMPLES.stages.map(({ name: stage }) => `seed GLOB '*/${stage}/*'`).join(' OR ')})`;

/** What upkeep has done. `removed` counts cached results. */
export interface Tidied {
  readonly removed: number;
  readonly bytesBefore: number;
  readonly bytes: number;
  readonly whyNotSmaller?: string;
}

export class Upkeep {
  #rows: number = STEP_ROWS.most;

  constructor(
    private readonly database: Database,
    private readonly waiter: Waiter,
  ) {}

  /** A run is deleted once it has no checkpoint. */
  async removeDeletedRuns(): Promise<void> {
    const { database } = this;
    const deleted = database
      .prepare<[], number>('SELECT id FROM runs WHERE id NOT IN (SELECT run FROM checkpoints)')
      .pluck();
    for (const run of deleted.all()) {
      for (const table of ['history', 'particles'] as const) await this.#remove(table, run);
      await this.#step(() => database.prepare('DELETE FROM runs WHERE id = ?').run(run));
    }
  }

  /** Gives how many results went. */
  async removeResults(unwantedIn: (rulebook: string) => Unwanted): Promise<number> {
    let removed = 0;
    for (const { id, key } of this.database
      .prepare<[], { id: number; key: string }>('SELECT id, key FROM rulebooks')
      .all()) {
      const unwanted = unwantedIn(key);
      if (unwanted === 'none') continue;
      for (const table of ['games', 'climbs'] as const)
        removed += await this.#remove(table, id, unwanted === 'all' ? 'true' : IS_OF_FINALS);
    }
    return removed;
  }

  /** Removes those rows of a run or a rulebook that meet the condition, and gives their number. */
  async #remove(table: keyof typeof KEYS, owner: number, condition = 'true'): Promise<number> {
    const [ownerColumn, ...others] = KEYS[table].split(', ');
    const [key, values] = [others.join(), others.map(() => '?').join()];
    const rows = `FROM ${table} WHERE ${ownerColumn} = ${owner} AND ${condition} AND (${key}) >= (${values})`;
    // The range is found outside the lock, as the rows that stay may be many.
    const find = this.database.prepare<unknown[], unknown[]>(`SELECT ${key} ${rows} ORDER BY ${key} LIMIT ?`).raw();
    const remove = this.database.prepare(`DELETE ${rows} AND (${key}) <= (${values})`);
    let [removed, from]: [number, unknown[] | undefined] = [
      0,
      others.map(() => (table === 'games' || table === 'climbs' ? '' : -1)),
    ];
    while (from) {
      const start: unknown[] = from;
      from = await this.#step(() => {
        const found = find.all(...start, this.#rows);
        if (found.length > 0) removed += remove.run(...found[0], ...found[found.length - 1]).changes;
        return found.at(-1);
      });
    }
    return removed;
  }

  /** Gives the file's free pages back to the disk, or says why that is not possible now. */
  async shrink(hasLiveRun: boolean): Promise<string | undefined> {
    const { database } = this;
    const header = (name: string): number => database.pragma(name, { simple: true }) as number;
    if (header('auto_vacuum') === INCREMENTAL_VACUUM) {
      // A live run frees pages all the time, so only those that are free now are counted.
      for (let left = header('freelist_count'); left > 0; left -= this.#rows / ROWS_IN_A_PAGE)
        await this.#step(() => database.exec(`PRAGMA incremental_vacuum(${this.#rows / ROWS_IN_A_PAGE})`));
      return undefined;
    }
    const unused = header('freelist_count') * header('page_size');
    const needed = VACUUM_COPIES * (header('page_count') * header('page_size') - unused);
    if (!hasLiveRun && needed <= freeBytesBeside(database.name)) {
      await whenUnlocked(() => database.exec('PRAGMA auto_vacuum = INCREMENTAL; VACUUM'), this.waiter);
      return undefined;
    }
    const mend = hasLiveRun ? 'when no run is under way' : `with ${formatBytes(needed)} of free disk space`;
    return unused > 0
      ? `Runs will use the ${formatBytes(unused)} that are free inside the file. An earlier release made it, so it shrinks only if you run prune ${mend}.`
      : undefined;
  }

  /** Each step moves its log into the file, so that the next can use the same room. */
  async #step<T>(change: () => T): Promise<T> {
    try {
      const result = await whenUnlocked(change, this.waiter);
      this.database.pragma('wal_checkpoint(PASSIVE)');
      await sleep(PAUSE_MS);
      return result;
    } catch (error) {
      if (!/^SQLITE_(FULL|IOERR)/.test(errorCode(error)) || this.#rows <= STEP_ROWS.fewest) throw error;
      this.#rows /= 2;
      return this.#step(change);
    }
  }
}
