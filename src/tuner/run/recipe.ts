import { formatWeights } from '../../ai/features/weights.js';
import { kebabCase, shellQuote } from '../input/names.js';
import { problemOf } from '../problems/registry.js';
import { hasOnlySizes } from '../weights/signs.js';
import { shownSettings } from './settings.js';
import type { Run } from './state.js';
import type { TuneOptions } from './tune-options.js';

export interface Recipe {
  readonly command: string;
  /** What has no flag: save it as the config.json that `command` names. */
  readonly config?: TuneOptions;
  /** Why the command would give other weights. Missing if it gives these very ones. */
  readonly notRepeatable?: string;
}

const CONFIG_ONLY = ['maxSpeed', 'startingVelocity', 'restartSpeed'];

function whyNotRepeatable({ settings, progress, finals }: Run): string | undefined {
  const { stop: { seconds, stallSeconds } = {}, polish = 0, velocity = [] } = settings.swarm ?? {};
  if (settings.maxTime ?? seconds ?? stallSeconds) return 'it had a time limit, so it depends on the machine';
  if (settings.schedule === 'async' && progress.mostThreads !== 1)
    return 'the async schedule repeats only on one thread; --schedule ordered repeats on any number';
  if (progress.phase !== 'done') return 'it has not finished';
  // A swarm that only got more iterations, before any finals, ends as one that had them from the start.
  const followsItsEnd = !settings.swarm || polish > 0 || [velocity].flat().some(({ rule }) => rule === 'annealed');
  if (finals?.pass.number || (progress.extendedAt && followsItsEnd))
    return 'it was extended, and went on from where it stood';
  return problemOf(settings).whyNotRepeatable;
}

function toFlag(key: string, value: unknown): string {
  if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${kebabCase(key)}`;
  return `--${kebabCase(key)} ${shellQuote(String(value))}`;
}

/** A file, a run or a preset may change or go, so the starting weights are spelt out. */
function askedOf({ settings }: Run): [string, unknown][] {
  const { start, maximize, ...rest } = shownSettings(settings).asked;
  const starts = start === undefined ? [] : (settings.starts ?? []);
  // The starts are spelt out as costs, whatever they look like.
  const signs = starts.some((one) => hasOnlySizes(one) || maximize !== undefined) && { maximize: false };
  return [
    ...Object.entries({ ...rest, ...signs }),
    ...starts.map((weights): [string, unknown] => ['start', formatWeights(weights)]),
  ];
}

export function recipeFor(run: Run): Recipe {
  const threads = run.settings.schedule === 'async' && run.progress.mostThreads === 1 ? [['threads', 1]] : [];
  const module = run.settings.featureModule ? [['featureModule', run.settings.featureModulePath ?? 'FILE']] : [];
  const entries = [...askedOf(run), ...threads, ...module] as [string, unknown][];
  const config = entries.filter(([key, value]) => typeof value === 'object' || CONFIG_ONLY.includes(key));
  const flags = entries.filter((entry) => !config.includes(entry)).map(([key, value]) => toFlag(key, value));
  const notRepeatable = whyNotRepeatable(run);
  return {
    command: ['tetris-tuner tune', ...flags, ...(config.length > 0 ? ['--config config.json'] : [])].join(' '),
    ...(config.length > 0 && { config: Object.fromEntries(config) }),
    ...(notRepeatable && { notRepeatable }),
  };
}
