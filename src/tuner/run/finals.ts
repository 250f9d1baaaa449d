// The finals as plain data.

import type { SearchDistribution } from '../../pso/evolution/nes.js';
import type { Calibration } from '../problems/judge.js';
import type { Params } from '../problems/space.js';

export const FINALS_FORMAT = 3;

export interface Entrant {
  readonly weights: Params;
  readonly origin: 'swarm' | 'refined' | 'search' | 'start';
  /** By the swarm's measure, where it has been taken. */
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

/** Its tally has all of its trials. */
export interface Finalist extends Contender {
  readonly confirmation?: Confirmation;
}

export interface Milestone {
  readonly seconds: number;
  readonly typical: number;
}

/** What the finals of every release have in common. */
export interface FinalsRecord {
  readonly stage: 'heats' | 'refine' | 'final' | 'confirm' | 'done';
  readonly budget: number;
  readonly spent: number;
  /** Jobs of every kind. */
  readonly games: number;
  /** The least budget that would choose well. */
  readonly neededBudget?: number;
  /** One for each round, for the chart. They affect no result. */
  readonly milestones?: readonly Milestone[];
}

/** The finals between two rounds. A round depends on this alone, so one that is cut short replays from the cache. */
export interface FinalsState extends FinalsRecord {
  readonly format: typeof FINALS_FORMAT;
  /** Each time that the run's limits are raised, the stages are passed through again, on what that adds to the budget. */
  readonly pass: { readonly number: number; readonly spentBefore: number; readonly begun: boolean };
  /** Within the stage. */
  readonly round: number;
  readonly calibration: Calibration;
  /** Best first, each with its trials in the present race. The first `racing` have not been dropped. */
  readonly field: readonly Contender[];
  readonly racing: number;
  /** `rounds` are planned for this pass, and `generations` have been played in all. */
  readonly refining?: {
    readonly distribution: SearchDistribution;
    readonly rounds: number;
    readonly generations: number;
  };
  /** The weights that stay the answer until others are shown to be better: the last pass's answer, or else the start. */
  readonly incumbent?: Entrant;
  /** The opponents, oldest first, where candidates play duels. */
  readonly winners?: readonly Params[];
  /** All who have had trials, by their lower bounds. */
  readonly leaderboard: readonly Finalist[];
  /** The answer's place on the leaderboard. Any above it have too little evidence to displace the incumbent. */
  readonly answer: number;
}

/** `after`, with a milestone if a round has measured something since `before`. */
export function withMilestone(before: FinalsState, after: FinalsState, seconds: number): FinalsState {
  const { calibration, milestones = [] } = after;
  if (calibration.typical === undefined || calibration.typical === before.calibration.typical) return after;
  return { ...after, milestones: [...milestones, { seconds, typical: calibration.typical }] };
}
