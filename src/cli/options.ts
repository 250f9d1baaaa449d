// From flags, as typed, to the library's options.

import type * as z from 'zod';
import { InputError } from '../game/errors.js';
import { conform, isRecord, type Reading } from '../tuner/input/conform.js';
import { readDocument } from '../tuner/input/document.js';
import { DEFAULT_DATABASE } from '../tuner/input/files.js';
import { kebabCase } from '../tuner/input/names.js';
import type { EvaluatorOptions } from '../tuner/jobs/open.js';
import { extraFeatures } from '../tuner/problems/games.js';
import { hasCommand, resumeSchema, schemaFor, type TuneOptions } from '../tuner/run/tune-options.js';
import { findWeights } from '../tuner/store/load-weights.js';
import type { LoadedWeights, WeightsReading } from '../tuner/weights/loaded.js';
import { refuseMixedSigns } from '../tuner/weights/signs.js';
import { type Arguments, REDIS_VARIABLE, rules } from './flags.js';
import { noteIdleReading } from './idle-flags.js';
import { note } from './output.js';
import { moduleOf } from './own-features.js';

function asFlag(path: readonly PropertyKey[]): string {
  return `--${kebabCase(String(path.includes('shareEvery') ? 'shareEvery' : path[0]))}`;
}

function readingOf(args: Arguments, config?: unknown): Reading {
  return { notify: note, extraKeys: extraFeatures(moduleOf(args), args, config) };
}

/** Reads the flags that the schema has a key for. `parsed` stands in for some of them. */
export function readFlags<Schema extends z.ZodObject>(
  schema: Schema,
  args: Arguments,
  parsed: Readonly<Record<string, unknown>> = {},
): z.output<Schema> {
  const given = Object.entries({ ...args, ...parsed }).filter(([key]) => key in schema.shape);
  return conform(schema, Object.fromEntries(given), { ...readingOf(args), label: asFlag });
}

export function refuseFlags(args: Arguments, keys: readonly string[], why: string): void {
  const given = keys.find((key) => args[key] !== undefined);
  if (given) throw new InputError(`--${kebabCase(given)} ${why}`);
}

export function text(value: Arguments[string]): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

/** Undefined unless the flag was given, with or without --no-. */
export function booleanFlag(value: Arguments[string]): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

export function databaseOf(args: Arguments): string {
  return text(args.db) ?? DEFAULT_DATABASE;
}

export function redisOf(args: Arguments): string | undefined {
  return text(args.redis) ?? (process.env[REDIS_VARIABLE] || undefined);
}

/** --threads means this machine, even where the environment names a cluster. */
export function evaluatorOptionsOf(args: Arguments): Pick<EvaluatorOptions, 'redis' | 'featureModule'> {
  if (args.threads !== undefined && args.redis !== undefined) {
    throw new InputError('--threads has no effect with --redis, where the workers decide; leave one out');
  }
  return { redis: args.threads === undefined ? redisOf(args) : undefined, featureModule: text(args.featureModule) };
}

/** A flag names a part's kind. If the config file has the same kind, its finer settings stay. */
function part(key: 'rule' | 'kind', flag: Arguments[string], configured: unknown): unknown {
  if (flag === undefined) return undefined;
  return isRecord(configured) && configured[key] === String(flag).toLowerCase() ? configured : { [key]: flag };
}

/** The `command` of `tune` decides which keys there are, while `resume` may have any. */
export function tuneOptionsOf(args: Arguments, resuming = false): TuneOptions {
  const path = text(args.config);
  const schemaOf = (...sources: unknown[]): z.ZodObject =>
    resuming ? resumeSchema : schemaFor(sources[0] as object, [args, ...sources].some(hasCommand));
  const config: TuneOptions =
    path === undefined
      ? {}
      : readDocument(path, (document) => conform(schemaOf(document), document, readingOf(args, document)));
  const swarms = {
    ...(args.swarms && { count: args.swarms }),
    ...(args.shareEvery && { shareEvery: args.shareEvery }),
  };
  const flags = readFlags(schemaOf(args, config), args, {
    velocity: part('rule', args.velocity, config.velocity),
    topology: part('kind', args.topology, config.topology),
    walls: part('kind', args.walls, config.walls),
    swarms: Object.keys(swarms).length > 0 ? { ...config.swarms, ...swarms } : undefined,
  });
  return { ...config, ...flags };
}

/** Picks those of these flags that were given, to pass on to the next command. */
export function flagsGiven(args: Arguments, ...keys: string[]): string[] {
  return keys.flatMap((key) => {
    const value = args[key];
    if (typeof value === 'boolean') return [`--${value ? '' : 'no-'}${kebabCase(key)}`];
    return [value ?? []].flat().flatMap((one) => [`--${kebabCase(key)}`, one]);
  });
}

/** The flags that chose the weights and the rules, and any `others`. */
export function playerFlags(args: Arguments, ...others: string[]): string[] {
  return flagsGiven(args, 'weights', ...others, 'maximize', 'featureModule', ...Object.keys(rules), 'db');
}

export function weightsReadingOf(args: Arguments): WeightsReading {
  return { module: moduleOf(args), maximize: booleanFlag(args.maximize), onNotice: note };
}

/** The one way that a command takes weights: its own, and any that `--against` compares them with. */
export function weightsOf(args: Arguments, wanted?: WeightsReading): { own: LoadedWeights; other?: LoadedWeights } {
  const specs = [args.weights, ...(args.against === undefined ? [] : [args.against])];
  const loaded = specs.map((spec) =>
    findWeights(text(spec), databaseOf(args), { ...weightsReadingOf(args), ...wanted }),
  );
  refuseMixedSigns(loaded);
  noteIdleReading(args, loaded);
  return { own: loaded[0], other: loaded[1] };
}
