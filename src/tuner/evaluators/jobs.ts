// The kinds of work that are sent to threads and workers. All are data, and their results depend on nothing else.

import { BeamGame, type BeamGameResult, type BeamGameSpec } from '../../ai/beam/game.js';
import type { OwnFeatures } from '../../ai/features/features.js';
import { Replication, type ReplicationResult } from '../../ai/life/replication.js';
import { Autoplay, type GameResult } from '../../ai/play/autoplay.js';
import type { GameSpec, ReplicationJob } from './evaluator.js';

export type Job = GameSpec | ReplicationJob | BeamGameSpec;
export type JobResult = GameResult | ReplicationResult | BeamGameResult;

export function isReplication(job: Job): job is ReplicationJob {
  return 'effort' in job;
}

export function isBeamGame(job: Job): job is BeamGameSpec {
  return 'players' in job;
}

/** The fingerprint of the feature module that it needs, if any. */
export function moduleNeededBy(job: Job): string | undefined {
  return isBeamGame(job) ? undefined : job.featureModule;
}

export function startJob(job: Job, ownFeatures?: OwnFeatures): Autoplay | Replication | BeamGame {
  if (isBeamGame(job)) return new BeamGame(job);
  if (isReplication(job)) return new Replication({ ...job, ownFeatures });
  const { weights, rules, seed, maxLines } = job;
  return new Autoplay({ weights, rules, seed, maxLines, ownFeatures });
}
