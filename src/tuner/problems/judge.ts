// How the finals get work done for a problem, and compare its candidates.
import type { BeamGameResult, BeamGameSpec } from '../../ai/beam/game.js';
import type { ReplicationResult } from '../../ai/life/replication.js';
import type { GameSpec, ReplicationJob } from '../evaluators/evaluator.js';
import type { CachedGame, ResultKey } from '../evaluators/keys.js';
import type { ProgramJob, ProgramResult } from '../evaluators/processes/program.js';
import type { Figure } from '../measure/comparison.js';
import type { Params } from './space.js';

/** `cached` says that no work was done for it. */
export type Cached<T> = T & { readonly cached: boolean };

/** Gets work done through the run's cache. */
export interface Jobs {
  play(game: GameSpec): Promise<Cached<CachedGame>>;
  replicate(job: ReplicationJob): Promise<ReplicationResult>;
  playGuideline(key: ResultKey, game: BeamGameSpec): Promise<Cached<BeamGameResult>>;
  runProgram(key: ResultKey, job: ProgramJob): Promise<Cached<ProgramResult>>;
  /** For any other work whose result is JSON. */
  remember<T extends object>(key: ResultKey, work: () => Promise<T>): Promise<Cached<T>>;
}

/** What one round's trials tell the next. A judge may add to it. */
export interface Calibration {
  /** The effort of a full trial: one that can be relied on. */
  readonly effort: number;
  /** Of a unit of effort. */
  readonly cost: number;
  /** The median result. */
  readonly typical?: number;
}

/** A smaller trial says next to nothing: it is the 6% of a full one in bench/small-samples.js. */
export const LEAST_EFFORT = 4;
/** The full trials that give a figure its interval: see bench/small-samples.js. */
export const TRIALS_TO_MEASURE = 48;

export interface RoundSetup {
  readonly jobs: Jobs;
  /** No other round and no swarm has this seed. */
  readonly seed: string;
  readonly calibration: Calibration;
  /** The opponents, where candidates play duels. */
  readonly winners?: readonly Params[];
}

export interface RoundPlan {
  readonly effort: number;
  readonly trialsEach: number;
}

export interface Round<Tally = unknown> {
  /** Of this round alone, for each candidate. */
  readonly tallies: Tally[];
  readonly games: number;
  readonly cost: number;
  readonly calibration: Calibration;
}

/** What a summary says of a candidate: one figure, and any fields of the problem's own. */
export interface Report {
  readonly figure?: Figure;
  readonly fields?: object;
}

/** How the finals compare candidates: by *trials*, which cost more and say more with more effort. A tally is JSON. */
export interface Judge<Tally = unknown> {
  readonly emptyTally: Tally;
  readonly firstCalibration: Calibration;
  merge(a: Tally, b: Tally): Tally;
  /** A small trial, outside the budget. Candidates that behave alike get the same result. */
  probe(candidate: Params, jobs: Jobs, seed: string): Promise<unknown>;
  playRound(candidates: readonly Params[], setup: RoundSetup, plan: RoundPlan): Promise<Round<Tally>>;
  /** Where candidates can play each other: the tally of each pair's first against its second. */
  playPairs?(pairs: readonly (readonly Params[])[], setup: RoundSetup, plan: RoundPlan): Promise<Round<Tally>>;
  /** One more round of measuring. Undefined when enough is known, or the allowance is too small. */
  confirm(candidate: Params, known: Tally, setup: RoundSetup, allowance: number): Promise<Round<Tally> | undefined>;
  /** For ranking, on a scale where the standard error of a full trial is about a half. */
  merit(tally: Tally): number;
  /** Its interval holds for a sample of any size. */
  figureOf(tally: Tally): Figure;
  /** Of trials that had a part in the choice. The low end of its figure orders the ranking. */
  standingOf(tally: Tally): Report & { readonly figure: Figure };
  /** Of trials on fresh seeds. */
  reportOf(tally: Tally): Report;
}
