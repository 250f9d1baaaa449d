import { existsSync } from 'node:fs';
import { InputError, refuseUnknownOptions } from '../../game/errors.js';
import { printable, quote } from '../input/names.js';
import type { Trust } from '../input/trust.js';
import { gameAskedFor } from '../problems/games.js';
import { bestToExport } from '../run/export.js';
import { isPlayable } from '../run/published.js';
import type { Run } from '../run/state.js';
import type { TuneOptions } from '../run/tune-options.js';
import { interpretWeights } from '../weights/file.js';
import { interpretGameWeights } from '../weights/game-files.js';
import { searchWeights } from '../weights/load.js';
import type { LoadedWeights, WeightsReading } from '../weights/loaded.js';
import { type FeatureModule, loadFeatureModule } from '../weights/modules/load.js';
import { loadStoredModule } from '../weights/modules/stored.js';
import { checkFile } from '../weights/schema.js';
import { refuseMixedSigns } from '../weights/signs.js';
import { readRuns } from './store.js';

export interface LoadOptions extends Omit<WeightsReading, 'module' | 'findModule' | 'game' | 'defaultPreset'> {
  /** A run's name is looked up in this database. */
  readonly db?: string;
  /** The file of the user's own features. */
  readonly featureModule?: string;
}

export const LOAD_KEYS = ['db', 'featureModule', 'maximize', 'onNotice'];

function weightsOf(run: Run, reading: WeightsReading): LoadedWeights {
  const best = bestToExport(run);
  const source = `run ${run.name}${run.progress.phase === 'done' ? '' : ', which has not finished'}`;
  if (best.game) return interpretGameWeights(best.game, best, source, reading);
  if (!isPlayable(best)) throw new InputError(`run ${quote(run.name)} did not tune weights for our game; name another`);
  const { weights, rules, featureModule } = best;
  return interpretWeights({ weights, rules, featureModule, maximize: false }, source, reading);
}

export function findWeights(spec: string | undefined, db: string | undefined, reading: WeightsReading): LoadedWeights {
  const runs = (): Map<string, () => LoadedWeights> =>
    new Map(readRuns(db).map((run) => [run.name, (): LoadedWeights => weightsOf(run, reading)]));
  return searchWeights(spec, { ...reading, runs });
}

/** A run's starts, with the module that was named, or else the one with which a run in this database tuned them. */
export function loadStarts(
  asked: TuneOptions,
  trust: Trust,
  { module, onNotice }: WeightsReading,
): { starts: LoadedWeights[]; module?: FeatureModule } {
  const { db } = trust;
  const findModule = (fingerprint: unknown): FeatureModule | undefined => {
    const run = readRuns(db).findLast(
      ({ settings }) => settings.featureModule === fingerprint && existsSync(settings.featureModulePath ?? ''),
    );
    module = run && loadStoredModule(run.name, run.settings.featureModulePath, trust);
    if (run) onNotice?.(printable(`Taking the feature module ${module?.path}, as run ${run.name} did.`));
    return module;
  };
  const { start = [], maximize } = asked;
  const game = gameAskedFor(asked);
  const starts = [start].flat().map((spec) => {
    const reading = { maximize, module, findModule, game, onNotice };
    if (typeof spec === 'string') return findWeights(spec, db, reading);
    return game
      ? interpretGameWeights(game, { weights: spec }, 'start', reading)
      : interpretWeights(checkFile({ weights: spec }, module?.features), 'start', reading);
  });
  refuseMixedSigns(starts);
  return { starts, module };
}

/** Takes a preset's name, a file, a run's name or the weights as text; without any, the exported file or else a preset. */
export function loadWeights(spec?: string): LoadedWeights;
export function loadWeights(spec: string | undefined, options: LoadOptions): LoadedWeights;
export function loadWeights(spec?: string, options: LoadOptions = {}): LoadedWeights {
  refuseUnknownOptions(options, LOAD_KEYS, 'the second argument');
  const { db, featureModule, ...reading } = options;
  return findWeights(spec, db, { ...reading, module: loadFeatureModule(featureModule) });
}
