// The size of a database, and the room that is left beside it.

import { statfsSync } from 'node:fs';
import { filesOfDatabase, statOf } from '../input/files.js';
import { printable } from '../input/names.js';

const UNITS = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte'];

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.max(Math.floor(Math.log10(bytes) / 3), 1), UNITS.length);
  return (bytes / 1000 ** power).toLocaleString('en-US', {
    style: 'unit',
    unit: UNITS[power - 1],
    maximumSignificantDigits: 3,
  });
}

/** The size includes the write-ahead log. */
export function databaseBytes(path: string): number {
  return filesOfDatabase(path)
    .slice(0, 2)
    .reduce((bytes, file) => bytes + (statOf(file)?.size ?? 0), 0);
}

export function freeBytesBeside(path: string): number {
  const { bavail, bsize } = statfsSync(path);
  return bavail * bsize;
}

export function describeLackOfRoom(path: string, needed: number): string | undefined {
  const free = needed > 0 ? freeBytesBeside(path) : 0;
  if (needed <= free) return undefined;
  return printable(
    `This plan may add ${formatBytes(needed)} to ${path}, and its disk has ${formatBytes(free)} free. If that fills, the run stops and can be resumed; to avoid it, free some space, or choose another disk with --db.`,
  );
}
