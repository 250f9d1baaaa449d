import type { Evaluator } from '../jobs/evaluator.js';
import type { CachedGame, ResultKey } from '../jobs/keys.js';
import type { Job, Kind, ThreadKind } from '../jobs/kinds.js';
import { cacheKeyOf } from '../jobs/kinds.js';
import type { Cached, Jobs, KeptResult } from '../problems/judge.js';
import type { UnsavedResults } from './cache.js';
import { type Cache, underCap } from './cache.js';

/** Answers from the cache where it can, and does any other job once however many ask for it. */
export class CachedJobs implements Jobs {
  readonly #inFlight = new Map<string, Promise<object>>();
  readonly #games = new Map<string, readonly [ResultKey, CachedGame]>();
  readonly #others = new Map<string, readonly [ResultKey, object]>();
  #isOpen = true;

  /** A run with a `runId` shares no results with any other. */
  constructor(
    private readonly cache: Cache,
    private readonly evaluator: Evaluator,
    private readonly onDone: () => void,
    private readonly runId?: string,
  ) {}

  /** Makes whoever still asks for jobs fail, rather than start new ones. */
  close(): void {
    this.#isOpen = false;
  }

  run<K extends Kind>(
    job: Job<K>,
    key = cacheKeyOf(job as Job<ThreadKind>, this.runId),
  ): Promise<Cached<KeptResult<K>>> {
    const result =
      job.kind === 'game' ? this.#play(job as Job<'game'>, key) : this.remember(key, () => this.evaluator.run(job));
    return result as Promise<Cached<KeptResult<K>>>;
  }

  remember<T extends object>(key: ResultKey, work: () => Promise<T>): Promise<Cached<T>> {
    const id = key.join('|');
    const find = (): T | undefined => (this.#others.get(id)?.[1] ?? this.cache.findOther(key)) as T | undefined;
    return this.#once(id, find, async () => {
      const result = await work();
      this.#others.set(id, [key, result]);
      return result;
    });
  }

  /** What was done since the last call, which the caller must commit before anything more is asked. */
  takeUnsaved(): UnsavedResults {
    const results = { games: [...this.#games.values()], others: [...this.#others.values()] };
    this.#games.clear();
    this.#others.clear();
    return results;
  }

  /** A game has a table of its own, because its result under one cap answers for others. */
  #play(game: Job<'game'>, key: ResultKey): Promise<Cached<CachedGame>> {
    const id = key.join('|');
    const find = (): CachedGame | undefined =>
      underCap(this.#games.get(id)?.[1] ?? this.cache.find(key), game.maxLines);
    return this.#once(`${id}|${game.maxLines}`, find, async () => {
      const { pieces: _, ...result } = await this.evaluator.run(game);
      this.#games.set(id, [key, result]);
      return result;
    });
  }

  async #once<T extends object>(id: string, find: () => T | undefined, work: () => Promise<T>): Promise<Cached<T>> {
    if (!this.#isOpen) throw new Error('the run has stopped');
    const known = find() ?? (this.#inFlight.get(id) as Promise<T> | undefined);
    if (known) return { ...(await known), cached: true };
    const pending = work();
    this.#inFlight.set(id, pending);
    try {
      const result = await pending;
      this.onDone();
      return { ...result, cached: false };
    } finally {
      this.#inFlight.delete(id);
    }
  }
}
