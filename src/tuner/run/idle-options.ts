// An option that can have no effect says so: the user expected one.

import { isMethodName } from '../../pso/generations/methods.js';
import { kebabCase } from '../input/names.js';
import type { Sources } from '../problems/problem.js';
import { problemOf } from '../problems/registry.js';
import type { SwarmTuning } from './search-settings.js';
import type { Settings } from './settings.js';
import type { Run } from './state.js';
import { describeStop } from './wording.js';

export const IDLE = {
  maximize: 'it flips only weights of yours that do not say which way round they are, and there are none',
  featureModule: 'none of its features is in use',
  searchWidth: 'only weights of the guideline game, such as tuned-attack, have a beam',
};

export function describeIdle(flag: string, why: string): string {
  return `--${flag} has no effect here: ${why}.`;
}

/** Gives, for each option of the swarm that has no effect, the reason. */
function idleInSwarm(settings: Settings, swarm: SwarmTuning): Record<string, string | false> {
  const { asked } = settings;
  const { bestPossible } = problemOf(settings);
  return {
    polishBy:
      asked.polishBy !== undefined && swarm.polish === 0 && 'there is no polish; give it evaluations with --polish',
    shareEvery:
      Boolean(asked.swarms?.shareEvery) && swarm.swarms.count === 1 && 'there is one swarm; give more with --swarms',
    retire:
      asked.retire !== undefined &&
      bestPossible === undefined &&
      `no particle retires in a run for ${settings.objective}`,
    polish:
      Boolean(asked.polish) &&
      swarm.iterations === 0 &&
      !swarm.stop.stall &&
      !swarm.stop.plateau &&
      !swarm.stop.stallSeconds &&
      'it follows the last iteration, and there is none; give --iterations',
  };
}

export function idleOptions(settings: Settings, sources: Sources): string[] {
  const { asked, objective, optimizer } = settings;
  const reasons = {
    maximize: asked.maximize === true && !sources.starts?.some(({ maximized }) => maximized) && IDLE.maximize,
    scoring:
      objective === 'lines' &&
      (asked.scoring ?? 'none') !== 'none' &&
      'the run counts lines, and only passes the scoring on to its export; --objective score tunes for points',
    schedule:
      asked.schedule === 'async' &&
      isMethodName(optimizer) &&
      `each generation of ${optimizer} ends before the next begins`,
    featureModule: sources.module !== undefined && !settings.featureModule && IDLE.featureModule,
    ...(settings.swarm && idleInSwarm(settings, settings.swarm)),
  };
  return Object.entries(reasons).flatMap(([option, why]) => (why ? describeIdle(kebabCase(option), why) : []));
}

/** Whether the polish has its turn is known only once the swarm has ended. */
export function describeIdlePolish({ settings, progress }: Run): string | undefined {
  const { stopReason, polished } = progress;
  if (!settings.swarm?.polish || polished || !stopReason) return undefined;
  const why = stopReason === 'iterations' ? 'The swarm had reached the cap.' : describeStop(stopReason);
  return `The second search had no evaluations. ${why}`;
}
