import type { Snapshot } from '../../pso/state/snapshot.js';
import { quote } from '../input/names.js';
import type { Settings } from '../run/settings.js';
import type { HistoryRow, Holder, Progress, Run, TrailRow } from '../run/state.js';
import type { Cache, UnsavedResults } from './cache.js';
import type { Database } from './database.js';
import type { History } from './history.js';
import { settingsToStore } from './stored-settings.js';
import type { Trail } from './trail.js';

/** What one transaction adds. */
export interface Entry {
  readonly progress: Progress;
  /** The snapshot has only the particles that changed. */
  readonly swarm: Snapshot;
  readonly results: UnsavedResults;
  readonly history: readonly HistoryRow[];
  readonly trail: readonly TrailRow[];
  /** The settings and the finals are written only when they have changed. */
  readonly settings?: Settings;
  readonly finals?: Run['finals'];
}

/** How often the log is forced to disk, which bounds what a power cut can lose. */
const SYNC_MS = 30_000;

const PADDING = 256;

/**
 * SQLite writes only the pages of a row that have changed, provided that the row keeps its length. So the long values,
 * which seldom change, go first, and spaces round the length up.
 */
function steadyJson(state: object, jsonOf: (value: unknown) => string = JSON.stringify): string {
  const members = Object.entries(state).flatMap(([key, value]) =>
    value === undefined ? [] : `"${key}":${jsonOf(value)}`,
  );
  const pagesOf = ({ length }: string): number => Math.floor(length / PADDING);
  const text = `{${members.sort((a, b) => pagesOf(b) - pagesOf(a)).join()}}`;
  return text.padEnd(PADDING * Math.ceil(text.length / PADDING));
}

const knownJson = new WeakMap<object, string>();

/** The parts of a run's progress are replaced and never changed, and one with thousands of numbers lasts for many commits. */
function jsonOfPart(part: unknown): string {
  if (typeof part !== 'object' || part === null) return JSON.stringify(part);
  if (!knownJson.has(part)) knownJson.set(part, JSON.stringify(part));
  return knownJson.get(part) as string;
}

/** The one way to write a run. Every write first proves that this process still holds it. */
export class Journal {
  readonly #database: Database;
  readonly #commit: (takeEntry: () => Entry) => boolean;
  #lastSync = performance.now();

  constructor(
    database: Database,
    { cache, history, trail, path }: { cache: Cache; history: History; trail: Trail; path: string },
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
    const [saveSettings, saveFinals] = ['settings', 'finals'].map((column) =>
      database.prepare(`UPDATE runs SET ${column} = ? WHERE id = ?`),
    );
    const saveParticle = database.prepare(
      'INSERT INTO particles VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET state = excluded.state',
    );

    this.#commit = database.transaction((takeEntry: () => Entry): boolean => {
      const entry = takeEntry();
      const { particles, ...swarm } = entry.swarm;
      const states = [steadyJson(entry.progress, jsonOfPart), steadyJson(swarm)];
      const stopRequested = checkpoint.get(...states, Date.now(), run.id, signature);
      if (stopRequested === undefined) {
        throw new Error(
          `run ${quote(run.name)} was taken over or deleted while this process was suspended, so it wrote nothing more`,
        );
      }
      if (entry.settings) saveSettings.run(JSON.stringify(settingsToStore(entry.settings, path)), run.id);
      if (entry.finals) saveFinals.run(JSON.stringify(entry.finals), run.id);
      for (const particle of particles) saveParticle.run(run.id, particle.id, JSON.stringify(particle));
      for (const row of entry.history) history.add(run.id, row);
      for (const row of entry.trail) trail.add(run.id, row);
      cache.add(entry.results);
      return stopRequested === 1;
    }).immediate;
  }

  /** Writes all of the entry or nothing. The entry is taken only once the lock is held. */
  commit(takeEntry: () => Entry): { stopRequested: boolean } {
    const stopRequested = this.#commit(takeEntry);
    if (performance.now() - this.#lastSync > SYNC_MS) {
      this.#lastSync = performance.now();
      this.#database.pragma('wal_checkpoint(PASSIVE)');
    }
    return { stopRequested };
  }

  release(): void {
    this.#database
      .prepare('UPDATE checkpoints SET holder = NULL WHERE run = ? AND holder = ?')
      .run(this.run.id, JSON.stringify(this.holder));
  }
}
