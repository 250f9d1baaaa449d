// Brings a database up to this release's format, unless that would harm it or whoever is using it.

import { statSync } from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { InputError } from '../../game/errors.js';
import { printable, quote } from '../input/names.js';
import { liveHolder } from './holder.js';
import { formatBytes, freeBytesBeside } from './room.js';
import { APPLICATION_ID, type Migration } from './schema.js';

function versionOf(database: Sqlite.Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** In a database of an older format, any live run is an older release's. */
function describeOlderRun(database: Sqlite.Database): string | undefined {
  const sql = 'SELECT name, holder, heartbeat FROM runs JOIN checkpoints ON run = id';
  for (const row of database.prepare<[], { name: string; holder: string | null; heartbeat: number }>(sql).all()) {
    const holder = liveHolder(row);
    if (holder)
      return `an older release is running ${quote(row.name)} there, as process ${holder.pid} on ${printable(holder.host)}`;
  }
  return undefined;
}

function refuseIfNoRoom(path: string, pending: readonly Migration[]): void {
  const needed = statSync(path).size * Math.max(0, ...pending.map(({ room = 0 }) => room));
  if (needed <= freeBytesBeside(path)) return;
  const [wanted, free] = [needed, freeBytesBeside(path)].map(formatBytes);
  throw new InputError(
    `${path} must be converted to this release's format, which needs ${wanted} of free disk space for a moment, and there is ${free}; free some, or move the file. It has not been changed`,
  );
}

/** Earlier releases left a deleted or rewritten command in the file's free space. */
function eraseLeftovers(database: Sqlite.Database): void {
  if (!database.prepare("SELECT 1 FROM rulebooks WHERE key LIKE 'program %'").get()) return;
  try {
    database.exec('VACUUM');
  } catch {
    // Without room for a copy of the file they stay, until `prune` has room.
  }
}

/** Converts the database in one transaction. */
export function migrate(database: Sqlite.Database, migrations: readonly Migration[]): void {
  database
    .transaction(() => {
      // Read under the lock: another process may have got there first.
      const version = versionOf(database);
      const pending = migrations.slice(version);
      if (pending.length === 0) return;
      const olderRun = version > 0 && describeOlderRun(database);
      if (olderRun)
        throw new InputError(
          `${database.name} must be converted to this release's format, but ${olderRun}; try again when it has stopped, or choose another file with --db`,
        );
      if (version > 0) refuseIfNoRoom(database.name, pending);
      for (const { sql } of pending) database.exec(sql);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${migrations.length}`);
    })
    .immediate();
  eraseLeftovers(database);
}
