// From what a user asks for, to the settings that a run keeps for life.

import type * as z from 'zod';
import { InputError } from '../../game/errors.js';
import { OptionError } from '../../pso/options/errors.js';
import { resolveOptions } from '../../pso/options/options.js';
import { tuningSchema } from '../../pso/options/tuning.js';
import { parseMaxTime } from '../input/numbers.js';
import type { Plan } from '../problems/plans.js';
import type { ProblemSettings, RunBasics, Sources } from '../problems/problem.js';
import { PROBLEMS, problemOf, problemTypeOf } from '../problems/registry.js';
import { objectiveOf } from './objective.js';
import type { AnyTuneOptions } from './tune-options.js';

/** The settings are stored with the run, with every default filled in, so that a later release resumes it as it began. */
export interface Settings extends ProblemSettings, RunBasics {
  /** The kind of problem, and the optimizer that searches it. */
  readonly objective: string;
  readonly optimizer: Plan['optimizer'];
  readonly schedule: SwarmTuning['schedule'];
  /** The swarm's own options, where it is the optimizer. */
  readonly swarm?: SwarmTuning;
  /** A fitness is the mean of this many samples. */
  readonly games: number;
  readonly freshSeeds: boolean;
  readonly retire: boolean;
  readonly finals: boolean;
  readonly finalsBudget?: number;
  /** The finals take all the time that is left, as nothing else gave the run a size. */
  readonly fillsTime?: boolean;
  /** What the user asked for, which is enough to repeat the run. */
  readonly asked: AnyTuneOptions;
}

export type SwarmTuning = z.output<typeof tuningSchema>;

export const DEFAULT_ITERATIONS = 100;
/** bench/noise.js measures this. */
const DEFAULT_RESCORE = 4;

export function resolveSwarm(asked: AnyTuneOptions, { bounds, initial }: ProblemSettings): SwarmTuning {
  const { particles = 200, iterations = DEFAULT_ITERATIONS, seed = 1, optimizer, target, freshSeeds = true } = asked;
  const given = Object.entries(asked).filter(([key]) => key in tuningSchema.shape);
  const rescore = asked.rescore ?? (freshSeeds ? DEFAULT_RESCORE : 0);
  if (rescore > 0 && !freshSeeds)
    throw new InputError('rescore needs fresh seeds: the same game would score the same again');
  // The hybrid has as many evaluations as any other swarm of this size, and gives half of them to its evolution strategy.
  const isHybrid = optimizer === 'hybrid' && iterations > 0;
  const tuning = { ...Object.fromEntries(given), particles, iterations, seed, rescore, preset: optimizer };
  const hybrid = isHybrid && { iterations: Math.ceil(iterations / 2), polish: asked.polish ?? particles * iterations };
  const stop = { ...(isHybrid && { evaluations: particles * iterations }), ...asked.stop, ...(target && { target }) };
  try {
    return tuningSchema.strip().parse(resolveOptions({ ...tuning, ...hybrid, stop, bounds, initial }));
  } catch (error) {
    throw error instanceof OptionError ? new InputError(error.message.replace(/^initial/, 'start')) : error;
  }
}

export function resolveSettings(asked: AnyTuneOptions, sources: Sources = {}): Settings {
  const objective = objectiveOf(asked);
  const { games = 1, seed = 1, freshSeeds = true, retire = true, finals = true, finalsBudget } = asked;
  if (!finals && finalsBudget !== undefined)
    throw new InputError('finals-budget needs the finals; leave out one of the two');
  const own = { objective, ...PROBLEMS[objective].resolve(asked, sources), seed };
  const { plan, bestPossible } = problemOf(own);
  const maxTime = parseMaxTime(asked.maxTime);
  const swarm = plan.optimizer === 'swarm' ? resolveSwarm(asked, own) : undefined;
  return {
    ...own,
    optimizer: plan.optimizer,
    schedule: swarm?.schedule ?? asked.schedule ?? 'async',
    swarm,
    games,
    freshSeeds,
    retire: retire && bestPossible !== undefined,
    finals,
    finalsBudget,
    maxTime,
    evaluations: asked.evaluations ?? (maxTime ? undefined : plan.total?.usual),
    ...(maxTime !== undefined && !asked.iterations && { fillsTime: true }),
    asked,
  };
}

/** The settings as `runs --json` and the page show them: without the user's file, or a command's secrets. */
export function shownSettings(settings: Settings): Settings {
  return (problemTypeOf(settings).shown?.(settings) as Settings | undefined) ?? settings;
}

/** The settings that can decide a result. Those of someone's code are summed up by the id of their run. */
export function decidingSettings(settings: Settings): object {
  const { asked, swarm, schedule, retire, finals, finalsBudget, maxTime, evaluations, fillsTime, ...deciding } =
    settings;
  return settings.id ? { id: settings.id } : deciding;
}
