import type { BeamGameResult, BeamGameSpec } from '../../ai/beam/game.js';
import type { Weights } from '../../ai/features/weights.js';
import type { ReplicationResult, ReplicationSpec } from '../../ai/life/replication.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import type { Rules } from '../../game/rules.js';
import type { ProgramJob, ProgramResult } from './processes/program.js';

/** All that decides a game's result. */
export interface GameSpec {
  /** Canonical. */
  readonly weights: Weights;
  /** The fingerprint of the module that has the features which are not built in. */
  readonly featureModule?: string;
  readonly rules: Rules;
  readonly seed: string;
  readonly maxLines: number;
}

/** Plays games somewhere: on this machine's threads, or on a cluster. */
export interface Evaluator {
  /** How many games can be played at the same moment. */
  readonly threads: number;
  /** How many games to keep asked for, so that no thread waits. */
  readonly capacity: number;
  /** Counts unfinished games too. */
  readonly piecesPlayed: number;
  /** Rejects if the game cannot be played or is cancelled. A failure is never a score. */
  play(game: GameSpec): Promise<GameResult>;
  /** Gives up every game that has been asked for. */
  cancel(): void;
  close(): Promise<void>;
}

export type ReplicationJob = Omit<ReplicationSpec, 'ownFeatures'> & Pick<GameSpec, 'featureModule'>;

/** An evaluator that also takes the other kinds of job. A caller's own need not. */
export interface FullEvaluator extends Evaluator {
  replicate(job: ReplicationJob): Promise<ReplicationResult>;
  playGuideline(game: BeamGameSpec): Promise<BeamGameResult>;
  /** Only for the programs that it was opened with. */
  runProgram(job: ProgramJob): Promise<ProgramResult>;
}

/** Bounds the memory that a long list of games takes, and the time that instant results keep signals waiting. */
const WINDOW = 2048;

/** Runs `count` jobs, many at a time. Rejects with the first that fails. */
export function inParallel(count: number, job: (index: number) => Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    let started = 0;
    let finished = 0;
    let refilling = false;
    let failed = false;
    const fail = (error: unknown): void => {
      failed = true;
      reject(error);
    };
    const finish = (): void => {
      if (++finished === count) resolve();
      if (refilling || started === count) return;
      refilling = true;
      setImmediate(refill);
    };
    const refill = (): void => {
      refilling = false;
      while (!failed && started < count && started - finished < WINDOW) job(started++).then(finish, fail);
    };
    if (count === 0) resolve();
    refill();
  });
}
