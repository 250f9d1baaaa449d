// The one rule for a run's limits. Each is a total for the run. `resume` may raise any, and one that has run out then lapses.

import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../game/errors.js';
import type { Notify } from '../input/names.js';
import { kebabCase } from '../input/names.js';
import { counted, parseMaxTime } from '../input/numbers.js';
import type { Terms } from '../problems/problem.js';
import { problemOf } from '../problems/registry.js';
import { formatAmount } from '../stats/wording.js';
import { loadedModule } from '../weights/modules/load.js';
import { reopenedFinals } from './finals-state.js';
import type { SwarmTuning } from './search-settings.js';
import { DEFAULT_ITERATIONS, resolveSwarm } from './search-settings.js';
import type { Settings } from './settings.js';
import { resolveSettings } from './settings.js';
import type { Run, SearchStop } from './state.js';
import { totalCost } from './state.js';
import type { AnyTuneOptions } from './tune-options.js';
import { describeStop, formatDuration } from './wording.js';

type Total = 'maxTime' | 'budget' | 'finalsBudget';

interface TotalLimit {
  used(run: Run): number;
  format(amount: number, terms: Terms): string;
}

/** A plan ends a little short of its limit, so a finished run that has used this share of one has used it up. */
const USED_UP = 0.9;
/** After these stops, more iterations change nothing. */
const FINAL_STOPS: readonly SearchStop[] = ['retired', 'saturated', 'target', 'evaluations', 'budget'];

const TOTALS: Readonly<Record<Total, TotalLimit>> = {
  maxTime: { used: ({ progress }) => progress.seconds, format: formatDuration },
  budget: { used: totalCost, format: (amount, { costUnit }) => `${formatAmount(amount)} ${costUnit} in all` },
  finalsBudget: {
    used: ({ finals }) => finals?.spent ?? 0,
    format: (amount, { costUnit }) => `${formatAmount(amount)} ${costUnit} for the finals`,
  },
};
const TOTAL_NAMES = Object.keys(TOTALS) as Total[];

/** The names of the limits that can take this run further. */
export function limitsOf(settings: Settings): string[] {
  const ofFinals = settings.finals ? ['finalsBudget'] : [];
  const ofCost = problemOf(settings).plan.total ? ['evaluations'] : settings.budget ? ['budget'] : ofFinals;
  return [...(settings.swarm || settings.method?.iterations ? ['iterations'] : []), 'maxTime', ...ofCost];
}

function iterationsOf({ asked, swarm, method }: Settings): number {
  return method?.iterations ?? (swarm ? (asked.iterations ?? DEFAULT_ITERATIONS) : 0);
}

function hasRunOut(run: Run, limit: Total): boolean {
  const [own, used] = [run.settings[limit], TOTALS[limit].used(run)];
  if (own === undefined || run.progress.phase !== 'done') return own !== undefined && used >= own;
  return limit !== 'maxTime' || run.settings.fillsTime === true || used >= USED_UP * own;
}

/** Whether asking for `value` would have given the run these very settings. */
function isAsItWas(settings: Settings, key: keyof AnyTuneOptions, value: unknown): boolean {
  if (isDeepStrictEqual(value, settings.asked[key])) return true;
  // What these name may have changed or gone since.
  if (['start', 'maximize', 'against', 'params'].includes(key)) return false;
  const sources = { module: loadedModule(settings.featureModule ?? '') };
  const resolved = (asked: AnyTuneOptions): object => ({ ...resolveSettings(asked, sources), asked: undefined });
  return isDeepStrictEqual(resolved(settings.asked), resolved({ ...settings.asked, [key]: value }));
}

function refuseOtherChanges(settings: Settings, changes: AnyTuneOptions, mayChange: readonly string[]): void {
  const keys = Object.keys(changes) as (keyof AnyTuneOptions)[];
  const changed = keys.find((key) => !mayChange.includes(key) && !isAsItWas(settings, key, changes[key]));
  if (changed)
    throw new InputError(
      `resume cannot change ${kebabCase(changed)}: the run's results would no longer compare. Leave it out, or start a new run with tune.`,
    );
  if (!settings.finals && changes.finalsBudget !== undefined)
    throw new InputError(
      'this run was started with no finals, so they can have no budget; to refine its best weights, start another with tune --start and its name',
    );
}

/** The totals among the changes that give the run more than it has had. It says so of any other. */
function raisedTotals(run: Run, changes: AnyTuneOptions, notify?: Notify): Partial<Record<Total, number>> {
  const given = { ...changes, maxTime: parseMaxTime(changes.maxTime) };
  const raised = TOTAL_NAMES.filter((limit) => {
    const [amount, own, used] = [given[limit], run.settings[limit], TOTALS[limit].used(run)];
    const isDone = run.progress.phase === 'done';
    if (amount === undefined || (amount === own && !isDone)) return false;
    const had = hasRunOut(run, limit) ? Math.max(used, Math.min(own ?? 0, amount)) : used;
    if (amount > had) return amount !== own;
    const { terms } = problemOf(run.settings);
    notify?.(
      `--${kebabCase(limit)} is a total, and this run has had ${TOTALS[limit].format(had, terms)}; give more to take it further.`,
    );
    // A run that has not finished ends at a time limit that it has passed, or it might never end.
    return limit === 'maxTime' && !isDone;
  });
  return Object.fromEntries(raised.map((limit) => [limit, given[limit]]));
}

