import { isDeepStrictEqual } from 'node:util';
import { formatWeights } from '../../ai/features/weights.js';
import { kebabCase, shellQuote } from '../input/names.js';
import { problemOf } from '../problems/registry.js';
import { hasOnlySizes } from '../weights/signs.js';
import { isEarlier } from './earlier-finals.js';
import type { TuneOptions } from './options.js';
import { scheduleOf } from './settings.js';
import { askedWithoutSecrets } from './shown-settings.js';
import { byEvolution, type Run } from './state.js';

export interface Recipe {
  readonly command: string;
  /** What has no flag: save it as the config.json that `command` names. */
  readonly config?: TuneOptions;
  /** Why the command would give other weights. Missing if it gives these very ones. */
  readonly notRepeatable?: string;
}

const CONFIG_ONLY = ['maxSpeed', 'startingVelocity', 'restartSpeed'];

export function whyNotRepeatable(run: Run): string | undefined {
  const { settings, progress } = run;
  const { seconds, stallSeconds } = 'swarm' in settings ? settings.swarm.stop : {};
  if (settings.maxTime ?? seconds ?? stallSeconds) return 'it had a time limit, so it depends on the machine';
  if (scheduleOf(settings) === 'async' && progress.mostThreads !== 1)
    return 'the async schedule repeats only on one thread; --schedule ordered repeats on any number';
  if (byEvolution(run)) {
    if (!isDeepStrictEqual(askedWithoutSecrets(run.settings.asked), run.settings.asked))
      return 'the secrets of its command are left out';
    if (!run.settings.check?.repeated) return 'the program does not repeat its results';
    return progress.extended ? 'it was extended' : undefined;
  }
  const { finals } = run;
  const { polish, velocity } = run.settings.swarm;
  if (progress.extended && (polish > 0 || [velocity].flat().some(({ rule }) => rule === 'annealed')))
    return 'it was extended, and its polish or annealing depends on where it first ended';
  if (!finals) return undefined;
  if (isEarlier(finals)) return finals.fieldHeight ? 'its finals were held by an earlier release' : undefined;
  return finals.pass.number > 0 ? 'it was extended, and its finals went on from where they stood' : undefined;
}

function toFlag(key: string, value: unknown): string {
  if (typeof value === 'boolean') return `--${value ? '' : 'no-'}${kebabCase(key)}`;
  return `--${kebabCase(key)} ${shellQuote(String(value))}`;
}

/** A file, a run or a preset may change or go, so the starting weights are spelt out. */
function askedOf(run: Run): [string, unknown][] {
  if (byEvolution(run)) return Object.entries(askedWithoutSecrets(run.settings.asked));
  const { start: _, maximize: __, ...rest } = run.settings.asked;
  const starts = run.settings.starts ?? run.settings.initial.map(problemOf(run.settings).space.paramsAt);
  // The starts are spelt out as costs, whatever they look like.
  if (starts.some((start) => hasOnlySizes(start) || run.settings.asked.maximize !== undefined))
    Object.assign(rest, { maximize: false });
  return [...Object.entries(rest), ...starts.map((weights): [string, unknown] => ['start', formatWeights(weights)])];
}

export function recipeFor(run: Run): Recipe {
  const threads = scheduleOf(run.settings) === 'async' && run.progress.mostThreads === 1 ? [['threads', 1]] : [];
  const module = run.settings.featureModule ? [['featureModule', run.settings.featureModulePath ?? 'FILE']] : [];
  const entries = [...askedOf(run), ...threads, ...module] as [string, unknown][];
  const config = entries.filter(([key, value]) => typeof value === 'object' || CONFIG_ONLY.includes(key));
  const flags = entries.filter((entry) => !config.includes(entry)).map(([key, value]) => toFlag(key, value));
  const notRepeatable = whyNotRepeatable(run) ?? (run.progress.phase === 'done' ? undefined : 'it has not finished');
  return {
    command: ['tetris-tuner tune', ...flags, ...(config.length > 0 ? ['--config config.json'] : [])].join(' '),
    ...(config.length > 0 && { config: Object.fromEntries(config) }),
    ...(notRepeatable && { notRepeatable }),
  };
}
