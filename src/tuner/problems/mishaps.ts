// The games of someone's program that gave no result, and those that a bot lost by breaking the protocol.

import type { Measures } from '../jobs/processes/program.js';
import type { Params } from './space.js';
import { describeParams } from './space.js';

/** One result of any sign, or else null and the reason. */
export interface Sample {
  readonly value: number | null;
  readonly failure?: string;
  /** What someone's program reported beside its result. */
  readonly measures?: Measures;
  /** The reason for each game of the sample that a player forfeited. */
  readonly forfeits?: readonly string[];
}

/** Each count comes with the first of its kind. */
export interface Mishaps {
  readonly failures?: {
    readonly count: number;
    readonly example: { readonly params: Params; readonly failure: string };
  };
  readonly forfeits?: { readonly count: number; readonly example: string };
}

export function mishapsIn(params: Params, { failure, forfeits = [] }: Omit<Sample, 'value'>): Mishaps {
  return {
    ...(failure !== undefined && { failures: { count: 1, example: { params, failure } } }),
    ...(forfeits.length > 0 && { forfeits: { count: forfeits.length, example: forfeits[0] } }),
  };
}

function addCounts<Count extends { count: number }>(first?: Count, second?: Count): Count | undefined {
  return first && second ? { ...first, count: first.count + second.count } : (first ?? second);
}

export function addMishaps(first: Mishaps = {}, second: Mishaps = {}): Mishaps {
  const [failures, forfeits] = [addCounts(first.failures, second.failures), addCounts(first.forfeits, second.forfeits)];
  return { ...(failures && { failures }), ...(forfeits && { forfeits }) };
}

/** A few unlucky samples must not stop a run, so none stops before it has had this many. */
const LEAST_GAMES = 30;

/** Stops a search in which most games fail. It counts from the last resume, as the program may have been mended. */
export class FailureWatch {
  #games = 0;
  #failed = 0;
  #inARow = 0;

  throwIfMostFail(params: Params, failure: string | undefined): void {
    this.#games++;
    this.#inARow = failure === undefined ? 0 : this.#inARow + 1;
    if (failure === undefined) return;
    this.#failed++;
    if (this.#inARow < LEAST_GAMES && (this.#games < LEAST_GAMES || 2 * this.#failed <= this.#games)) return;
    const which = this.#inARow < LEAST_GAMES ? `${this.#failed} of ${this.#games}` : `the last ${this.#inARow}`;
    throw new Error(
      `${which} games failed; mend the program, or tune it anew with --bounds that it can take. With ${describeParams(params)}: ${failure}`,
    );
  }
}
