// A run's paths are stored relative to its database, so that a project can be copied, renamed or moved.

import { dirname, relative, resolve, sep } from 'node:path';
import { PROBLEMS } from '../problems/registry.js';
import type { Settings } from '../run/settings.js';

export function withPaths(settings: Settings, change: (path: string) => string): Settings {
  const { featureModulePath } = settings;
  const changed = featureModulePath ? { ...settings, featureModulePath: change(featureModulePath) } : settings;
  // A run of a problem that this release lacks can still be listed and deleted.
  return (PROBLEMS[settings.objective]?.withPaths?.(changed, change) as Settings | undefined) ?? changed;
}

/** A path that has nothing but the root in common with the database is no part of its project, and stays absolute. */
export function pathToStore(path: string, db: string): string {
  const folder = dirname(resolve(db));
  const topOf = (one: string): string => one.split(sep, 2).join(sep);
  return topOf(path) === topOf(folder) ? relative(folder, path) || '.' : path;
}

export function settingsToStore(settings: Settings, db: string): Settings {
  const packed = (PROBLEMS[settings.objective]?.packed?.(settings) ?? settings) as Settings;
  return withPaths(packed, (path) => pathToStore(path, db));
}

export function settingsFromStore(stored: Settings, db: string): Settings {
  const settings = (PROBLEMS[stored.objective]?.unpacked?.(stored) ?? stored) as Settings;
  return withPaths(settings, (path) => resolve(dirname(db), path));
}
