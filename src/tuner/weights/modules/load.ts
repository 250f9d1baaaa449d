// Loads a user's own features. This is the only place that runs their code, and only a path that they gave leads here,
// now or to an earlier run: weights files and jobs name a module by its fingerprint.

import { createHash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { FEATURE_SETS, isBuiltIn, type OwnFeatures } from '../../../ai/features/features.js';
import { InputError } from '../../../game/errors.js';
import { findName, quote, refuseRepeats } from '../../input/names.js';
import { readPath } from '../../input/paths.js';
import { sampleValues } from '../scales.js';
import { compileModule } from './compile.js';
import { type CompiledModule, describeLoadError, runModule } from './run.js';
import { createGauge, withGauge } from './stalls.js';

export interface FeatureModule {
  readonly fingerprint: string;
  /** As it was given, but absolute. */
  readonly path: string;
  readonly compiled: CompiledModule;
  readonly features: OwnFeatures;
}

const loaded = new Map<string, FeatureModule>();

/** What this thread is calling, with the features of the latest module. */
export const thisThread = { gauge: createGauge(), names: [] as string[] };

/** Has Node load everything afresh during `use`, and gives the files that it loaded. */
function recordingFiles<T>(use: () => T): [result: T, files: string[]] {
  const { cache } = createRequire(import.meta.url);
  const before = { ...cache };
  const forget = (): void => {
    for (const file of Object.keys(cache)) delete cache[file];
  };
  forget();
  try {
    return [use(), Object.keys(cache)];
  } finally {
    forget();
    Object.assign(cache, before);
  }
}

function checkNames(names: readonly string[]): void {
  if (names.length === 0)
    throw new InputError(
      'it exports no named function; write one like export const tower = ({ heights }) => heights[0]',
    );
  refuseRepeats(names, 'it');
  // Modules that are older than the set survival, and than its new features, keep their names.
  const known = [...FEATURE_SETS.all, ...Object.keys(FEATURE_SETS).filter((set) => set !== 'survival')];
  const taken = names.find((name) => findName(name, { known }) || !/^[a-z]\w*$/i.test(name));
  if (taken)
    throw new InputError(`the name ${quote(taken)} is built in, or is not plain letters and digits; rename it`);
}

/** What the features give on some boards, which shows a change in a data file that they read. */
function behaviourOf(features: OwnFeatures): string[] {
  return Object.keys(features).map((name) => {
    const attempt = (): string => {
      try {
        return sampleValues(name, features).join();
      } catch {
        // It stops whatever plays with it, and nothing else.
        return 'fails';
      }
    };
    const [first, second] = [attempt(), attempt()];
    if (first !== second && second !== 'fails')
      throw new InputError(`${name} gives different values for one board; it must depend on its argument alone`);
    return first;
  });
}

function load(path: string): FeatureModule {
  if (statSync(path).isDirectory()) throw new InputError('it is a folder; name a file');
  const entry = realpathSync(path);
  const { files, sources } = compileModule(entry);
  const compiled = { entry, files };
  const [{ features, behaviour }, required] = recordingFiles(() => {
    const features = withGauge(() => runModule(compiled), thisThread.gauge);
    thisThread.names = Object.keys(features);
    checkNames(thisThread.names);
    return { features, behaviour: behaviourOf(features) };
  });
  const texts = [...sources.values()].map((source) => source.replaceAll('\r\n', '\n'));
  const hash = createHash('sha256').update(JSON.stringify([texts, behaviour]));
  for (const file of required) if (!sources.has(file)) hash.update(readFileSync(file));
  return { fingerprint: hash.digest('hex').slice(0, 16), path, compiled, features };
}

export function loadFeatureModule(typed: string | undefined): FeatureModule | undefined {
  if (typed === undefined) return undefined;
  try {
    const module = load(resolve(readPath(typed)));
    loaded.set(module.fingerprint, module);
    return module;
  } catch (error) {
    throw new InputError(`cannot load the feature module ${typed}: ${describeLoadError(error)}`);
  }
}

/** Undefined unless this process has loaded it. */
export function loadedModule(fingerprint: string): FeatureModule | undefined {
  return loaded.get(fingerprint);
}

/** What a job, a run or a weights file says of the module, if these features need it. */
export function fingerprintFor(
  features: readonly string[],
  module: FeatureModule | undefined,
): { featureModule?: string } {
  return module && !features.every((feature) => isBuiltIn(feature, module.features))
    ? { featureModule: module.fingerprint }
    : {};
}
