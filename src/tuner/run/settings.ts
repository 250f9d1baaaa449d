// From what a user asks for, to the settings that a run keeps for life.

import { InputError } from '../../game/errors.js';
import { isMethodName } from '../../pso/generations/methods.js';
import { formatCount, parseMaxTime } from '../input/numbers.js';
import { problemAskedFor } from '../problems/games.js';
import type { Problem, ProblemSettings, RunBasics, Sources } from '../problems/problem.js';
import { PROBLEMS, problemOf, problemTypeOf } from '../problems/registry.js';
import type { MethodTuning, OptimizerName, SwarmTuning } from './search-settings.js';
import { optimizerAskedFor, resolveMethod, resolveSwarm } from './search-settings.js';
import { type AnyTuneOptions, hasCommand } from './tune-options.js';

/** The settings are stored with the run, with every default filled in, so that a later release resumes it as it began. */
export interface Settings extends ProblemSettings, RunBasics {
  /** The kind of problem, and the optimizer that searches it. */
  readonly objective: string;
  readonly optimizer: OptimizerName;
  readonly schedule: SwarmTuning['schedule'];
  /** A run has the options of the swarm, or those of another method. */
  readonly swarm?: SwarmTuning;
  readonly method?: MethodTuning;
  /** A fitness is the mean of this many samples. */
  readonly games: number;
  readonly freshSeeds: boolean;
  readonly retire: boolean;
  readonly finals: boolean;
  readonly finalsBudget?: number;
  /** The finals take all the time that is left, as nothing else gave the run a size. */
  readonly fillsTime?: boolean;
  /** The name of the experiment that the run is part of. */
  readonly experiment?: string;
  /** What the user asked for, which is enough to repeat the run. */
  readonly asked: AnyTuneOptions;
}

/** The default cap lets one game take the `usual` share of a budget. A cap that lets it take over the `most` is refused. */
const GAME_SHARE = { usual: 0.02, most: 0.1 };
/** The default search hands over to the finals where games take this many pieces, as splitting then tells more for each. */
const LONGEST_USEFUL_GAME = 25_000;

function gameCostFor({ budget, games = 1 }: AnyTuneOptions, optimizer: OptimizerName | undefined): number | undefined {
  const affordable = budget && (GAME_SHARE.usual * budget) / games;
  return optimizer ? affordable : Math.min(affordable ?? LONGEST_USEFUL_GAME, LONGEST_USEFUL_GAME);
}

function refuseSmallBudget({ budget, games = 1 }: AnyTuneOptions, { plan, costOf, terms }: Problem): void {
  const needed = costOf(Number.POSITIVE_INFINITY, games) / GAME_SHARE.most;
  if (plan.total || budget === undefined || budget >= needed) return;
  throw new InputError(
    `--budget counts ${terms.costUnit}, and ${formatCount(budget)} would pay for fewer than ${1 / GAME_SHARE.most} evaluations of full length; give at least ${Math.ceil(needed)}, or shorter games`,
  );
}

function objectiveOf(asked: AnyTuneOptions): string {
  if (!hasCommand(asked)) return problemAskedFor(asked);
  return asked.bot === undefined ? 'program' : 'bot';
}

export function resolveSettings(asked: AnyTuneOptions, sources: Sources = {}): Settings {
  const [objective, chosen] = [objectiveOf(asked), optimizerAskedFor(asked)];
  const { games = 1, seed = 1, freshSeeds = true, retire = true, finals = true, finalsBudget } = asked;
  if (!finals && finalsBudget !== undefined)
    throw new InputError('finals-budget needs the finals; leave out one of the two');
  const own = {
    objective,
    ...PROBLEMS[objective].resolve(asked, { ...sources, gameCost: gameCostFor(asked, chosen) }),
    seed,
  };
  const problem = problemOf(own);
  refuseSmallBudget(asked, problem);
  const [{ plan, bestPossible }, maxTime] = [problem, parseMaxTime(asked.maxTime)];
  const optimizer = chosen ?? plan.optimizer;
  const swarm = optimizer === 'swarm' ? resolveSwarm(asked, own) : undefined;
  return {
    ...own,
    optimizer,
    schedule: isMethodName(optimizer) ? 'sync' : (swarm?.schedule ?? asked.schedule ?? 'async'),
    ...(swarm ? { swarm } : { method: resolveMethod(asked, optimizer, plan) }),
    games,
    freshSeeds,
    retire: retire && bestPossible !== undefined,
    finals,
    finalsBudget,
    maxTime,
    budget: asked.budget ?? (maxTime ? undefined : plan.total?.usual),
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
  const {
    asked,
    swarm,
    method,
    schedule,
    retire,
    finals,
    finalsBudget,
    maxTime,
    budget,
    fillsTime,
    experiment,
    ...deciding
  } = settings;
  return settings.id ? { id: settings.id } : deciding;
}
