// A flag that can have no effect says so: the user expected one.
import { kebabCase } from '../tuner/input/names.js';
import { describeIdle, IDLE } from '../tuner/run/idle-options.js';
import type { LoadedWeights } from '../tuner/weights/loaded.js';
import type { Arguments } from './flags.js';
import { note } from './output.js';

export function noteIfGiven(args: Arguments, keys: readonly string[], why: string): void {
  for (const key of keys) if (args[key]) note(describeIdle(kebabCase(key), why));
}

/** Names the flags for reading weights that had no effect. Call it once all the command's weights have been read. */
export function noteIdleReading(args: Arguments, loaded: readonly LoadedWeights[]): void {
  if (!loaded.some(({ maximized }) => maximized)) noteIfGiven(args, ['maximize'], IDLE.maximize);
  if (!loaded.some(({ featureModule }) => featureModule)) noteIfGiven(args, ['featureModule'], IDLE.featureModule);
}
