import { existsSync } from 'node:fs';
import { InputError } from '../../game/errors.js';
import type { Snapshot } from '../../pso/state/snapshot.js';
import { DEFAULT_DATABASE } from '../input/files.js';
import { didYouMean, printable, quote } from '../input/names.js';
import { readPath } from '../input/paths.js';
import { problemOf } from '../problems/registry.js';
import type { Settings } from '../run/settings.js';
import type { Progress, Run } from '../run/state.js';
import { Cache } from './cache.js';
import { type Database, explainDatabaseError, openDatabase } from './database.js';
import { History } from './history.js';
import { liveHolder, newHolder } from './holder.js';
import { Journal } from './journal.js';
import { describeOlderRun, versionOf } from './migrate.js';
import { MIGRATIONS } from './schema.js';

interface RunRow {
  id: number;
  name: string;
  created: number;
  settings: string;
  finals: string | null;
  progress: string;
  heartbeat: number;
  holder: string | null;
}

const SELECT_RUNS = `
  SELECT id, name, created, settings, finals, progress, heartbeat, holder FROM runs JOIN checkpoints ON run = id`;

const NO_PROGRESS: Progress = {
  phase: 'swarm',
  evaluations: 0,
  cacheHits: 0,
  gamesPlayed: 0,
  pieces: 0,
  seconds: 0,
  fraction: 0,
  swarmCost: 0,
  mostThreads: 1,
};

function toRun(row: RunRow): Run {
  return {
    id: row.id,
    name: row.name,
    created: row.created,
    settings: JSON.parse(row.settings),
    progress: JSON.parse(row.progress),
    finals: JSON.parse(row.finals ?? 'null') ?? undefined,
    holder: liveHolder(row),
  };
}

function refuseIfHeld({ name, holder }: Run): void {
  if (!holder) return;
  throw new InputError(
    `run ${quote(name)} is held by process ${holder.pid} on ${printable(holder.host)}; stop that process or wait for it`,
  );
}

/** The runs and the cache in one SQLite file, which any number of processes may share. */
export class Store {
  readonly history: History;
  readonly #database: Database;
  #cache: Cache | undefined;

  constructor(path: string, { create = false } = {}) {
    this.#database = openDatabase(readPath(path), create);
    this.history = new History(this.#database);
  }

  /** Only writers need it. Its tables alone differ in an older format, so all else can be read there. */
  get cache(): Cache {
    this.#cache ??= new Cache(this.#database);
    return this.#cache;
  }

  close(): void {
    this.#database.close();
  }

  /** Oldest first. */
  runs(): Run[] {
    return this.#database.prepare<[], RunRow>(`${SELECT_RUNS} ORDER BY id`).all().map(toRun);
  }

  /** Without a name, the latest. */
  run(name?: string): Run {
    const sql = `${SELECT_RUNS} WHERE @name IS NULL OR name = @name ORDER BY id DESC LIMIT 1`;
    const row = this.#database.prepare<object, RunRow>(sql).get({ name: name ?? null });
    if (row) return toRun(row);
    const names = this.runs().map((run) => run.name);
    if (name === undefined || names.length === 0) {
      throw new InputError(
        `there ${name ? `is no run ${quote(name)}, nor any other,` : 'are no runs'} in ${this.#database.name}; start one with tune`,
      );
    }
    throw new InputError(`there is no run ${quote(name)}${didYouMean(name, names)} The runs command lists them.`);
  }

  /** Undefined before the run's first commit. With `most`, only that many particles. */
  snapshot(run: number, most = -1): Snapshot | undefined {
    const swarm = this.#database
      .prepare<[number], string | null>('SELECT swarm FROM checkpoints WHERE run = ?')
      .pluck()
      .get(run);
    if (!swarm) return undefined;
    const sql = 'SELECT state FROM particles WHERE run = ? ORDER BY id LIMIT ?';
    const states = this.#database.prepare<[number, number], string>(sql).pluck().all(run, most);
    return { ...JSON.parse(swarm), particles: states.map((state) => JSON.parse(state)) };
  }

  /** Makes a run, held by this process. */
  create(settings: Settings, name?: string): Journal {
    return this.#write(() => {
      const taken = new Set(this.#database.prepare<[], string>('SELECT name FROM runs').pluck().all());
      if (name !== undefined && taken.has(name)) {
        throw new InputError(`there is already a run ${quote(name)}; resume it, or choose another name`);
      }
      let number =
        1 +
        (this.#database.prepare<[], number>("SELECT seq FROM sqlite_sequence WHERE name = 'runs'").pluck().get() ?? 0);
      while (taken.has(`run-${number}`)) number++;
      const chosen = name ?? `run-${number}`;
      const { lastInsertRowid } = this.#database
        .prepare('INSERT INTO runs (name, created, settings) VALUES (?, ?, ?)')
        .run(chosen, Date.now(), JSON.stringify(settings));
      this.#database
        .prepare('INSERT INTO checkpoints (run, progress, heartbeat) VALUES (?, ?, 0)')
        .run(lastInsertRowid, JSON.stringify(NO_PROGRESS));
      return this.claim(chosen);
    });
  }

  /** Takes a run for this process, unless a live one holds it. */
  claim(name: string): Journal {
    return this.#write(() => {
      const run = this.run(name);
      refuseIfHeld(run);
      const holder = newHolder();
      this.#database
        .prepare('UPDATE checkpoints SET holder = ?, heartbeat = ?, stop_requested = 0 WHERE run = ?')
        .run(JSON.stringify(holder), Date.now(), run.id);
      return new Journal(this.#database, this, run, holder);
    });
  }