/** The search's options with more iterations or more polish, if the changes have either. */
function raisedSearch(
  settings: Settings,
  changes: AnyTuneOptions,
): Pick<AnyTuneOptions, 'iterations' | 'polish' | 'polishBy'> {
  const [{ swarm }, before] = [settings, iterationsOf(settings)];

  const { iterations = before, polish = 0, polishBy } = changes;
  if (iterations !== 0 && iterations < before)
    throw new InputError(`iterations is the total for the run, which already has ${before}; give more to extend it`);
  return {
    ...(iterations !== before && { iterations }),
    ...(swarm && polish > swarm.polish && { polish, ...(swarm.polish === 0 && polishBy && { polishBy }) }),
  };
}

/** A time limit that is given again stays in force, so if it has run out, no other limit can take a finished run further. */
function leavesNoTime(run: Run, maxTime: number | undefined): boolean {
  if (maxTime === undefined || run.progress.phase !== 'done') return false;
  return maxTime <= run.progress.seconds || (maxTime <= (run.settings.maxTime ?? 0) && hasRunOut(run, 'maxTime'));
}

/** Once the search has reached the best possible result, more time is better spent on finals that have begun. */
function searchGoesOn({ progress, finals, settings }: Run, wider: Settings, raised: AnyTuneOptions): boolean {
  const { stopReason, searchBest } = progress;
  if (!stopReason || !searchBest) return true;
  const isEndedByBudget = stopReason === 'budget' || (stopReason === 'evaluations' && settings.budget !== undefined);
  const isEndedByTotal = stopReason === 'time' || isEndedByBudget;
  const hasMoreEvaluations =
    wider.swarm?.stop.evaluations !== settings.swarm?.stop.evaluations ||
    (isEndedByBudget && wider.budget !== settings.budget);
  if (raised.iterations !== undefined || raised.polish !== undefined)
    return !FINAL_STOPS.includes(stopReason) || hasMoreEvaluations;
  const isSaturated = finals !== undefined && searchBest.fitness === problemOf(settings).bestPossible;
  return isEndedByTotal && !isSaturated && (raised.maxTime ?? raised.budget) !== undefined;
}

/**
 * The run under raised limits, ready for another pass through its stages, in which its answer stays until it is beaten.
 * Any other change is refused. Gives the very same run if nothing would change, and then says what would.
 */
export function extendedRun(run: Run, changes: AnyTuneOptions, notify?: Notify): Run {
  const { settings, progress, finals } = run;
  const [problem, ofSearch] = [problemOf(settings), raisedSearch(settings, changes)];
  refuseOtherChanges(settings, changes, [
    ...TOTAL_NAMES,
    'iterations',
    'ignoreFile',
    'python',
    ...Object.keys(ofSearch),
  ]);
  const totals = raisedTotals(run, changes, notify);
  const raised = { ...ofSearch, ...totals };

  const isBlocked = leavesNoTime(run, parseMaxTime(changes.maxTime));
  if (Object.keys(raised).length === 0 || isBlocked) return run;

  const lapsed = TOTAL_NAMES.filter((limit) => !totals[limit] && hasRunOut(run, limit));
  const limits = { ...Object.fromEntries(lapsed.map((limit) => [limit, undefined])), ...totals };
  const asked = Object.fromEntries(
    Object.entries({ ...settings.asked, ...raised, ...limits }).filter(([, value]) => value !== undefined),
  );
  const { iterations, polish, polishBy, stop } = settings.swarm ? resolveSwarm(asked, settings) : ({} as SwarmTuning);
  const wider = {
    ...settings,
    ...limits,
    swarm: settings.swarm && { ...settings.swarm, iterations, polish, polishBy, stop },
    method: settings.method && { ...settings.method, iterations: ofSearch.iterations ?? settings.method.iterations },
    asked,
  };
  const searches = searchGoesOn(run, wider, raised);
  if (!searches && (Object.keys(ofSearch).length > 0 || !settings.finals)) {
    const mend = settings.finals
      ? ' A higher --max-time or --finals-budget takes the finals further.'
      : progress.stopReason === 'iterations'
        ? ' A higher --iterations takes it further.'
        : ' Only a new run can take it further.';
    notify?.(`The search gains nothing by that. ${describeStop(progress.stopReason as SearchStop)}${mend}`);
    if (Object.keys(totals).length === 0 || !settings.finals) return run;
  }
  for (const limit of lapsed)
    notify?.(
      `The limit of ${TOTALS[limit].format(settings[limit] as number, problem.terms)} has run out, and no longer applies; --${kebabCase(limit)} sets another.`,
    );

  const isSized = searches && Boolean(ofSearch.iterations);
  const fillsTime = totals.maxTime ? !isSized : wider.maxTime !== undefined && settings.fillsTime;
  const extendedAt = { seconds: progress.seconds, cost: totalCost(run), evaluations: progress.evaluations };
  return {
    ...run,
    settings: { ...wider, fillsTime: fillsTime || undefined },
    progress: {
      ...progress,
      extendedAt,
      ...(searches ? { phase: 'swarm', stopReason: undefined } : { phase: 'finals' }),
    },
    finals: finals && reopenedFinals(finals, problem),
  };
}

/** One line with the limits that are in force, and about how long they take, where that is known. */
export function describePlan({ settings }: Run, secondsLeft: number | undefined): string {
  const [{ terms }, iterations] = [problemOf(settings), iterationsOf(settings)];
  const limits = [
    ...(iterations ? [counted(iterations, 'iteration')] : []),
    ...TOTAL_NAMES.flatMap((limit) =>
      settings[limit] === undefined ? [] : TOTALS[limit].format(settings[limit], terms),
    ),
  ];
  if (limits.length === 0) return 'The plan has no limit: the run goes on until it is stopped, or can gain no more.';
  const time =
    secondsLeft === undefined
      ? 'The time that this takes is shown once the first games have ended.'
      : `That is about ${formatDuration(secondsLeft)} from now.`;
  return `The plan: up to ${limits.join(', and ')}. ${time}`;
}
