import { bestToExport } from '../run/export.js';
import type { Run } from '../run/state.js';
import type { LoadedWeights, WeightsReading } from '../weights/file.js';
import { searchWeights } from '../weights/load.js';
import { readRuns } from './store.js';

export interface LoadOptions extends WeightsReading {
  /** Where a run's name is looked up. */
  readonly db?: string;
}

function weightsOf(run: Run): LoadedWeights {
  const { weights, rules } = bestToExport(run);
  return {
    weights,
    rules,
    source: `run ${run.name}${run.progress.phase === 'done' ? '' : ', which has not finished'}`,
  };
}

/** Takes a preset's name, a file, a run's name or the weights as text; without any, the exported file or else a preset. */
export function loadWeights(spec?: string, options: LoadOptions = {}): LoadedWeights {
  const runs = (): Map<string, () => LoadedWeights> =>
    new Map(readRuns(options.db).map((run) => [run.name, (): LoadedWeights => weightsOf(run)]));
  return searchWeights(spec, { ...options, runs });
}
