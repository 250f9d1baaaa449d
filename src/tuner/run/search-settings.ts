// Which optimizer a run has, and with which options.

import type * as z from 'zod';
import { InputError } from '../../game/errors.js';
import type { CrossEntropyOptions } from '../../pso/generations/cross-entropy.js';
import type { MethodName } from '../../pso/generations/methods.js';
import { isMethodName } from '../../pso/generations/methods.js';
import { OptionError } from '../../pso/options/errors.js';
import { resolveOptions } from '../../pso/options/options.js';
import type { Tuning } from '../../pso/options/tuning.js';
import { tuningSchema } from '../../pso/options/tuning.js';
import { kebabCase } from '../input/names.js';
import type { Plan } from '../problems/plans.js';
import type { ProblemSettings } from '../problems/problem.js';
import type { AnyTuneOptions } from './tune-options.js';

export type OptimizerName = Plan['optimizer'] | MethodName;
export type SwarmTuning = z.output<typeof tuningSchema>;

/** The options of an optimizer that goes by generations. */
export interface MethodTuning extends CrossEntropyOptions {
  /** The generations in all, where 0 sets no limit. */
  readonly iterations: number;
  readonly target?: number;
}

export const DEFAULT_ITERATIONS = 100;
/** After so many generations, the default search of our own weights leaves the rest of a run to the finals, which store less. */
const DEFAULT_GENERATIONS = 300;
/** bench/noise.js measures this. */
const DEFAULT_RESCORE = 4;

// biome-ignore format: a list
const ONLY_FOR_SWARM = [
  'velocity', 'topology', 'walls', 'maxSpeed', 'startingVelocity', 'restartSpeed', 'swarms', 'rescore', 'polish', 'polishBy', 'stop', 'retire',
] as const;

/** Gives nothing where the user leaves the choice to the problem. Any option of the swarm, and its size, ask for that. */
export function optimizerAskedFor(asked: AnyTuneOptions): OptimizerName | undefined {
  const { optimizer = 'default', particles, iterations } = asked;
  const [ofSwarm, ofCem] = [ONLY_FOR_SWARM, ['elite', 'noise'] as const].map((keys) =>
    keys.find((key) => asked[key] !== undefined),
  );
  if (ofCem && optimizer !== 'cem')
    throw new InputError(`--${ofCem} is for --optimizer cem; add that, or leave it out`);
  if (!isMethodName(optimizer))
    return optimizer !== 'default' || (ofSwarm ?? particles ?? iterations) !== undefined ? 'swarm' : undefined;
  if (ofSwarm)
    throw new InputError(`--${kebabCase(ofSwarm)} is for the swarm, and ${optimizer} has none; leave one out`);
  return optimizer;
}

export function resolveSwarm(asked: AnyTuneOptions, { bounds, initial }: ProblemSettings): SwarmTuning {
  const { particles = 200, iterations = DEFAULT_ITERATIONS, seed = 1, optimizer, target, freshSeeds = true } = asked;
  const given = Object.entries(asked).filter(([key]) => key in tuningSchema.shape);
  const rescore = asked.rescore ?? (freshSeeds ? DEFAULT_RESCORE : 0);
  if (rescore > 0 && !freshSeeds)
    throw new InputError('rescore needs fresh seeds: the same game would score the same again');
  // The hybrid has as many evaluations as any other swarm of this size, and gives half of them to its evolution strategy.
  const isHybrid = optimizer === 'hybrid' && iterations > 0;
  const tuning = {
    ...Object.fromEntries(given),
    particles,
    iterations,
    seed,
    rescore,
    preset: optimizer === 'swarm' ? undefined : optimizer,
  };
  const hybrid = isHybrid && { iterations: Math.ceil(iterations / 2), polish: asked.polish ?? particles * iterations };
  const stop = { ...(isHybrid && { evaluations: particles * iterations }), ...asked.stop, ...(target && { target }) };
  try {
    return tuningSchema.strip().parse(resolveOptions({ ...(tuning as Tuning), ...hybrid, stop, bounds, initial }));
  } catch (error) {
    throw error instanceof OptionError ? new InputError(error.message.replace(/^initial/, 'start')) : error;
  }
}

/** A published method goes on for as long as any other limit lets it. */
export function resolveMethod(asked: AnyTuneOptions, optimizer: OptimizerName, plan: Plan): MethodTuning {
  const { particles: population, elite, noise, target, budget, maxTime } = asked;
  const isLimited = plan.total !== undefined || (optimizer !== 'evolution' && (budget ?? maxTime) !== undefined);
  const usual = optimizer === 'evolution' ? DEFAULT_GENERATIONS : DEFAULT_ITERATIONS;
  return { population, elite, noise, target, iterations: asked.iterations ?? (isLimited ? 0 : usual) };
}
