// Loads a user's own features. This is the only place that runs their code, and only a path leads here: weights files and
// jobs name a module by its fingerprint.

import { createHash, type Hash } from 'node:crypto';
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { FEATURE_SETS, isBuiltIn, type OwnFeatures } from '../../../ai/features/features.js';
import { InputError } from '../../../game/errors.js';
import { CodeFiles } from '../../input/code-files.js';
import { fileDigest } from '../../input/files.js';
import { findName, quote, refuseRepeats } from '../../input/names.js';
import { readPath } from '../../input/paths.js';
import { sampleValues } from '../scales.js';
import { compileModule } from './compile.js';
import { dataFilesOf, variablesOf, withTraffic } from './inputs.js';
import { type CompiledModule, describeLoadError, runModule } from './run.js';
import { createGauge, withGauge } from './stalls.js';

export interface FeatureModule {
  /** A hash of its code, its values on sample boards, and the files and variables that it reads. */
  readonly fingerprint: string;
  /** The same without those files and variables. Databases of format 4 and below, and their exports, have this one. */
  readonly codeFingerprint: string;
  /** Throws if a file that the module reads has changed since it was loaded. */
  refuseChangedData(): void;
  /** The path is the one that was given, made absolute. */
  readonly path: string;
  readonly compiled: CompiledModule;
  readonly features: OwnFeatures;
}

const FINGERPRINT_DIGITS = 16;

const loaded = new Map<string, FeatureModule>();

/** What this thread is calling, with the features of the latest module. */
export const thisThread = { gauge: createGauge(), names: [] as string[] };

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

/** Releases of Node differ in the last digit of a power or a logarithm, which is no change in the module. */
function withoutLastDigits(values: string): string {
  return values
    .split(',')
    .map((value) => Math.fround(Number(value)))
    .join();
}

function load(path: string): FeatureModule {
  if (statSync(path).isDirectory()) throw new InputError('it is a folder; name a file');
  const entry = realpathSync(path);
  const { files, sources } = compileModule(entry);
  const compiled = { entry, files };
  const [{ features, behaviour }, traffic] = withTraffic(() => {
    const features = withGauge(() => runModule(compiled), thisThread.gauge);
    thisThread.names = Object.keys(features);
    checkNames(thisThread.names);
    return { features, behaviour: behaviourOf(features) };
  });
  const texts = [...sources.values()].map((source) => source.replaceAll('\r\n', '\n'));
  const packages = traffic.required.filter((file) => !sources.has(file)).map((file) => readFileSync(file));
  const hashOf = (values: readonly string[]): Hash =>
    packages.reduce(
      (before, bytes) => before.update(bytes),
      createHash('sha256').update(JSON.stringify([texts, values])),
    );
  const codeFingerprint = hashOf(behaviour).digest('hex').slice(0, FINGERPRINT_DIGITS);
  const hash = hashOf(behaviour.map(withoutLastDigits));
  const dataFiles = dataFilesOf(sources, traffic);
  for (const input of [...dataFiles.map(fileDigest), ...variablesOf(sources)]) hash.update(input);

  // Each thread reads these files for itself, and perhaps much later.
  const readByThreads = [
    ...dataFiles,
    ...traffic.required.filter((file) => !file.includes(`${sep}node_modules${sep}`)),
  ];
  const watched = new CodeFiles(new Map(readByThreads.map((file) => [file, file])));
  const digests = watched.digests();
  const refuseChangedData = (): void => {
    const [changed] = watched.changedSince(digests);
    if (changed)
      throw new InputError(
        `${changed}, which the feature module reads, has changed since the games began; restore it, or start anew`,
      );
  };
  const fingerprint = hash.digest('hex').slice(0, FINGERPRINT_DIGITS);
  return { fingerprint, codeFingerprint, refuseChangedData, path, compiled, features };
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

/** Whether weights or a run that name this fingerprint were tuned with this very module. */
export function hasFingerprint({ fingerprint, codeFingerprint }: FeatureModule, stored: unknown): boolean {
  return stored === fingerprint || stored === codeFingerprint;
}

/** Gives nothing unless this process has loaded the module. */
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
