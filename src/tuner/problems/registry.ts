import { InputError } from '../../game/errors.js';
import { attack } from './guideline/attack.js';
import { wins } from './guideline/wins.js';
import { nes } from './nes/score.js';
import type { Problem, ProblemSettings, ProblemType, RunBasics } from './problem.js';
import { ownProgram } from './program/problem.js';
import { lines } from './weights/lines.js';
import { score } from './weights/score.js';

/** Every kind of problem, by the name that a run stores. A test adds its own before the options are loaded. */
export const PROBLEMS: Record<string, ProblemType> = {
  lines,
  score,
  attack,
  wins,
  nes,
  program: ownProgram,
  bot: ownProgram,
};

export function problemTypeOf({ objective }: { readonly objective: string }): ProblemType {
  if (Object.hasOwn(PROBLEMS, objective)) return PROBLEMS[objective];
  throw new InputError(`a run has the objective "${objective}", which this release lacks; upgrade tetris-tuner`);
}

export function problemOf(settings: ProblemSettings & RunBasics & { readonly objective: string }): Problem {
  return problemTypeOf(settings).open(settings);
}
