// The one clock for limits and timeouts. It stands still while the process is suspended, as by Ctrl-Z or a closed laptop.

/** Gives seconds since any fixed moment. Tests bring their own. */
export type Clock = () => number;

const TICK_MS = 100;
/** A timer that is later than this was held up, by a suspension or by a long computation. */
const LONGEST_GAP_SECONDS = 0.5;

/** Asking for the processor's time takes as long as a short game, so a reading serves for this long. */
const FRESH_SECONDS = 0.01;

let latest: { wall: number; processor: number; worked: number } | undefined;

/** Of a long gap between two readings, only the time that the process spent computing counts. */
export function workClock(): number {
  const wall = performance.now() / 1000;
  if (latest && wall - latest.wall < FRESH_SECONDS) return latest.worked + wall - latest.wall;
  const { user, system } = process.cpuUsage();
  const processor = (user + system) / 1e6;
  if (!latest) setInterval(workClock, TICK_MS).unref();
  const before = latest ?? { wall, processor, worked: 0 };
  const gap = wall - before.wall;
  const counted =
    gap > LONGEST_GAP_SECONDS ? Math.min(gap, Math.max(processor - before.processor, TICK_MS / 1000)) : gap;
  latest = { wall, processor, worked: before.worked + counted };
  return latest.worked;
}

/** Calls `action` after so many seconds of the work clock. Returns a way to cancel that. */
export function afterWorking(seconds: number, action: () => void): () => void {
  const due = workClock() + seconds;
  let timer: NodeJS.Timeout;
  const wait = (): void => {
    const left = due - workClock();
    timer = left > 0 ? setTimeout(wait, 1000 * left) : setTimeout(action);
  };
  wait();
  return () => clearTimeout(timer);
}

/** A clock that starts at `from`, and stands still while there is nobody to do the work. Read it a few times a second. */
export function stopwatch(workers: { readonly threads: number }, clock: Clock = workClock, from = 0): Clock {
  let [seconds, lastReading] = [from, clock()];
  return () => {
    const now = clock();
    if (workers.threads > 0) seconds += now - lastReading;
    lastReading = now;
    return seconds;
  };
}
