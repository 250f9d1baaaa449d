// Reading a database beside which nothing may be written.

import { accessSync, chmodSync, constants, copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { writing } from '../input/files.js';

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** SQLite reads a database with a write-ahead log only through two files beside it, so where it could not make and remove those, this reads a copy. */
export function openCopy(path: string): Sqlite.Database {
  const folder = mkdtempSync(join(tmpdir(), 'tetris-tuner-'));
  const removeCopy = (): void => rmSync(folder, { recursive: true, force: true });
  try {
    const copy = join(folder, 'copy.db');
    for (const ending of ['', '-wal'].filter((one) => existsSync(path + one))) {
      writing(copy, () => copyFileSync(path + ending, copy + ending, constants.COPYFILE_FICLONE));
      chmodSync(copy + ending, constants.S_IRUSR | constants.S_IWUSR);
    }
    const database = new Sqlite(copy);
    const close = database.close.bind(database);
    database.close = (): Sqlite.Database => {
      close();
      removeCopy();
      return database;
    };
    return database;
  } catch (error) {
    removeCopy();
    throw error;
  }
}
