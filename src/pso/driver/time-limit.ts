import type { Trial } from '../state/reports.js';
import type { Driver } from './drive.js';

export interface TimeLimit {
  /** Aborts when the time has run out. */
  readonly signal: AbortSignal;
  /** The time runs from this call. */
  startClock(): void;
}

export type LimitedEvaluate<P> = (trial: Trial<P>, limit?: TimeLimit) => number | PromiseLike<number>;

/** An evaluation that has nothing to load is timed from its call. */
export function timedAtOnce<P>(evaluate: (trial: Trial<P>) => number | PromiseLike<number>): LimitedEvaluate<P> {
  return (trial, limit) => {
    limit?.startClock();
    return evaluate(trial);
  };
}

/** Gives NaN for an evaluation that takes too long, and aborts its signal. */
export function withTimeLimit<P>(
  evaluate: LimitedEvaluate<P>,
  seconds: number,
  onTimeout: () => void,
): Driver<P>['evaluate'] {
  const timers = new Set<ReturnType<typeof setTimeout>>();
  const clearTimers = (): void => timers.forEach(clearTimeout);
  return (trial, runOver) =>
    new Promise((resolve, reject) => {
      const expiry = new AbortController();
      let timer: ReturnType<typeof setTimeout> | undefined;
      const expire = (): void => {
        onTimeout();
        resolve(Number.NaN);
        expiry.abort();
      };
      const startClock = (): void => {
        timer = setTimeout(expire, 1000 * seconds);
        timers.add(timer);
      };
      runOver.addEventListener('abort', clearTimers);
      Promise.resolve(evaluate(trial, { signal: expiry.signal, startClock }))
        .then(resolve, reject)
        .finally(() => timer && timers.delete(timer) && clearTimeout(timer));
    });
}
