// What `resume` may change.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../game/errors.js';
import { kebabCase, type Notify } from '../input/names.js';
import { parseMaxTime } from '../input/numbers.js';
import { formatAmount } from '../measure/wording.js';
import type { Sources } from '../problems/problem.js';
import { problemOf } from '../problems/registry.js';
import type { FeatureModule } from '../weights/modules/load.js';
import type { TuneOptions, TuneProgramOptions } from './options.js';
import { type EvolutionSettings, resolveSettings, type Settings, type SwarmSettings } from './settings.js';
import { byEvolution, type EvolutionRun, type Run, runsOf, type SwarmRun } from './state.js';
import { formatDuration } from './wording.js';

/** Whether asking for `value` would have given the run these very settings. */
function agrees(settings: SwarmSettings, key: keyof TuneOptions, value: unknown, sources: Sources): boolean {
  const resolved = (asked: TuneOptions): object => ({
    ...resolveSettings(asked, sources),
    asked: undefined,
  });
  // Starting weights may have come from a file that has since changed or gone.
  if (key === 'start' || key === 'maximize') return isDeepStrictEqual(value, settings.asked[key]);
  return isDeepStrictEqual(resolved(settings.asked), resolved({ ...settings.asked, [key]: value }));
}

function cannotChange(key: string): InputError {
  return new InputError(
    `resume cannot change ${kebabCase(key)}: the run's results would no longer compare. Leave it out, or start a new run with tune.`,
  );
}

function describeReached(limit: string, had: string): string {
  return `--${kebabCase(limit)} is a total, and this run has had ${had}; give more to take it further.`;
}

type Limits = Pick<SwarmSettings, 'maxTime' | 'finalsBudget'>;

/** Limits are totals, so one that a finished run has reached adds nothing. */
function withoutReached({ progress, finals, settings }: SwarmRun, limits: Limits, notify: Notify | undefined): Limits {
  if (progress.phase !== 'done') return limits;
  const { costUnit } = problemOf(settings).terms;
  const check = (limit: keyof Limits, used: number, format: (amount: number) => string): number | undefined => {
    const given = limits[limit];
    if (given === undefined || (given > used && given !== settings.maxTime)) return given;
    notify?.(describeReached(limit, format(used)));
    return undefined;
  };
  return {
    maxTime: check('maxTime', progress.seconds, formatDuration),
    finalsBudget: check('finalsBudget', finals?.budget ?? 0, (cost) => `${formatAmount(cost)} ${costUnit}`),
  };
}

function extendSwarm(run: SwarmRun, changes: TuneOptions, module?: FeatureModule, notify?: Notify): SwarmSettings {
  const { settings } = run;
  // A module that the run does not use must not change which features are the default.
  const sources = { module: settings.featureModule ? module : undefined };
  const { iterations = settings.swarm.iterations, maxTime: time, finalsBudget: budget, ...others } = changes;
  const morePolish = (others.polish ?? 0) > settings.swarm.polish;
  const mayChange = morePolish ? ['polish', ...(settings.swarm.polish === 0 ? ['polishBy'] : [])] : [];
  const changed = (Object.keys(others) as (keyof typeof others)[]).find(
    (key) => !mayChange.includes(key) && !agrees(settings, key, others[key], sources),
  );
  if (changed) throw cannotChange(changed);
  if (!settings.finals && budget !== undefined) {
    throw new InputError(
      'this run was started with no finals, so they can have no budget; to refine its best weights, start another with tune --start and its name',
    );
  }
  const before = settings.swarm.iterations;
  if (iterations !== 0 && iterations < before) {
    throw new InputError(`iterations is the total for the run, which already has ${before}; give more to extend it`);
  }
  const typed = { maxTime: parseMaxTime(time), finalsBudget: budget };
  const given = withoutReached(run, typed, notify);
  const finished = run.progress.phase === 'done';
  const isNew = (limit: keyof Limits): boolean =>
    given[limit] !== undefined && (finished || given[limit] !== settings[limit]);
  if (iterations === before && !morePolish && !isNew('maxTime') && !isNew('finalsBudget')) return settings;

  // The limit that ended a run would end it again at once, so it lapses unless it is raised too.
  const hasTimeLeft = !finished && run.progress.seconds < (settings.maxTime ?? 0);
  const maxTime = given.maxTime ?? (hasTimeLeft ? settings.maxTime : undefined);
  const finalsBudget = given.finalsBudget ?? (finished && iterations === before ? undefined : settings.finalsBudget);
  const fillsTime = isNew('maxTime') ? iterations === before || iterations === 0 : maxTime && settings.fillsTime;
  const { maxTime: _, finalsBudget: __, ...rest } = { ...settings.asked, ...changes };
  const asked = { ...rest, ...(maxTime && { maxTime }), ...(finalsBudget && { finalsBudget }) };
  const { polish, polishBy, stop } = resolveSettings(asked, sources).swarm;
  const swarm = { ...settings.swarm, iterations, polish, polishBy, stop };
  return { ...settings, maxTime, fillsTime: fillsTime || undefined, finalsBudget, swarm, asked };
}

function extendEvolution(run: EvolutionRun, changes: TuneProgramOptions, notify?: Notify): EvolutionSettings {
  const { settings, progress } = run;
  const { evaluations: runs, maxTime: time, ignoreFile: _, ...others } = changes;
  const before = { ...settings, ...settings.asked };
  const changed = (Object.keys(others) as (keyof typeof others)[]).find(
    (key) => !isDeepStrictEqual(others[key], before[key]),
  );
  if (changed) throw cannotChange(changed);
  const raised = (
    flag: string,
    given: number | undefined,
    own: number | undefined,
    used: number,
    had: string,
  ): number | undefined => {
    if (given === undefined || given === own) return undefined;
    if (given <= used) notify?.(describeReached(flag, had));
    return given > used ? given : undefined;
  };
  const evaluations = raised('evaluations', runs, settings.evaluations, runsOf(run), formatAmount(runsOf(run)));
  const maxTime = raised(
    'max-time',
    parseMaxTime(time),
    settings.maxTime,
    progress.seconds,
    formatDuration(progress.seconds),
  );
  if (evaluations === undefined && maxTime === undefined) return settings;
  // A limit that is not given again lapses once the search has ended, as it would end the run at once.
  const kept: Partial<EvolutionSettings> = progress.phase === 'swarm' ? settings : {};
  const limits = { evaluations: evaluations ?? kept.evaluations, maxTime: maxTime ?? kept.maxTime };
  const asked = Object.entries({ ...settings.asked, ...limits }).filter(([, value]) => value !== undefined);
  return { ...settings, ...limits, asked: Object.fromEntries(asked) };
}

/** Raises a run's limits, and refuses any other change. Returns the same settings if nothing changes. */
export function extendSettings(
  run: Run,
  changes: TuneOptions | TuneProgramOptions,
  module?: FeatureModule,
  notify?: Notify,
): Settings {
  if (byEvolution(run)) return extendEvolution(run, changes as TuneProgramOptions, notify);
  return extendSwarm(run, changes as TuneOptions, module, notify);
}
