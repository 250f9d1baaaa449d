import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';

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

/** Node's `recursive` loops for ever where a folder that exists refuses a new one with ENOENT, as /proc does. */
export function makeFolder(path: string, mode?: number): void {
  if (fs.existsSync(path) || path === dirname(path)) return;
  makeFolder(dirname(path), mode);
  try {
    fs.mkdirSync(path, mode);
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

const CHUNK_BYTES = 2 ** 20;

/** The SHA-256 of a file of any size. */
export function fileDigest(path: string): string {
  const [hash, chunk, file] = [createHash('sha256'), Buffer.allocUnsafe(CHUNK_BYTES), fs.openSync(path, 'r')];
  try {
    for (let read = fs.readSync(file, chunk); read > 0; read = fs.readSync(file, chunk))
      hash.update(chunk.subarray(0, read));
  } finally {
    fs.closeSync(file);
  }
  return hash.digest('hex');
}

/** Follows links. A path that cannot be looked at, for whatever reason, names nothing. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isSameFile(first: fs.Stats | undefined, second: fs.Stats | undefined): boolean {
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

const SQLITE_MARK = 'SQLite format 3';

export function isDatabase(path: string): boolean {
  return statOf(path)?.isFile() === true && `${readStart(path, SQLITE_MARK.length)}` === SQLITE_MARK;
}

/** A database, its log and its shared memory, behind any link. */
export function filesOfDatabase(path: string): string[] {
  return ['', '-wal', '-shm'].map((ending) => fs.realpathSync(path) + ending);
}
