import type { Snapshot } from '../../pso/state/snapshot.js';
import { quote } from '../input/names.js';
import type { Settings } from '../run/settings.js';
import type { HistoryRow, Holder, Progress, Run } from '../run/state.js';
import type { Cache, UnsavedResults } from './cache.js';
import type { Database } from './database.js';
import type { History } from './history.js';
import { settingsToStore } from './stored-paths.js';

/** What one transaction adds. */
export interface Entry {
  readonly progress: Progress;
  /** The snapshot has only the particles that changed. */
  readonly swarm: Snapshot;
  readonly results: UnsavedResults;
  readonly history: readonly HistoryRow[];
  /** The settings and the finals are written only when they have changed. */
  readonly revision?: { readonly settings: Settings; readonly finals: Run['finals'] };
}

/** How often the log is forced to disk, which bounds what a power cut can lose. */
const SYNC_MS = 30_000;

/** The one way to write a run. Every write first proves that this process still holds it. */
export class Journal {
  readonly #database: Database;
  readonly #commit: (entry: Entry) => boolean;
  #lastSync = performance.now();

  constructor(
    database: Database,
    { cache, history, path }: { cache: Cache; history: History; path: string },
    /** The run is as it was when it was claimed. */
    readonly run: Run,
    readonly holder: Holder,
  ) {
    this.#database = database;
    const signature = JSON.stringify(holder);
    const checkpoint = database
      .prepare<unknown[], number>(
        'UPDATE checkpoints SET progress = ?, swarm = ?, heartbeat = ? WHERE run = ? AND holder = ? RETURNING stop_requested',
      )
      .pluck();
    const revise = database.prepare('UPDATE runs SET settings = ?, finals = ? WHERE id = ?');
    const saveParticle = database.prepare(
      'INSERT INTO particles VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET state = excluded.state',
    );

    this.#commit = database.transaction((entry: Entry): boolean => {
      const { particles, ...swarm } = entry.swarm;
      const states = [entry.progress, swarm].map((state) => JSON.stringify(state));
      const stopRequested = checkpoint.get(...states, Date.now(), run.id, signature);
      if (stopRequested === undefined) {
        throw new Error(
          `run ${quote(run.name)} was taken over or deleted while this process was suspended, so it wrote nothing more`,
        );
      }
      if (entry.revision)
        revise.run(
          JSON.stringify(settingsToStore(entry.revision.settings, path)),
          JSON.stringify(entry.revision.finals ?? null),
          run.id,
        );
      for (const particle of particles) saveParticle.run(run.id, particle.id, JSON.stringify(particle));
      for (const row of entry.history) history.add(run.id, row);
      cache.add(entry.results);
      return stopRequested === 1;
    }).immediate;
  }

  /** All or nothing. */
  commit(entry: Entry): { stopRequested: boolean } {
    const stopRequested = this.#commit(entry);
    if (performance.now() - this.#lastSync > SYNC_MS) {
      this.#lastSync = performance.now();
      this.#database.pragma('wal_checkpoint(PASSIVE)');
    }
    return { stopRequested };
  }

  release(): void {
    try {
      this.#database
        .prepare('UPDATE checkpoints SET holder = NULL WHERE run = ? AND holder = ?')
        .run(this.run.id, JSON.stringify(this.holder));
    } catch {
      // On a full disk even this fails. The hold then lapses with the process, and the first error is the one to report.
    }
  }
}
