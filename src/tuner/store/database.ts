// Opens the SQLite file, and says in plain words what is wrong with one that cannot be used.

import { chmodSync, closeSync, existsSync, openSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { InputError } from '../../game/errors.js';
import { DISK_FULL, errorCode, filesOfDatabase, NOT_PERMITTED, readStart, statOf, writing } from '../input/files.js';
import { quote } from '../input/names.js';
import { BLOCKING_MS, WAIT_SECONDS } from './lock.js';
import { migrate } from './migrate.js';
import { isWritable, openCopy } from './read-only.js';
import { APPLICATION_ID, MIGRATIONS, type Migration } from './schema.js';

export type Database = Sqlite.Database;

/** After a burst of writes, the log shrinks back to this size. */
const LOG_BYTES = 2 ** 24;
const ROOM_FOR_UPKEEP = 'With 1 MB free, prune and delete can make more';
const NEW_FILE_BYTES = 4096;
const [USUAL_MODE, PRIVATE_MODE] = [0o644, 0o600];
/** The application id stands at this offset in the file's header. */
const OWNER_OFFSET = 68;

function damaged(path: string): InputError {
  return new InputError(`${path} is cut short or damaged; restore it from a copy, or choose another with --db`);
}

function foreign(path: string): InputError {
  return new InputError(`${path} is another program's SQLite database; choose another file with --db`);
}

/** SQLite keeps these beside the real file, not beside a link to it. */
function sizeOfCompanion(path: string, ending: '-wal' | '-journal'): number | undefined {
  return existsSync(path) ? statSync(realpathSync(path) + ending, { throwIfNoEntry: false })?.size : undefined;
}

/** Merely opening a file would roll its journal back. Ours has one only for a moment, while it is a single page. */
function refuseForeignJournal(path: string): void {
  if (!sizeOfCompanion(path, '-journal') || statSync(path).size <= NEW_FILE_BYTES) return;
  if (readStart(path, OWNER_OFFSET + 4).readInt32BE(OWNER_OFFSET) !== APPLICATION_ID) throw foreign(path);
}

/** Turns SQLite's errors into messages with a cause and a mend. Others pass through. */
export function explainDatabaseError(error: unknown, path: string): unknown {
  const failure = (cause: string): Error => new Error(`cannot use ${path}: ${cause}`, { cause: error });
  if (errorCode(error) === 'ERR_DLOPEN_FAILED' || /locate the bindings file/.test(`${error}`))
    return new Error(
      `SQLite is not built for this Node, ${process.version}; run npm rebuild better-sqlite3 where you installed tetris-tuner`,
      { cause: error },
    );
  switch (/^SQLITE_([A-Z]+)/.exec(errorCode(error))?.[1]) {
    case 'NOTADB':
      return new InputError(`${path} is not a database, or its start is damaged; choose another with --db`);
    case 'CORRUPT':
      return damaged(path);
    case 'FULL':
      return failure(`${DISK_FULL}, then resume. ${ROOM_FOR_UPKEEP}`);
    case 'IOERR':
      return failure(`the disk is full or failing; free some space, then resume. ${ROOM_FOR_UPKEEP}`);
    case 'READONLY':
    case 'CANTOPEN':
    case 'PERM':
      return failure(NOT_PERMITTED);
    case 'BUSY':
      return failure('another process has been in the middle of a write for a minute; continue or end it, then resume');
    default:
      return error;
  }
}

/** Reads only. Returns the format version, which is 0 for an empty file. */
function identify(database: Database, path: string, latest: number): number {
  const header = (name: string): number => database.pragma(name, { simple: true }) as number;
  const [tables, owner, version, pageSize] = database.transaction(() => [
    database.prepare('SELECT count(*) FROM sqlite_schema').pluck().get() as number,
    header('application_id'),
    header('user_version'),
    header('page_size'),
  ])();
  if (owner !== APPLICATION_ID && (tables > 0 || owner !== 0 || version !== 0)) {
    throw foreign(path);
  }
  if (version > latest) {
    throw new InputError(
      `${path} has format version ${version}, and this release reads up to ${latest}; upgrade tetris-tuner`,
    );
  }
  // SQLite notices missing pages, but reads half of one as zeros. With a log, the file may be in mid-checkpoint.
  const logged = Boolean(sizeOfCompanion(path, '-wal'));
  if (!logged && statSync(path).size % pageSize !== 0) throw damaged(path);
  return version;
}

/** Reading changes no file, and takes any older format as it is. Writing converts the file, and creating also makes it. */
export type Access = 'read' | 'write' | 'create';

/** A database may hold commands and configs. Any mode but the usual one was chosen by the user, and stays. */
function makePrivate(path: string): void {
  for (const file of filesOfDatabase(path)) {
    const stats = statOf(file);
    if (stats && (stats.mode & 0o777) === USUAL_MODE && stats.uid === process.geteuid?.())
      chmodSync(file, PRIVATE_MODE);
  }
}

function createPrivately(path: string): void {
  writing(path, () => closeSync(openSync(path, 'a', PRIVATE_MODE)));
}

function emptyDatabase(migrations: readonly Migration[]): Database {
  const database = new Sqlite(':memory:');
  migrate(database, migrations);
  return database;
}

function openToRead(path: string, access: Access): Database {
  const [real, hasLog] = [realpathSync(path), sizeOfCompanion(path, '-wal') !== undefined];
  if (!isWritable(real) || !isWritable(dirname(real))) {
    if (access !== 'read') throw new Error(`cannot use ${path}: ${NOT_PERMITTED}`);
    if (!hasLog || !existsSync(`${real}-shm`)) return openCopy(real);
  }
  // Closing a writable connection would fold a log into the file, and closing a read-only one would leave a new log behind.
  return new Sqlite(path, { readonly: hasLog, timeout: access === 'read' ? 1000 * WAIT_SECONDS.longest : BLOCKING_MS });
}

export function openDatabase(path: string, access: Access, migrations: readonly Migration[] = MIGRATIONS): Database {
  // better-sqlite3 would trim it, and open another file.
  if (path !== path.trim())
    throw new InputError(`the name of the database ${quote(path)} has a space at one end; rename the file`);
  if (path === '' || path === ':memory:') throw new InputError('the database must be a file; name one with --db');
  if (!existsSync(path)) {
    if (access !== 'create')
      throw new InputError(`there are no runs yet, as ${path} does not exist; start one with tune, or check --db`);
    createPrivately(path);
  } else if (!statSync(path).isFile()) throw new InputError(`${path} is not a file; name one with --db`);

  let database: Database | undefined;
  try {
    refuseForeignJournal(path);
    database = openToRead(path, access);
    const version = identify(database, path, migrations.length);
    if (access === 'read' && version > 0) return database;
    database.close();
    if (access === 'read') return emptyDatabase(migrations);

    makePrivate(path);
    database = new Sqlite(path, { timeout: BLOCKING_MS });
    // This lets the file give space back in small steps. It can be set only before the first table, or by a VACUUM.
    if (version === 0) database.pragma('auto_vacuum = INCREMENTAL');
    database.pragma('journal_mode = WAL');
    database.pragma(`journal_size_limit = ${LOG_BYTES}`);
    database.pragma('secure_delete = ON');
    // With a write-ahead log, a power cut can lose the latest commits but cannot corrupt the file.
    database.pragma('synchronous = NORMAL');
    database.pragma('foreign_keys = ON');
    if (version < migrations.length) migrate(database, migrations);
    return database;
  } catch (error) {
    database?.close();
    throw explainDatabaseError(error, path);
  }
}

/** A database that is only read keeps its older format, which may lack a table. */
export function hasTable(database: Database, name: string): boolean {
  return database.prepare('SELECT 1 FROM sqlite_schema WHERE name = ?').get(name) !== undefined;
}
