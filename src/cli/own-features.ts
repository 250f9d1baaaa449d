// Keeps a command usable, whatever the user's feature module does.
import { Worker } from 'node:worker_threads';
import { type FeatureModule, loadFeatureModule, thisThread } from '../tuner/weights/modules/load.js';
import { divertPrinting } from '../tuner/weights/modules/printing.js';
import { describeStall } from '../tuner/weights/modules/stalls.js';
import type { Arguments } from './flags.js';
import { note } from './output.js';
import { releaseSignals } from './signals.js';

const STALLED = 'featureStalled';

let isGuarded = false;

/** A command calls this before it runs a feature module. */
export function guardAgainstModules(): void {
  if (isGuarded) return;
  isGuarded = true;
  divertPrinting(process.stderr);
  process.on(STALLED, (isDue: boolean) => {
    releaseSignals();
    if (isDue) note(describeStall(thisThread.gauge, thisThread.names));
  });
  const workerData = { gauge: thisThread.gauge, event: STALLED };
  // A build of Node without the inspector merely goes unwatched.
  new Worker(new URL('watchdog-thread.js', import.meta.url), { workerData }).on('error', () => {}).unref();
}

const modules = new WeakMap<object, FeatureModule | undefined>();

/** Loaded once for a command. */
export function moduleOf(args: Arguments): FeatureModule | undefined {
  if (typeof args.featureModule !== 'string') return undefined;
  guardAgainstModules();
  if (!modules.has(args)) modules.set(args, loadFeatureModule(args.featureModule));
  return modules.get(args);
}