  /** Its holder sees this at its next heartbeat. */
  requestStop(name: string): void {
    this.#database.prepare('UPDATE checkpoints SET stop_requested = 1 WHERE run = ?').run(this.run(name).id);
  }

  delete(name: string): void {
    this.#write(() => {
      const run = this.run(name);
      refuseIfHeld(run);
      this.#database.prepare('DELETE FROM runs WHERE id = ?').run(run.id);
    });
  }

  /** Drops the games that no run could ask for, or all of them, and shrinks the file if no run is under way. */
  prune(all: boolean): { removed: number; kept: number } {
    const inUse = ({ settings }: Run): string => problemOf(settings).fingerprint;
    const removed = this.#write(() => this.cache.keepOnly(all ? [] : this.runs().map(inUse)));
    if (this.runs().every(({ holder }) => !holder)) this.#database.exec('VACUUM');
    return { removed, kept: this.cache.size };
  }

  /** Takes the lock first, where SQLite waits for it; upgrading a read would fail at once. */
  #write<T>(change: () => T): T {
    if (versionOf(this.#database) < MIGRATIONS.length) {
      const cause = describeOlderRun(this.#database) ?? 'an older release was running there';
      throw new InputError(
        `${this.#database.name} must be converted to this release's format, but ${cause}; try again when it has stopped, or choose another file with --db`,
      );
    }
    return this.#database.transaction(change).immediate();
  }
}

/** Opens the store for the length of `use`, and explains whatever SQLite throws. */
export async function withStore<T>(
  path: string,
  use: (store: Store) => T | Promise<T>,
  options?: { create: boolean },
): Promise<T> {
  let store: Store | undefined;
  try {
    store = new Store(path, options);
    return await use(store);
  } catch (error) {
    throw explainDatabaseError(error, path);
  } finally {
    store?.close();
  }
}

/** Oldest first. A database that does not exist has none. */
export function readRuns(db: string = DEFAULT_DATABASE): Run[] {
  if (!existsSync(readPath(db))) return [];
  let store: Store | undefined;
  try {
    store = new Store(db);
    return store.runs();
  } catch (error) {
    throw explainDatabaseError(error, db);
  } finally {
    store?.close();
  }
}
