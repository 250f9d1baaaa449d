import type { Job, JobResult, Kind } from './kinds.js';

/** Does jobs somewhere: on this machine's threads, in processes, or on a cluster. */
export interface Evaluator {
  /** How many jobs can run at the same moment. With none, no time limit runs. */
  readonly threads: number;
  /** How many jobs to keep asked for, so that no thread waits. */
  readonly capacity: number;
  /** The pieces played so far, those of unfinished games included. */
  readonly piecesPlayed: number;
  /** Rejects if the job cannot be done or is cancelled. A failure is never a score. */
  run<K extends Kind>(job: Job<K>): Promise<JobResult<K>>;
  /** Gives up every job that has been asked for. */
  cancel(): void;
  close(): Promise<void>;
}

/** This many rounds at once bound the memory of a long series, and the time that instant results keep signals waiting. */
const WINDOW = 2048;

/**
 * The one loop of every measurement and race. It plays `count` rounds, many at a time, and gives their results to `take`
 * in the order asked: the first to end are the short games, and a sum of fractions depends on its order.
 * It ends early if `take` says `enough`, and rejects with the first round that fails.
 */
export function playInOrder<T>(
  count: number,
  play: (round: number) => Promise<T>,
  take: (result: T, round: number) => unknown,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const waiting = new Map<number, T>();
    let [started, taken, isRefilling, isOver] = [0, 0, false, count === 0];
    const takeWhatIsDue = (): void => {
      for (; !isOver && waiting.has(taken); waiting.delete(taken++))
        isOver = take(waiting.get(taken) as T, taken) === 'enough' || taken + 1 === count;
      if (isOver) resolve();
      else if (!isRefilling && started < count) isRefilling = Boolean(setImmediate(refill));
    };
    const start = async (round: number): Promise<void> => {
      try {
        waiting.set(round, await play(round));
        takeWhatIsDue();
      } catch (error) {
        isOver = true;
        reject(error);
      }
    };
    const refill = (): void => {
      isRefilling = false;
      while (!isOver && started < count && started - taken < WINDOW) void start(started++);
    };
    if (isOver) resolve();
    refill();
  });
}
