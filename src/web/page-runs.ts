import { InputError } from '../game/errors.js';
import type { RunEnvironment } from '../tuner/run/environment.js';
import type { Run } from '../tuner/run/state.js';

/** Each has a thread for every core, so more would only slow each other down. */
const MOST_AT_ONCE = 4;

/** The runs that the page has started or resumed, which this process plays. */
export class PageRuns {
  readonly failures = new Map<string, string>();
  readonly #db: string;
  readonly #mostThreads: number | undefined;
  readonly #closing = new AbortController();
  readonly #running = new Set<Promise<Run | undefined>>();

  constructor(db: string, mostThreads?: number) {
    this.#db = db;
    this.#mostThreads = mostThreads;
  }

  threadsFor(asked = this.#mostThreads): number | undefined {
    return asked && Math.min(asked, this.#mostThreads ?? asked);
  }

  /** Resolves with the run's name as soon as it is under way, and rejects if it never gets there. */
  launch(start: (environment: RunEnvironment) => Promise<Run>): Promise<string> {
    if (this.#running.size >= MOST_AT_ONCE)
      throw new InputError(`${MOST_AT_ONCE} runs are under way already; stop one first`);
    return new Promise((resolve, reject) => {
      let name: string | undefined;
      const onUpdate = ({ name: run }: Run): void => {
        name = run;
        this.failures.delete(run);
        resolve(run);
      };
      const onFailure = (error: Error): undefined => {
        if (name === undefined) reject(error);
        else this.failures.set(name, error.message);
      };
      const running = start({ db: this.#db, signal: this.#closing.signal, onUpdate }).catch(onFailure);
      this.#running.add(running);
      void running.then((run) => {
        this.#running.delete(running);
        if (run) resolve(run.name);
      });
    });
  }

  /** Interrupts them all, and gives the names of those that are left to resume. */
  async close(): Promise<string[]> {
    this.#closing.abort();
    const runs = await Promise.all(this.#running);
    return runs.flatMap((run) => (run && run.progress.phase !== 'done' ? run.name : []));
  }
}
