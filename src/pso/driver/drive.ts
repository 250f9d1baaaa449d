import type { Trial } from '../state/reports.js';
import type { StopReason } from '../state/state.js';

/** What every optimizer offers to whoever evaluates for it. */
export interface AskAndTell<P> {
  /** Undefined when the optimizer has stopped, or must first be told of trials that are out. */
  ask(): Trial<P> | undefined;
  tell(trial: Trial<P>, value: number): void;
  /** Says that so many seconds have passed. */
  tick?(seconds: number): void;
  /** Set once there is nothing more to ask or to wait for. */
  readonly stopReason: StopReason | undefined;
}

export interface Driver<P> {
  /** `signal` aborts when the value is no longer wanted. */
  evaluate(trial: Trial<P>, signal: AbortSignal): number | PromiseLike<number>;
  /** How many evaluations may run at once. It may change as the run goes on. */
  concurrency(): number;
  signal?: AbortSignal;
  /** Gives seconds. By default, those of the wall clock. */
  clock?(): number;
}

/** How long a run of instant values may keep timers and signals waiting. */
const YIELD_MS = 20;
/** How often the clock, the signal and the concurrency are looked at while evaluations run. */
const POLL_MS = 50;

function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
}

/** The loop: ask, evaluate, tell, until the optimizer stops or the signal aborts. Rejects if an evaluation does. */
export async function drive<P>(
  optimizer: AskAndTell<P>,
  { evaluate, concurrency, signal, clock = (): number => performance.now() / 1000 }: Driver<P>,
): Promise<StopReason | 'aborted'> {
  const leftovers = new AbortController();
  const failures: unknown[] = [];
  let running = 0;
  let wake = (): void => {};
  let lastTick = clock();
  let lastYield = performance.now();

  const follow = async (trial: Trial<P>, pending: PromiseLike<number>): Promise<void> => {
    running++;
    try {
      const value = await pending;
      if (!leftovers.signal.aborted) optimizer.tell(trial, value);
    } catch (error) {
      failures.push(error);
    }
    running--;
    wake();
  };

  /** Starts evaluations until one gives its value at once, or no more can start. */
  const launch = (): 'told' | 'waiting' => {
    while (running < concurrency()) {
      const trial = optimizer.ask();
      if (!trial) break;
      const value = evaluate(trial, leftovers.signal);
      if (typeof value === 'number') {
        optimizer.tell(trial, value);
        return 'told';
      }
      void follow(trial, value);
    }
    return 'waiting';
  };

  const poll = setInterval(() => wake(), POLL_MS);
  try {
    while (true) {
      const now = clock();
      optimizer.tick?.(now - lastTick);
      lastTick = now;
      if (signal?.aborted) return optimizer.stopReason ?? 'aborted';
      if (failures.length > 0) throw failures[0];
      if (optimizer.stopReason) return optimizer.stopReason;

      if (performance.now() - lastYield > YIELD_MS) {
        await yieldToEventLoop();
        lastYield = performance.now();
      } else if (launch() === 'waiting') {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
    }
  } finally {
    clearInterval(poll);
    leftovers.abort();
  }
}
