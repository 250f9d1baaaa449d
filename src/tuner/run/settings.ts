// From what a user asks for, to the settings that a run keeps for life.

import type * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { generationSize, usualPairs } from '../../pso/evolution/mirrored-es.js';
import { OptionError } from '../../pso/options/errors.js';
import { resolveOptions } from '../../pso/options/options.js';
import { HYBRID } from '../../pso/options/presets.js';
import { tuningSchema } from '../../pso/options/tuning.js';
import type { PlayerSpec } from '../evaluators/referee/tasks.js';
import type { Notify } from '../input/names.js';
import { parseMaxTime } from '../input/numbers.js';
import type { ProblemSettings, Sources } from '../problems/problem.js';
import { type ProgramSettings, resolveProgram } from '../problems/program/settings.js';
import { PROBLEMS } from '../problems/registry.js';
import { objectiveOf } from './game.js';
import type { TuneOptions, TuneProgramOptions } from './options.js';
import { defaultEvaluations } from './plan.js';

/** Measured by bench/noise.js. */
const DEFAULT_RESCORE = 4;

interface AnySettings extends ProblemSettings {
  readonly seed: number;
  readonly finals: boolean;
  /** In seconds, for the whole run. */
  readonly maxTime?: number;
}

export interface SwarmSettings extends AnySettings {
  readonly objective?: string;
  /** The samples that a fitness is the mean of. */
  readonly games: number;
  readonly freshSeeds: boolean;
  readonly retire: boolean;
  readonly finalsBudget?: number;
  /** The finals take all the time that is left, as nothing else gave the run a size. */
  readonly fillsTime?: boolean;
  readonly swarm: z.output<typeof tuningSchema>;
  /** What the user asked for: enough to repeat the run. */
  readonly asked: TuneOptions;
}

export interface EvolutionSettings extends AnySettings, ProgramSettings {
  readonly id: string;
  /** Runs in all. Without it, only the time limits them. */
  readonly evaluations?: number;
  readonly schedule: SwarmSettings['swarm']['schedule'];
  readonly asked: TuneProgramOptions;
}

/** Stored with the run, with every default filled in, so that a later release resumes it as it began. */
export type Settings = SwarmSettings | EvolutionSettings;

export function scheduleOf(settings: Settings): EvolutionSettings['schedule'] {
  return 'swarm' in settings ? settings.swarm.schedule : settings.schedule;
}

/** How many evaluations make an iteration, or the first generation. */
export function populationOf(settings: Settings): number {
  return 'swarm' in settings ? settings.swarm.particles : generationSize(usualPairs(settings.features.length, 0));
}

function resolveSwarm(asked: TuneOptions, { bounds, initial }: ProblemSettings): SwarmSettings['swarm'] {
  const { particles = 200, iterations = 100, seed = 1, optimizer, target, freshSeeds = true } = asked;
  const given = Object.entries(asked).filter(([key]) => key in tuningSchema.shape);
  const rescore = asked.rescore ?? (freshSeeds ? DEFAULT_RESCORE : 0);
  if (rescore > 0 && !freshSeeds)
    throw new InputError('rescore needs fresh seeds: the same game would score the same again');
  const tuning = { ...Object.fromEntries(given), particles, iterations, seed, rescore, preset: optimizer };
  // The preset's own budget would all go to a swarm of our usual size. Its strategy gets at least as much again.
  const budget = optimizer === 'hybrid' && { evaluations: Math.max(HYBRID.evaluations, 2 * particles * iterations) };
  const stop = { ...budget, ...asked.stop, ...(target && { target }) };
  try {
    const resolved = resolveOptions({ ...tuning, stop, bounds, initial });
    return tuningSchema.strip().parse(resolved);
  } catch (error) {
    throw error instanceof OptionError ? new InputError(error.message.replace(/^initial/, 'start')) : error;
  }
}

export function resolveSettings(asked: TuneOptions, sources: Sources = {}): SwarmSettings {
  const objective = objectiveOf(asked);
  const { games = 1, seed = 1, freshSeeds = true, retire = true, finals = true } = asked;
  const own = PROBLEMS[objective].resolve(asked, sources);
  if (!finals && asked.finalsBudget !== undefined)
    throw new InputError('finals-budget needs the finals; leave out one of the two');
  return {
    objective,
    ...own,
    games,
    seed,
    freshSeeds,
    retire: retire && PROBLEMS[objective].open(own).bestPossible !== undefined,
    finals,
    finalsBudget: asked.finalsBudget,
    maxTime: parseMaxTime(asked.maxTime),
    ...(asked.maxTime !== undefined && !asked.iterations && { fillsTime: true }),
    swarm: resolveSwarm(asked, own),
    asked,
  };
}

export function resolveProgramSettings(
  asked: TuneProgramOptions,
  notify?: Notify,
  opponent?: PlayerSpec,
): EvolutionSettings {
  const { seed = 1, finals = true, schedule = 'async' } = asked;
  const own = resolveProgram(asked, notify, opponent);
  const maxTime = parseMaxTime(asked.maxTime);
  const evaluations = asked.evaluations ?? (maxTime ? undefined : defaultEvaluations(own.features.length));
  return { ...own, seed, finals, maxTime, evaluations, schedule, asked };
}
