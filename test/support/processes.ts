import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './projects.js';

/** A folder with these files, and with a TMPDIR of its own. */
export function sandbox(files = {}) {
  const cwd = folderWith(files);
  const temporary = join(cwd, 'tmp');
  mkdirSync(temporary);
  return { cwd, options: { env: { TMPDIR: temporary } }, leftOver: () => readdirSync(temporary) };
}

/** A zombie has ended, though nobody may have collected it. */
export function isRunning(pid) {
  return existsSync(`/proc/${pid}`) && !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
}
