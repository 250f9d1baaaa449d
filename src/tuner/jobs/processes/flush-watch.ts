// Tells a program that forgets to flush from one whose games are long, in seconds and not at the timeout.
//
// Until a result has come by itself, we end the input of a process that keeps us waiting. A slow program finishes its game
// all the same. One that has finished, and holds the result in a buffer, gives it up at once.

import { InputError } from '../../../game/errors.js';
import { workClock } from '../../input/clock.js';
import type { Notify } from '../../input/names.js';

const FIRST_PATIENCE_SECONDS = 2;
/** A result within this many seconds of the input's end was probably waiting for that. */
const PROMPT_SECONDS = 0.25;
/** A slow game may end promptly once by chance, but hardly again after twice the wait. */
const PROMPT_TIMES = 2;
const TIMES_BEFORE_NOTICE = 3;

export const FLUSH_MEND =
  'It must read one line at a time, and flush stdout after each result, as print(…, flush=True), fflush(stdout) and std::endl do';

export class FlushWatch {
  #patience = FIRST_PATIENCE_SECONDS;
  #times = 0;
  #promptTimes = 0;
  /** When the latest game that counted ended. Games that ran side by side count as one. */
  #countedAt = Number.NEGATIVE_INFINITY;

  constructor(
    /** Whether the program is known to flush. */
    public flushes: boolean,
    private readonly notify?: Notify,
  ) {}

  /** The seconds to wait before a game's input is ended, if it is to be ended at all. */
  patienceWithin(timeout: number): number | undefined {
    return this.flushes ? undefined : Math.min(this.#patience, timeout / 2);
  }

  /** A process has just answered or exited after its input was ended. The times are of the work clock. Throws if that shows a fault. */
  noteEndedInput(began: number, inputEndedAt: number, hasAnswered: boolean): void {
    const now = workClock();
    this.#patience = Math.max(this.#patience, 2 * (now - began));
    if (this.flushes || began < this.#countedAt) return;
    this.#countedAt = now;
    if (hasAnswered && now - inputEndedAt < PROMPT_SECONDS && ++this.#promptTimes >= PROMPT_TIMES)
      throw new InputError(`the program gives its result only when its input ends. ${FLUSH_MEND}`);
    if (++this.#times === TIMES_BEFORE_NOTICE)
      this.notify?.(`The program has not yet given a result while its input was open. ${FLUSH_MEND}.`);
  }
}
