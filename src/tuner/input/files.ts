import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../../game/errors.js';

export const DEFAULT_DATABASE = 'data/tuner.db';
export const DEFAULT_WEIGHTS_FILE = 'data/weights.json';

export const DISK_FULL = 'the disk is full; free some space';
export const NOT_PERMITTED =
  'it or its folder is read-only or not yours; change the permissions or choose another path';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file; check the path',
  EISDIR: 'it is a folder; name a file',
  ENOTDIR: 'part of the path is a file, not a folder; check the path',
  EEXIST: 'part of the path is a file, not a folder; check the path',
  ENAMETOOLONG: 'the name is too long; check the path',
  EACCES: NOT_PERMITTED,
  EPERM: NOT_PERMITTED,
  EROFS: NOT_PERMITTED,
  ENOSPC: DISK_FULL,
  EDQUOT: DISK_FULL,
  EFBIG: DISK_FULL,
};

export function errorCode(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

/** The cause and the mend. */
export function describeFileError(error: unknown): string {
  return CAUSES[errorCode(error)] ?? (error as Error).message;
}

/** The first bytes of a file, or all of a shorter one. */
export function readStart(path: string, most: number): Buffer {
  const bytes = Buffer.alloc(most);
  const file = fs.openSync(path, 'r');
  let length = 0;
  try {
    for (let read = 1; read > 0 && length < most; length += read)
      read = fs.readSync(file, bytes, length, most - length, null);
  } finally {
    fs.closeSync(file);
  }
  return bytes.subarray(0, length);
}

const SQLITE_MARK = 'SQLite format 3';

/** Call it before opening a database: closing any handle to that file would drop this process's locks on it. */
export function refuseToOverwriteDatabase(path: string, flag: string): void {
  const main = path.replace(/-(wal|shm)$/, '');
  if (fs.existsSync(main) && fs.statSync(main).isFile() && `${readStart(main, SQLITE_MARK.length)}` === SQLITE_MARK)
    throw new InputError(`${flag} names the database ${main}; choose another file`);
}

/** Node's `recursive` loops for ever where a folder that exists refuses a new one with ENOENT, as /proc does. */
function makeFolder(path: string): void {
  if (fs.existsSync(path) || path === dirname(path)) return;
  makeFolder(dirname(path));
  try {
    fs.mkdirSync(path);
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  }
}

/** Makes the file's folder, runs `write`, and names the cause if either fails. */
export function writing<T>(path: string, write: () => T): T {
  try {
    makeFolder(dirname(path));
    return write();
  } catch (error) {
    throw new Error(`cannot write ${path}: ${describeFileError(error)}`, { cause: error });
  }
}

export type Pieces = readonly (string | Uint8Array)[] | Generator<string>;

function writePieces(path: string, pieces: Pieces, { sync, mode }: { sync: boolean; mode?: number }): void {
  const file = fs.openSync(path, 'w', mode);
  try {
    for (const piece of pieces) fs.writeFileSync(file, piece);
    if (sync) fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/**
 * The file holds either all of the old text or all of the new, whatever happens. Not write-file-atomic,
 * which takes a short write on a nearly full disk for a whole one.
 */
export function writeAtomically(path: string, pieces: Pieces): void {
  writing(path, () => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // Renaming over a device such as /dev/stdout would replace it.
    if (existing && !existing.isFile()) return writePieces(path, pieces, { sync: false });
    const target = existing ? fs.realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      writePieces(draft, pieces, { sync: true, mode: existing?.mode });
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
