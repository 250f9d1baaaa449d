// What `resume` may change.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../game/errors.js';
import { kebabCase } from '../input/names.js';
import { parseMaxTime } from '../input/numbers.js';
import type { FeatureModule } from '../weights/feature-module.js';
import type { TuneOptions } from './options.js';
import { resolveSettings, type Settings, type Sources } from './settings.js';

/** Whether asking for `value` would have given the run these very settings. */
function agrees(settings: Settings, key: keyof TuneOptions, value: unknown, sources: Sources): boolean {
  // Starting weights may have come from a file that has since changed or gone.
  const essence = (asked: TuneOptions): object => ({
    ...resolveSettings({ ...asked, start: undefined }, sources),
    asked: undefined,
  });
  if (key === 'start' || key === 'maximize') return isDeepStrictEqual(value, settings.asked[key]);
  return isDeepStrictEqual(essence(settings.asked), essence({ ...settings.asked, [key]: value }));
}

export function refuseOtherModule({ featureModule }: Settings, module: FeatureModule | undefined): void {
  if (featureModule === undefined || featureModule === module?.fingerprint) return;
  throw new InputError(
    module
      ? `the feature module, or a file that it imports, has changed since this run began (${featureModule}, now ${module.fingerprint}); restore it, or start a new run with tune --start`
      : `this run has features of its own; resume it in a terminal, with the same --feature-module (fingerprint ${featureModule})`,
  );
}

/** Raises a run's limits, and refuses any other change. Returns the same object if nothing changes. */
export function extendSettings(settings: Settings, changes: TuneOptions, module?: FeatureModule): Settings {
  // A module that the run does not use must not change which features are the default.
  const sources = { module: settings.featureModule ? module : undefined };
  const {
    iterations = settings.swarm.iterations,
    maxTime: time,
    finalsBudget = settings.finalsBudget,
    ...others
  } = changes;
  const changed = (Object.keys(others) as (keyof typeof others)[]).find(
    (key) => !agrees(settings, key, others[key], sources),
  );
  if (changed) {
    throw new InputError(
      `resume cannot change ${kebabCase(changed)}: the run's results would no longer compare. Leave it out, or start a new run with tune.`,
    );
  }
  if (!settings.finals && finalsBudget !== undefined) {
    throw new InputError(
      'this run was started with no finals, so they can have no budget; to refine its best weights, start another with tune --start and its name',
    );
  }
  const before = settings.swarm.iterations;
  if (iterations !== 0 && iterations < before) {
    throw new InputError(`iterations is the total for the run, which already has ${before}; give more to extend it`);
  }
  const maxTime = time === undefined ? settings.maxTime : parseMaxTime(time);
  if (iterations === before && maxTime === settings.maxTime && finalsBudget === settings.finalsBudget) return settings;

  const asked = { ...settings.asked, ...changes };
  resolveSettings({ ...asked, start: undefined }, sources);
  return { ...settings, maxTime, finalsBudget, swarm: { ...settings.swarm, iterations }, asked };
}
