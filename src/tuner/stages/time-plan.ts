// Divides a run's time limit, so that the run ends on time with every stage played.

import type { SwarmSettings } from '../run/settings.js';
import type { Progress } from '../run/state.js';

/** Of the time, where finals follow. In runs of ten seconds, 0.1 to 0.25 did alike, and 0.5 halved the life with nine features. */
const SWARM_SHARE = 0.2;
/** The swarm takes only a positive limit. */
const NO_TIME = 0.001;
/** What the first guess at the pace counts for, against the rounds that measure it. */
const GUESS_SECONDS = 0.1;

/** The swarm's limit on its own seconds, of which it has had `used`. */
export function swarmSeconds(
  { maxTime, finals, swarm }: SwarmSettings,
  progress: Progress,
  used: number,
): number | undefined {
  if (maxTime === undefined) return swarm.stop.seconds;
  const outsideFinals = maxTime - Math.max(progress.seconds - used, 0);
  return Math.max(Math.min((finals ? SWARM_SHARE : 1) * outsideFinals, swarm.stop.seconds ?? maxTime), NO_TIME);
}

/** Turns the time that is left into a budget, by the pace of the rounds so far. */
export class TimePlan {
  readonly #maxTime: number;
  #cost: number;
  #seconds = GUESS_SECONDS;

  /** `leastPace` is the guess where the swarm did too little to tell. */
  constructor({ maxTime = Number.POSITIVE_INFINITY }: SwarmSettings, { pieces, seconds }: Progress, leastPace: number) {
    this.#maxTime = maxTime;
    this.#cost = GUESS_SECONDS * Math.max(pieces / seconds || 0, leastPace);
  }

  /** `cost` leaves out what the cache answered. */
  observe(cost: number, seconds: number): void {
    if (cost === 0) return;
    this.#cost += cost;
    this.#seconds += seconds;
  }

  /** What the rest of the time pays for, once `seconds` have passed. */
  affordable(seconds: number): number {
    return Math.floor((Math.max(this.#maxTime - seconds, 0) * this.#cost) / this.#seconds);
  }
}
