import * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { crossEntropySchema, METHOD_NAMES } from '../../pso/generations/methods.js';
import { PRESET_NAMES, type Tuning, tuningSchema } from '../../pso/options/tuning.js';
import { isRecord } from '../input/conform.js';
import { LIMITS } from '../input/limits.js';
import { kebabCase } from '../input/names.js';
import { rangeSchema, runNameSchema, seedSchema, threadsSchema, timeSchema } from '../input/schemas.js';
import { gameOptionsSchema } from '../problems/games.js';
import { tunedProgramSchema } from '../problems/program/program-options.js';
import { byFeature, weightsSchema } from '../weights/schema.js';

const start = z.union([z.string(), weightsSchema]);

/** The swarm's own schema checks the value. Its default is left out, as a preset may give another. */
function swarmPart<Key extends keyof Tuning>(key: Key): z.ZodType<NonNullable<Tuning[Key]>> {
  const schema: z.ZodType = tuningSchema.shape[key].unwrap();
  return schema as z.ZodType<NonNullable<Tuning[Key]>>;
}

/** The keys of a config file. Most are flags too. */
export const tuneSchema = gameOptionsSchema
  .extend({
    name: runNameSchema,
    threads: threadsSchema,
    particles: z.int().min(1).max(LIMITS.particles),
    iterations: z.int().min(0).max(LIMITS.iterations),
    games: z.int().min(1).max(LIMITS.gamesPerEvaluation),
    seed: seedSchema,
    features: z.union([z.string(), z.array(z.string()).min(1)]),
    maxTime: timeSchema,
    retire: z.boolean(),
    finals: z.boolean(),
    finalsBudget: z.int().min(1000),
    budget: z.int().min(1),
    freshSeeds: z.boolean(),
    bounds: z.union([z.string(), rangeSchema, byFeature(rangeSchema)]),
    start: z.union([start, z.array(start)]),
    maximize: z.boolean(),
    optimizer: z
      .enum([...PRESET_NAMES, 'swarm', ...METHOD_NAMES])
      .meta({ synonyms: { cem: ['ce', 'cross-entropy'], genetic: ['ga'], swarm: ['pso'], 'cma-es': ['cma'] } }),
    ...crossEntropySchema.shape,
    schedule: swarmPart('schedule'),
    velocity: swarmPart('velocity'),
    topology: swarmPart('topology'),
    walls: swarmPart('walls'),
    maxSpeed: swarmPart('maxSpeed'),
    startingVelocity: swarmPart('startingVelocity'),
    restartSpeed: swarmPart('restartSpeed'),
    swarms: swarmPart('swarms'),
    rescore: swarmPart('rescore'),
    polish: swarmPart('polish'),
    polishBy: swarmPart('polishBy'),
    stop: swarmPart('stop'),
  })
  .partial();

export type TuneOptions = z.output<typeof tuneSchema>;

/** The keys of a config file that has a `command`, a `function` or a `bot`. */
export const tuneProgramSchema = tunedProgramSchema
  .extend({
    ...tuneSchema.pick({
      name: true,
      threads: true,
      seed: true,
      maxTime: true,
      finals: true,
      schedule: true,
      budget: true,
      optimizer: true,
      particles: true,
      iterations: true,
      elite: true,
      noise: true,
    }).shape,
    evaluations: z.int().min(1).max(LIMITS.iterations),
  })
  .partial();

export type TuneProgramOptions = z.output<typeof tuneProgramSchema>;

/** Which kind of run it is for is known only once the run has been found. */
export const resumeSchema = tuneProgramSchema.extend(tuneSchema.shape);

export type AnyTuneOptions = Omit<TuneProgramOptions, keyof TuneOptions> & TuneOptions;

export function hasCommand(options: unknown): boolean {
  return isRecord(options) && (options.command ?? options.function ?? options.bot) !== undefined;
}

/** Says where a key belongs that only the other kind of run has. Returns the schema of this kind. */
export function schemaFor(options: object, forProgram: boolean): typeof tuneSchema | typeof tuneProgramSchema {
  const [own, other] = forProgram ? [tuneProgramSchema, tuneSchema] : [tuneSchema, tuneProgramSchema];
  const [stray] =
    Object.entries(options ?? {}).find(
      ([key, value]) => value !== undefined && Object.hasOwn(other.shape, key) && !Object.hasOwn(own.shape, key),
    ) ?? [];
  if (stray === undefined) return own;
  throw new InputError(
    forProgram
      ? `--${kebabCase(stray)} is for tuning our own AI, and means nothing with --command, --function or --bot; --params gives the start, and --budget or --max-time the size of the run`
      : `--${kebabCase(stray)} is for tuning a program of yours, which --command or --function names, or a bot, which --bot names; see tune --help`,
  );
}

/** A program's budget is also called its evaluations. */
export function withOneBudget({ evaluations, ...asked }: AnyTuneOptions): AnyTuneOptions {
  if (evaluations === undefined) return asked;
  if (asked.budget !== undefined)
    throw new InputError('--evaluations and --budget are the same limit; give one of them');
  return { ...asked, budget: evaluations };
}
