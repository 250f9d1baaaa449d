// What this user has done on this machine: the files that we wrote for them, and the code that they have run.
// Nobody else can write to these records, and they do not travel with a project or a database.
import { createHash } from 'node:crypto';
import { existsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import envPaths from 'env-paths';
import { makeFolder } from './files.js';

export type RecordKind = 'written' | 'trusted';

/** The records of this process, which hold even where the user's folder cannot be written. */
const ofThisProcess = new Set<string>();

export function digestOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A record is an empty file, named by the hash of its facts, so that processes can add records at the same time. */
function recordPath(kind: RecordKind, facts: unknown): string {
  return join(envPaths('tetris-tuner', { suffix: '' }).data, kind, digestOf(JSON.stringify(facts)));
}

export function addRecord(kind: RecordKind, facts: unknown): void {
  const path = recordPath(kind, facts);
  ofThisProcess.add(path);
  try {
    makeFolder(dirname(path), 0o700);
    writeFileSync(path, '');
  } catch {
    // Without the record, a later command asks before it replaces the file or runs the code.
  }
}

export function hasRecord(kind: RecordKind, facts: unknown): boolean {
  const path = recordPath(kind, facts);
  return ofThisProcess.has(path) || existsSync(path);
}
