import type { Evaluator } from './evaluator.js';
import type { Job, JobResult, Kind } from './kinds.js';

/** One of several users of an evaluator. It counts and gives up only its own jobs, although those are still played to their end. */
export class Share implements Evaluator {
  piecesPlayed = 0;
  readonly #waiting = new Set<(reason: Error) => void>();

  constructor(private readonly whole: Evaluator) {}

  get threads(): number {
    return this.whole.threads;
  }

  get capacity(): number {
    return this.whole.capacity;
  }

  run<K extends Kind>(job: Job<K>): Promise<JobResult<K>> {
    return new Promise((resolve, reject) => {
      this.#waiting.add(reject);
      const take = (result: JobResult<K>): void => {
        if ('pieces' in result) this.piecesPlayed += result.pieces;
        resolve(result);
      };
      this.whole
        .run(job)
        .then(take, reject)
        .finally(() => this.#waiting.delete(reject));
    });
  }

  cancel(): void {
    for (const reject of this.#waiting) reject(new Error('the game was cancelled'));
  }

  async close(): Promise<void> {
    this.cancel();
  }
}
