import { InputError } from '../../game/errors.js';
import { attack } from './guideline/attack.js';
import { wins } from './guideline/wins.js';
import type { EvolutionProblem, Problem, ProblemSettings, ProblemType, SwarmProblem } from './problem.js';
import { openProgram } from './program/problem.js';
import { isProgram, type ProgramSettings } from './program/settings.js';
import { lines } from './weights/lines.js';
import { score } from './weights/score.js';

/** By the name that `--objective` takes. Add to it before run/options.ts is loaded. */
export const PROBLEMS: Record<string, ProblemType> = { lines, score, attack, wins };

/** Runs of the first release name no objective, and are for this one. */
export const DEFAULT_OBJECTIVE = 'lines';

type ObjectiveSettings = ProblemSettings & { readonly objective?: string };

export function problemOf(settings: ProgramSettings): EvolutionProblem;
export function problemOf(settings: ObjectiveSettings & { readonly swarm: object }): SwarmProblem;
export function problemOf(settings: ObjectiveSettings): Problem;
export function problemOf(settings: ObjectiveSettings): Problem {
  const { objective = DEFAULT_OBJECTIVE } = settings;
  if (isProgram(settings)) return openProgram(settings as ProgramSettings);
  if (Object.hasOwn(PROBLEMS, objective)) return PROBLEMS[objective].open(settings);
  throw new InputError(`a run has the objective "${objective}", which this release lacks; upgrade tetris-tuner`);
}
