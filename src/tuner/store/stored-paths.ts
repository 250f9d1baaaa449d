// A run's paths are stored relative to its database, so that a project can be copied, renamed or moved.

import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { DEFAULT_DATABASE } from '../input/files.js';
import type { Settings } from '../run/settings.js';

function withPaths(settings: Settings, change: (path: string) => string): Settings {
  const { featureModulePath } = settings;
  if (!('program' in settings))
    return featureModulePath ? { ...settings, featureModulePath: change(featureModulePath) } : settings;
  const { program, paramsPath } = settings;
  return {
    ...settings,
    program: { ...program, folder: change(program.folder) },
    paramsPath: paramsPath && change(paramsPath),
  };
}

function isWithin(folder: string, path: string): boolean {
  return !relative(folder, path).startsWith('..');
}

/** A path that has nothing but the root in common with the database is no part of its project, and stays absolute. */
export function settingsToStore(settings: Settings, db: string): Settings {
  const folder = dirname(resolve(db));
  const topOf = (path: string): string => path.split(sep, 2).join(sep);
  return withPaths(settings, (path) => (topOf(path) === topOf(folder) ? relative(folder, path) || '.' : path));
}

/**
 * Format 4 has absolute paths. Such a run has moved with its project if the database is in the usual place, outside the
 * run's folder, and that folder is gone or has a database of its own.
 */
function movedWithProject(settings: Settings, db: string): Settings {
  if (!('program' in settings) || settings.files) return settings;
  const [project, { folder }] = [dirname(dirname(db)), settings.program];
  const isLeftBehind = !existsSync(folder) || existsSync(join(folder, DEFAULT_DATABASE));
  if (db !== join(project, DEFAULT_DATABASE) || isWithin(project, folder) || !isLeftBehind) return settings;
  return withPaths(settings, (path) => (isWithin(folder, path) ? join(project, relative(folder, path)) : path));
}

export function settingsFromStore(stored: Settings, db: string): Settings {
  return movedWithProject(
    withPaths(stored, (path) => resolve(dirname(db), path)),
    resolve(db),
  );
}
