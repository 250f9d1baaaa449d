// Turns the time that is left into a budget, so that a run ends on time with every stage played.
import type { Progress } from '../state.js';

/** The first guess at the pace counts for this many seconds, against the rounds that measure it. */
const GUESS_SECONDS = 0.1;
/** After a round has overrun, the pace is taken to be this much slower. */
const SLOWDOWN = 4;

/** How much of its budget a run has spent in a second so far. A program plays no pieces of ours, and counts its games. */
export function paceOf({ pieces, gamesPlayed, seconds }: Progress): number {
  return (pieces || gamesPlayed) / seconds || 0;
}

export class Pace {
  #cost: number;
  #seconds = GUESS_SECONDS;

  constructor(guess: number) {
    this.#cost = GUESS_SECONDS * guess;
  }

  /** `cost` leaves out what the cache answered. */
  observe(cost: number, seconds: number): void {
    if (cost === 0) return;
    this.#cost += cost;
    this.#seconds += seconds;
  }

  slowDown(): void {
    this.#cost /= SLOWDOWN;
  }

  affordableIn(seconds: number): number {
    return seconds === Number.POSITIVE_INFINITY
      ? seconds
      : Math.floor((Math.max(seconds, 0) * this.#cost) / this.#seconds);
  }
}
