import { existsSync } from 'node:fs';
import { InputError } from '../../game/errors.js';
import { printable, quote } from '../input/names.js';
import { bestToExport } from '../run/export.js';
import type { TuneOptions } from '../run/options.js';
import type { Run } from '../run/state.js';
import { isPlayable } from '../run/weights-summary.js';
import type { LoadedWeights, WeightsReading } from '../weights/file.js';
import { interpretWeights } from '../weights/file.js';
import { searchWeights } from '../weights/load.js';
import { type FeatureModule, loadFeatureModule } from '../weights/modules/load.js';
import { checkFile } from '../weights/schema.js';
import { readRuns } from './store.js';

export interface LoadOptions extends Omit<WeightsReading, 'module' | 'findModule'> {
  /** Where a run's name is looked up. */
  readonly db?: string;
  /** The file of the user's own features. */
  readonly featureModule?: string;
}

function weightsOf(run: Run, reading: WeightsReading): LoadedWeights {
  const best = bestToExport(run);
  if (!isPlayable(best)) throw new InputError(`run ${quote(run.name)} did not tune weights for our game; name another`);
  const { weights, rules, featureModule } = best;
  const source = `run ${run.name}${run.progress.phase === 'done' ? '' : ', which has not finished'}`;
  return interpretWeights({ weights, rules, featureModule, maximize: false }, source, reading);
}

export function findWeights(spec: string | undefined, db: string | undefined, reading: WeightsReading): LoadedWeights {
  const runs = (): Map<string, () => LoadedWeights> =>
    new Map(readRuns(db).map((run) => [run.name, (): LoadedWeights => weightsOf(run, reading)]));
  return searchWeights(spec, { ...reading, runs });
}

/** A run's starts, with the module that was named, or else the one with which a run in this database tuned them. */
export function loadStarts(
  { start = [], maximize }: TuneOptions,
  db: string,
  { module, onNotice }: WeightsReading,
): { starts: LoadedWeights[]; module?: FeatureModule } {
  const findModule = (fingerprint: unknown): FeatureModule | undefined => {
    const run = readRuns(db).findLast(
      ({ settings }) => settings.featureModule === fingerprint && existsSync(settings.featureModulePath ?? ''),
    );
    const path = run?.settings.featureModulePath;
    if (run) onNotice?.(printable(`Taking the feature module ${path}, as run ${run.name} did.`));
    module = loadFeatureModule(path);
    return module;
  };
  const starts = [start].flat().map((spec) => {
    const reading = { maximize, module, findModule, onNotice };
    return typeof spec === 'string'
      ? findWeights(spec, db, reading)
      : interpretWeights(checkFile({ weights: spec }, module?.features), 'start', reading);
  });
  return { starts, module };
}

/** Takes a preset's name, a file, a run's name or the weights as text; without any, the exported file or else a preset. */
export function loadWeights(spec?: string): LoadedWeights;
export function loadWeights(spec: string | undefined, options: LoadOptions): LoadedWeights;
export function loadWeights(spec?: string, { db, featureModule, ...reading }: LoadOptions = {}): LoadedWeights {
  return findWeights(spec, db, { ...reading, module: loadFeatureModule(featureModule) });
}
