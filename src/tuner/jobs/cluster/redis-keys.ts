// Where things are in Redis, and how long they stay.
import { digestOf } from '../../input/user-records.js';

export const PREFIX = 'tetris-tuner';
export const QUEUE = 'games';

/** What a worker has, or a run's jobs need, beyond our own game: a program's id, or a feature module's fingerprint. */
export interface Equipment {
  readonly program?: string;
  /** The version of the program's code. A run on a machine that lacks the code keeps to that of its first worker. */
  readonly code?: string;
  readonly featureModule?: string;
  /** The ids of the bots of a match. Whoever has a list, even an empty one, referees matches or needs that done. */
  readonly bots?: readonly string[];
}

/** Each need has a queue of its own, so that no worker takes a job that it cannot do. */
export function queueFor({ program, code, featureModule, bots }: Equipment): string {
  const ofMatch = bots && ['match', digestOf(bots.toSorted().join()).slice(0, 16), featureModule];
  return (ofMatch ?? (program ? ['program', program, code] : [QUEUE, featureModule])).filter(Boolean).join('-');
}

/** Whether a worker can do the jobs of a run with these needs, apart from any feature module. */
export function hasCodeFor(worker: Equipment, { program, code, bots }: Equipment): boolean {
  if (bots) return worker.bots !== undefined && bots.every((bot) => worker.bots?.includes(bot));
  return worker.program === program && (!code || worker.code === code);
}

export function canServe(worker: Equipment, needs: Equipment): boolean {
  return hasCodeFor(worker, needs) && (!needs.featureModule || worker.featureModule === needs.featureModule);
}

/** Apart from matches, a worker serves the runs that need what it has, or only part of that. */
export function standingNeeds({ program, code, featureModule }: Equipment): Equipment[] {
  return [{ program }, program ? { program, code } : { featureModule }];
}

/** A set with the needs of each match that has lately been under way, as JSON. A worker opens the queues of those that it can serve. */
export const MATCHES_KEY = `${PREFIX}:matches`;

/** The fingerprint of the module that a run has lately needed, so that a worker without it can say so. */
export const NEEDED_MODULE_KEY = `${PREFIX}:needed-module`;

/** A set of worker ids. Each is present for as long as its own key is. */
export const WORKERS_KEY = `${PREFIX}:workers`;

export function workerKey(id: string): string {
  return `${PREFIX}:worker:${id}`;
}

/** An owner's jobs are wanted for as long as this key exists. */
export function ownerKey(id: string): string {
  return `${PREFIX}:owner:${id}`;
}

/** The results of a queue expire this long after its last run has ended. */
export const RESULTS_MS = 60_000;

export const POLL_MS = 500;
/** How long a key or a job's lock outlives its process. */
export const PRESENCE_MS = 5000;
