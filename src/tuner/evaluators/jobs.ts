// The two kinds of work that are sent to threads and workers. Both are data, and their results depend on nothing else.

import { Autoplay, type GameResult } from '../../ai/autoplay.js';
import type { OwnFeatures } from '../../ai/features.js';
import { Climb, type ClimbResult } from '../../ai/life/climb.js';
import type { ClimbJob, GameSpec } from './evaluator.js';

export type Job = GameSpec | ClimbJob;
export type JobResult = GameResult | ClimbResult;

export function isClimb(job: Job): job is ClimbJob {
  return 'effort' in job;
}

export function startJob(job: Job, ownFeatures?: OwnFeatures): Autoplay | Climb {
  return isClimb(job) ? new Climb({ ...job, ownFeatures }) : new Autoplay({ ...job, ownFeatures });
}
