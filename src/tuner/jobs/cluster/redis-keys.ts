// Where things are in Redis, and how long they stay.
export const PREFIX = 'tetris-tuner';
export const QUEUE = 'games';

/** What a worker has, or a run's jobs need, beyond our own game: a program's id, or a feature module's fingerprint. */
export interface Equipment {
  readonly program?: string;
  /** The version of the program's code. A run on a machine that lacks the code keeps to that of its first worker. */
  readonly code?: string;
  readonly featureModule?: string;
}

/** Each has a queue of its own, so that no worker takes a job that it cannot do. */
export function queueFor({ program, code, featureModule }: Equipment): string {
  return (program ? ['program', program, code] : [QUEUE, featureModule]).filter(Boolean).join('-');
}

/** A worker also takes the jobs that need only part of what it has. */
export function queuesOf(equipment: Equipment): string[] {
  return [...new Set([queueFor(equipment), queueFor({ program: equipment.program })])];
}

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
