// A thread that is inside an endless loop cannot say so. It keeps a gauge in shared memory, which another one watches.
import type { OwnFeature, OwnFeatures } from '../../../ai/features/features.js';

/** A count of the calls so far, and what is running: nothing, the module's top level, or a feature by its place from 1. */
export type CallGauge = Int32Array;

const [CALLS, RUNNING] = [0, 1];
const [NOTHING, TOP_LEVEL] = [0, -1];
const POLL_MS = 100;
/** A feature is called millions of times, so even a table that it builds at its first call seldom takes so long. */
const POLLS_TO_REPORT = 30;

export function createGauge(): CallGauge {
  return new Int32Array(new SharedArrayBuffer(8));
}

function gauged<Argument, Result>(
  call: (argument: Argument) => Result,
  place: number,
  gauge: CallGauge,
): (argument: Argument) => Result {
  return (argument) => {
    gauge[CALLS]++;
    gauge[RUNNING] = place;
    try {
      return call(argument);
    } finally {
      gauge[RUNNING] = NOTHING;
    }
  };
}

/** The features that `load` gives, each showing on the gauge while it runs. */
export function withGauge(load: () => OwnFeatures, gauge: CallGauge): OwnFeatures {
  const entries = Object.entries(gauged(load, TOP_LEVEL, gauge)(undefined)).map(
    ([name, feature], index): [string, OwnFeature] => [name, Object.assign(gauged(feature, index + 1, gauge), feature)],
  );
  return Object.fromEntries(entries);
}

/** Calls `onStall` ten times a second while one call goes on. Once, after some seconds, it is due a report. Returns a way to stop. */
export function watchGauge(gauge: CallGauge, onStall: (isDue: boolean) => void): () => void {
  let [calls, polls] = [0, 0];
  const timer = setInterval(() => {
    const now = Atomics.load(gauge, CALLS);
    polls = now === calls && Atomics.load(gauge, RUNNING) !== NOTHING ? polls + 1 : 0;
    calls = now;
    if (polls > 0) onStall(polls === POLLS_TO_REPORT);
  }, POLL_MS);
  return () => clearInterval(timer);
}

export function describeStall(gauge: CallGauge, names: readonly string[]): string {
  const name = names[Atomics.load(gauge, RUNNING) - 1];
  const what = name ? `The feature ${name} has not returned` : 'The feature module has not finished loading';
  return `${what} after ${(POLLS_TO_REPORT * POLL_MS) / 1000} seconds. If it has an endless loop, press Ctrl-C and mend it.`;
}
