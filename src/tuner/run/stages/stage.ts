// What the stages of a run work with, and what they have in common.

import type { Clock } from '../../input/clock.js';
import type { Evaluator } from '../../jobs/evaluator.js';
import type { Jobs, PassingJobs, Round, RoundSetup } from '../../problems/judge.js';
import { addMishaps } from '../../problems/mishaps.js';
import type { StagePlan } from '../../problems/plans.js';
import type { Problem } from '../../problems/problem.js';
import type { Entrant, FinalsState } from '../finals-state.js';
import { startsOf } from '../finals-state.js';
import type { Settings } from '../settings.js';

export interface Context {
  readonly settings: Settings;
  readonly problem: Problem;
  readonly jobs: Jobs & { passing(): PassingJobs };
  readonly evaluator: Evaluator;
  /** Gives the time in which the run could work so far. */
  readonly seconds: Clock;
  /** A round has overrun the time limit's plan, so nothing is played outside the budget any more. */
  readonly isHurried?: boolean;
}

/** A stage of the finals is a state machine over plain data. */
export interface Stage {
  /** Takes the field that the stage before has left, best first. */
  enter(state: FinalsState, context: Context): FinalsState | Promise<FinalsState>;
  /** Plays one round. Gives nothing when the stage is over. */
  playRound(state: FinalsState, context: Context): Promise<FinalsState | undefined>;
}

/** The present stage, and those that follow it. */
export function stagesLeft({ stage }: FinalsState, { plan: { stages } }: Problem): readonly StagePlan[] {
  return stage === 'done' ? [] : stages.slice(stages.findIndex(({ name }) => name === stage));
}

export function roundSetup(state: FinalsState, { settings, jobs, evaluator }: Context): RoundSetup {
  const { stage, pass, round, calibration, winners } = state;
  const seed = `${settings.seed}/${stage}/${pass.number > 0 ? `${pass.number}.` : ''}${round}`;
  return { jobs, seed, calibration, winners, firstSamples: settings.maxTime && Math.max(evaluator.threads, 1) };
}

export function afterRound(state: FinalsState, { games, cost, calibration, mishaps }: Round): FinalsState {
  return {
    ...state,
    round: state.round + 1,
    spent: state.spent + cost,
    games: state.games + games,
    calibration,
    ...(mishaps && { mishaps: addMishaps(state.mishaps, mishaps) }),
  };
}

/** Keeps the first of any entrants whose keys are equal. */
export function distinct(
  entrants: readonly Entrant[],
  keys: unknown[] = entrants.map(({ weights }) => weights),
): Entrant[] {
  const texts = keys.map((key) => JSON.stringify(key));
  return entrants.filter((_, index) => texts.indexOf(texts[index]) === index);
}

/** The incumbent and the first start are measured whatever the races say. */
export function defendersOf({ incumbent }: FinalsState, settings: Settings): Entrant[] {
  return distinct([...(incumbent ? [incumbent] : []), ...startsOf(settings).slice(0, 1)]);
}

export function lineUp(entrants: readonly Entrant[], { problem }: Context): Pick<FinalsState, 'field' | 'racing'> {
  const field = entrants.map((entrant) => ({ ...entrant, tally: problem.judge.emptyTally }));
  return { field, racing: field.length };
}

/** This many survive the heats, and start the refining. bench/constants.js measures it. */
export const HEAT_SURVIVORS = 4;
