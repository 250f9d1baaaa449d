// The one way to write a file for the user. It replaces only our own unedited output, and then whole or not at all.

import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../../game/errors.js';
import { fileDigest, isDatabase, isSameFile, statOf, writing } from './files.js';
import { addRecord, hasRecord } from './user-records.js';

export type Pieces = Iterable<string | Uint8Array>;

export interface Destination {
  readonly path: string;
  /** A file that we wrote is replaced unasked only by another of its kind. */
  readonly kind: 'weights' | 'history' | 'trace' | 'game' | 'report';
  /** Allows any file but a database to be replaced. */
  readonly force?: boolean;
  /** The user's file of which this is a copy with other numbers. The copy gets its mode, and may take its place. */
  readonly original?: string;
}

/** The destination holds something that would be lost. The page asks a question where it meets this error. */
export class WouldReplaceError extends InputError {}

const PRIVATE = 0o600;
const GROUP_BITS = 0o070;

/** Call this before opening a database: closing any handle to that file would drop this process's locks on it. */
export function refuseToReplaceDatabase(path: string): void {
  const main = path.replace(/-(wal|shm)$/, '');
  if (fs.existsSync(main) && writing(path, () => isDatabase(main)))
    throw new InputError(`${path} names the database ${main}; choose another file`);
}

function factsOf({ kind, path }: Destination, digest: string): unknown {
  return [kind, basename(path), digest];
}

function isOriginal({ path, original }: Destination): boolean {
  return original !== undefined && isSameFile(statOf(path), statOf(original));
}

/** `newDigest` is that of the new content, where it is known: the same content again loses nothing. */
function refuseToLoseContent(destination: Destination, newDigest?: string): void {
  const { path, force } = destination;
  if (force || !statOf(path)?.size || isOriginal(destination)) return;
  const digest = writing(path, () => fileDigest(path));
  if (digest === newDigest || hasRecord('written', factsOf(destination, digest))) return;
  throw new WouldReplaceError(
    `${path} was written or edited by someone else, or holds another kind of output; choose another name, or add --force to replace it`,
  );
}

/** A group that cannot be kept loses its permissions, or they would go to another group. */
function copyPermissions(file: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchownSync(file, process.geteuid?.() === 0 ? uid : -1, gid);
  } catch {
    mode &= ~GROUP_BITS;
  }
  fs.fchmodSync(file, mode & 0o777);
}

/**
 * A draft beside the destination, which takes its place on `finish`. The library write-file-atomic is not used,
 * because it takes a short write on a nearly full disk for a whole one.
 */
export class UserFile {
  readonly #destination: Destination;
  readonly #hash = createHash('sha256');
  readonly #file: number;
  /** A device or a pipe, such as /dev/stdout, is written directly and has no draft. */
  readonly #paths: { readonly draft: string; readonly target: string } | undefined;
  readonly #removeDraft = (): void => this.#paths && fs.rmSync(this.#paths.draft, { force: true });

  private constructor(destination: Destination) {
    const { path, original } = destination;
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    this.#destination = destination;
    if (existing && !existing.isFile()) {
      this.#file = fs.openSync(path, 'w');
      return;
    }
    const target = existing ? fs.realpathSync(path) : path;
    const model = original === undefined ? existing : statOf(original);
    this.#paths = { draft: `${target}.${randomUUID().slice(0, 8)}.tmp`, target };
    this.#file = fs.openSync(this.#paths.draft, 'wx', model || original !== undefined ? PRIVATE : undefined);
    process.once('exit', this.#removeDraft);
    if (model) copyPermissions(this.#file, model);
  }

  /** Refuses a destination that may not be replaced, or cannot be written, before any work is done for it. */
  static check(destination: Destination): void {
    UserFile.#openChecked(destination).#close();
  }

  static #openChecked(destination: Destination): UserFile {
    refuseToReplaceDatabase(destination.path);
    refuseToLoseContent(destination);
    return writing(destination.path, () => new UserFile(destination));
  }

  /** Writes content that comes bit by bit. A destination that may not be replaced is refused before any work is done. */
  static async fill<T>(destination: Destination, produce: (write: (piece: string) => void) => Promise<T>): Promise<T> {
    const file = UserFile.#openChecked(destination);
    try {
      const result = await produce((piece) => file.#write(piece));
      file.#finish();
      return result;
    } finally {
      file.#close();
    }
  }

  static write(destination: Destination, pieces: Pieces): void {
    refuseToReplaceDatabase(destination.path);
    const file = writing(destination.path, () => new UserFile(destination));
    try {
      for (const piece of pieces) file.#write(piece);
      file.#finish();
    } finally {
      file.#close();
    }
  }

  #write(piece: string | Uint8Array): void {
    this.#hash.update(piece);
    writing(this.#destination.path, () => fs.writeFileSync(this.#file, piece));
  }

  #finish(): void {
    if (!this.#paths) return;
    const [destination, { draft, target }, digest] = [this.#destination, this.#paths, this.#hash.digest('hex')];
    refuseToLoseContent(destination, digest);
    // The user's own file stays theirs, even with our numbers in it. A saved game is the only copy of that game.
    if (!isOriginal(destination) && destination.kind !== 'game') addRecord('written', factsOf(destination, digest));
    writing(destination.path, () => {
      fs.fsyncSync(this.#file);
      fs.renameSync(draft, target);
    });
  }

  #close(): void {
    fs.closeSync(this.#file);
    process.off('exit', this.#removeDraft);
    this.#removeDraft();
  }
}
