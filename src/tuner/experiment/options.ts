// From the options of an experiment to those of each of its runs.

import * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { conform, isRecord } from '../input/conform.js';
import { LIMITS } from '../input/limits.js';
import { kebabCase, matchNames, refuseRepeats } from '../input/names.js';
import { formatCount } from '../input/numbers.js';
import { withoutSecrets } from '../input/secrets.js';
import type { AnyTuneOptions } from '../run/tune-options.js';
import { resumeSchema, tuneSchema } from '../run/tune-options.js';

export interface ExperimentOptions extends AnyTuneOptions {
  /** Each option of `tune` that is named here takes each of its values, in every combination. */
  readonly vary?: { readonly [Key in keyof AnyTuneOptions]?: readonly AnyTuneOptions[Key][] };
  readonly repeats?: number;
  /** What measuring one answer may cost. */
  readonly measureBudget?: number;
}

export const experimentSchema = z
  .object({
    name: tuneSchema.shape.name.unwrap(),
    threads: tuneSchema.shape.threads.unwrap(),
    seed: tuneSchema.shape.seed.unwrap(),
    repeats: z.int().min(1),
    measureBudget: z.int().min(1),
  })
  .partial();

export interface Design extends z.output<typeof experimentSchema> {
  /** Each setting has the options of `tune` for each of its runs. */
  readonly settings: readonly { readonly label: string; readonly runs: readonly object[] }[];
}

const DEFAULT_REPEATS = 5;

const VARIABLE = Object.keys(resumeSchema.shape).filter((key) => !(key in experimentSchema.shape));

/** Gives the option that each name stands for. */
export function variedOptions(names: readonly string[]): string[] {
  if (names.includes('seed')) throw new InputError('the seed varies by itself; --repeats says how many there are');
  const flags = VARIABLE.map(kebabCase);
  return matchNames(names, { kind: 'flag to vary', known: flags }).map((flag) => VARIABLE[flags.indexOf(flag)]);
}

function wordsFor(value: unknown): string {
  return isRecord(value) || Array.isArray(value)
    ? Object.values(value).map(wordsFor).join(' ')
    : withoutSecrets(`${value}`);
}

function combinations(varied: readonly (readonly [string, readonly unknown[]])[]): Record<string, unknown>[] {
  return varied.reduce<Record<string, unknown>[]>(
    (before, [key, values]) =>
      before.flatMap((combination) => values.map((value) => ({ ...combination, [key]: value }))),
    [{}],
  );
}

export function designOf(options: ExperimentOptions): Design {
  const { vary = {}, name, threads, seed, repeats, measureBudget, ...fixed } = options;
  const own = conform(experimentSchema, { name, threads, seed, repeats, measureBudget });
  const varied = variedOptions(Object.keys(vary)).map((key, at): [string, unknown[]] => {
    const values = Object.values(vary)[at];
    if (!Array.isArray(values) || values.length === 0)
      throw new InputError(`vary needs a list of values for ${kebabCase(key)}`);
    if (fixed[key as keyof typeof fixed] !== undefined)
      throw new InputError(`--${kebabCase(key)} is both given and varied; leave one out`);
    return [key, values];
  });
  const [count, firstSeed] = [own.repeats ?? DEFAULT_REPEATS, own.seed ?? 1];
  const runs = varied.reduce((product, [, values]) => product * values.length, count);
  if (runs > LIMITS.experimentRuns)
    throw new InputError(
      `that is ${formatCount(runs)} runs, and an experiment may have ${formatCount(LIMITS.experimentRuns)}; vary less, or give fewer --repeats`,
    );

  const settings = combinations(varied).map((combination) => {
    const { elite, noise, ...asked } = { schedule: 'ordered', ...fixed, ...combination } as AnyTuneOptions;
    if ((asked.budget ?? asked.evaluations ?? asked.maxTime ?? (asked.iterations || undefined)) === undefined)
      throw new InputError(
        'an experiment compares at equal cost, so it needs a --budget, such as 2000000 pieces; --max-time or --iterations will also do',
      );
    // Among several optimizers, the options of cem are for that one alone.
    const ofCem = asked.optimizer === 'cem' || !('optimizer' in combination) ? { elite, noise } : {};
    const label = Object.entries(combination).map(([key, value]) => `${kebabCase(key)}=${wordsFor(value)}`);
    return {
      label: label.join(' ') || `optimizer=${asked.optimizer ?? 'default'}`,
      runs: Array.from({ length: count }, (_, repeat) => ({ ...asked, ...ofCem, seed: firstSeed + repeat })),
    };
  });
  refuseRepeats(
    settings.map(({ label }) => label),
    'vary',
  );
  return { ...own, settings };
}
