import { formatWeights } from '../../../ai/features/weights.js';
import type { Sample } from '../../problems/problem.js';
import type { Params } from '../../problems/space.js';
import type { Progress } from '../../run/state.js';

/** Enough that a few unlucky samples do not stop a run. */
const LEAST_RUNS = 30;

/** Counts the runs that fail and the games that are forfeit, and stops a search in which most do. */
export class FailureCount {
  readonly #progress: Progress;
  /** These three count from the time that the run was last resumed, as the program may have been mended. */
  #runs = 0;
  #failed = 0;
  #inARow = 0;
  #latest = '';

  constructor(progress: Progress) {
    this.#progress = progress;
  }

  add(params: Params, { failure, forfeits = [] }: Omit<Sample, 'value'>): void {
    for (const reason of forfeits) {
      const { count = 0, example = reason } = this.#progress.forfeits ?? {};
      this.#progress.forfeits = { count: count + 1, example };
    }
    this.#runs++;
    this.#inARow = failure === undefined ? 0 : this.#inARow + 1;
    if (failure === undefined) return;
    this.#failed++;
    this.#latest = `With ${formatWeights(params)}: ${failure}`;
    const { count = 0, example = { params, failure } } = this.#progress.failures ?? {};
    this.#progress.failures = { count: count + 1, example };
  }

  throwIfMostFail(): void {
    if (this.#inARow < LEAST_RUNS && (this.#runs < LEAST_RUNS || 2 * this.#failed <= this.#runs)) return;
    const which = this.#inARow < LEAST_RUNS ? `${this.#failed} of ${this.#runs}` : `the last ${this.#inARow}`;
    throw new Error(
      `${which} runs failed; mend the program, or tune it anew with --bounds that it can take. ${this.#latest}`,
    );
  }
}
