// The finals as plain data.

import { isDeepStrictEqual } from 'node:util';
import type { SearchDistribution } from '../../pso/evolution/nes.js';
import type { Calibration } from '../problems/judge.js';
import type { Mishaps } from '../problems/mishaps.js';
import type { StagePlan } from '../problems/plans.js';
import type { Problem, ProblemSettings } from '../problems/problem.js';
import type { Params } from '../problems/space.js';

export const FINALS_FORMAT = 3;

export interface Entrant {
  readonly weights: Params;
  readonly origin: 'swarm' | 'refined' | 'search' | 'start';
  /** The search's measure of the entrant, where that has been taken. */
  readonly fitness?: number;
}

export interface Contender extends Entrant {
  /** Only the problem's judge can read it. */
  readonly tally: unknown;
}

/** A contender's trials on seeds that had no part in the races. */
export interface Confirmation {
  readonly tally: unknown;
  readonly cost: number;
  readonly calibration: Calibration;
}

/** A finalist's tally has all of its trials that compare with those of the races. */
export interface Finalist extends Contender {
  readonly confirmation?: Confirmation;
}

/** The finals between two rounds. A round depends on this alone, so one that is cut short replays from the cache. */
export interface FinalsState {
  readonly format: typeof FINALS_FORMAT;
  readonly stage: StagePlan['name'] | 'done';
  /** Each time that the run's limits are raised, the stages are passed through again, on what that adds to the budget. */
  readonly pass: { readonly number: number; readonly spentBefore: number; readonly begun: boolean };
  /** The rounds are counted within each stage. */
  readonly round: number;
  readonly budget: number;
  readonly spent: number;
  /** The jobs of every kind so far. */
  readonly games: number;
  /** The least budget that would choose well. */
  readonly neededBudget?: number;

  readonly mishaps?: Mishaps;
  readonly calibration: Calibration;
  /** The present race, best first, each with its trials in it. The first `racing` have not been dropped. */
  readonly field: readonly Contender[];
  readonly racing: number;
  /** `rounds` are planned for this pass, and `generations` have been played in all. */
  readonly refining?: {
    readonly distribution: SearchDistribution;
    readonly rounds: number;
    readonly generations: number;
  };
  /** The weights that stay the answer until others beat them: the last pass's answer, or else the start. */
  readonly incumbent?: Entrant;
  /** The opponents, oldest first, where candidates play duels. */
  readonly winners?: readonly Params[];
  /** All who have had trials, best first. */
  readonly leaderboard: readonly Finalist[];
  /** The answer's place on the leaderboard. Any above it have too little evidence to displace the incumbent. */
  readonly answer: number;
}

export function finalistWith({ leaderboard }: FinalsState, weights: Params | undefined): Finalist | undefined {
  return leaderboard.find((finalist) => isDeepStrictEqual(finalist.weights, weights));
}

export function startsOf({ starts = [] }: ProblemSettings): Entrant[] {
  return starts.map((weights) => ({ weights, origin: 'start' }));
}

export function newFinals(settings: ProblemSettings, { plan, judge }: Problem): FinalsState {
  return {
    format: FINALS_FORMAT,
    stage: plan.stages[0].name,
    pass: { number: 0, spentBefore: 0, begun: false },
    round: 0,
    budget: 0,
    spent: 0,
    games: 0,
    calibration: judge.firstCalibration,
    field: [],
    racing: 0,
    incumbent: startsOf(settings)[0],
    leaderboard: [],
    answer: 0,
  };
}

/** A summary shows this many places of the ranking, and a new pass keeps them. */
export const STANDINGS_SHOWN = 8;

/** Prepares another pass, in which the answer so far is the incumbent. */
export function reopenedFinals(state: FinalsState, { plan }: Problem): FinalsState {
  const answer: Entrant | undefined = state.leaderboard[state.answer] ?? state.incumbent;
  const [below, above] = [state.leaderboard.slice(state.answer), state.leaderboard.slice(0, state.answer)];
  return {
    ...state,
    stage: plan.stages[0].name,
    pass: { number: state.pass.number + 1, spentBefore: state.spent, begun: false },
    round: 0,
    incumbent: answer && { weights: answer.weights, origin: answer.origin, fitness: answer.fitness },
    leaderboard: [
      ...above.filter(({ confirmation }) => confirmation),
      ...below.filter(({ confirmation }, place) => confirmation || place < STANDINGS_SHOWN),
    ],
    answer: above.filter(({ confirmation }) => confirmation).length,
  };
}
