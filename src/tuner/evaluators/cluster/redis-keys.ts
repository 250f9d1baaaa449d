// Where things are in Redis, and how long they stay.
export const PREFIX = 'tetris-tuner';
export const QUEUE = 'games';

/** Each program has a queue of its own, by its id. */
export function queueFor(program: string | undefined): string {
  return program ? `program-${program}` : QUEUE;
}

/** A set of worker ids. Each is present for as long as its own key is. */
export const WORKERS_KEY = `${PREFIX}:workers`;

export function workerKey(id: string): string {
  return `${PREFIX}:worker:${id}`;
}

/** Its jobs are wanted for as long as this key exists. */
export function ownerKey(id: string): string {
  return `${PREFIX}:owner:${id}`;
}

export const POLL_MS = 500;
/** How long a key or a job's lock outlives its process. */
export const PRESENCE_MS = 5000;
