// The two kinds of work that are sent to threads and workers. Both are data, and their results depend on nothing else.
import { Autoplay, type GameResult } from '../../ai/autoplay.js';
import { Climb, type ClimbResult, type ClimbSpec } from '../../ai/life/climb.js';
import type { GameSpec } from './evaluator.js';

export type Job = GameSpec | ClimbSpec;
export type JobResult = GameResult | ClimbResult;

export function isClimb(job: Job): job is ClimbSpec {
  return 'effort' in job;
}

export function startJob(job: Job): Autoplay | Climb {
  return isClimb(job) ? new Climb(job) : new Autoplay(job);
}
