import { digestOf } from '../input/user-records.js';
import type { Evaluator } from '../jobs/evaluator.js';
import { playInOrder } from '../jobs/evaluator.js';
import type { CachedGame, ResultKey } from '../jobs/keys.js';
import type { Job, Kind, ThreadKind } from '../jobs/kinds.js';
import { cacheKeyOf } from '../jobs/kinds.js';
import type { Cached, Jobs, KeptResult, PassingJobs, Series } from '../problems/judge.js';
import type { UnsavedResults } from './cache.js';
import { type Cache, underCap } from './cache.js';

/** Whose results these are. */
export interface CacheOwner {
  /** The problem's fingerprint. */
  readonly rulebook: string;
  /** All of the problem's settings that can decide a total. */
  readonly settings: unknown;
  /** A run with an id shares no results with any other. */
  readonly runId?: string;
}

/** A series is stored as its total so far, and at its end as what was made of that. */
interface StoredSeries<Total, Finished> {
  readonly taken?: number;
  readonly total?: Total;
  readonly finished?: Finished;
}

/** A series stores its total after this many results, which bounds what a resumed run reads again. */
const RESULTS_FOR_A_TOTAL = 2048;

const idOf = (key: ResultKey): string => key.join('|');

/** Answers from the cache where it can, and does any other job once however many ask for it. */
export class CachedJobs implements Jobs {
  readonly #inFlight = new Map<string, Promise<object>>();
  readonly #games = new Map<string, readonly [ResultKey, CachedGame]>();
  readonly #others = new Map<string, readonly [ResultKey, object]>();
  readonly #forgotten: ResultKey[] = [];
  #isOpen = true;

  constructor(
    private readonly cache: Pick<Cache, 'find' | 'findOther'>,
    private readonly evaluator: Evaluator,
    private readonly onDone: () => void,
    private readonly owner: CacheOwner,
  ) {}

  /** Makes whoever still asks for jobs fail, rather than start new ones. */
  close(): void {
    this.#isOpen = false;
  }

  run<K extends Kind>(job: Job<K>, key = this.#keyOf(job)): Promise<Cached<KeptResult<K>>> {
    const result =
      job.kind === 'game' ? this.#play(job as Job<'game'>, key) : this.remember(key, () => this.evaluator.run(job));
    return result as Promise<Cached<KeptResult<K>>>;
  }

  remember<T extends object>(key: ResultKey, work: () => Promise<T>): Promise<Cached<T>> {
    return this.#once(
      idOf(key),
      () => this.#findOther<T>(key),
      async () => {
        const result = await work();
        this.#others.set(idOf(key), [key, result]);
        this.onDone();
        return result;
      },
    );
  }

  sum<Result, Total, Finished extends object>(series: Series<Result, Total, Finished>): Promise<Cached<Finished>> {
    const { rulebook, settings } = this.owner;
    const key: ResultKey = [rulebook, '', '', digestOf(JSON.stringify([settings, series.inputs, series.count]))];
    const stored = this.#findOther<StoredSeries<Total, Finished>>(key);
    return this.#once(
      idOf(key),
      () => stored?.finished,
      () => this.#finishSeries(series, key, stored),
    );
  }

  passing(): PassingJobs {
    const keys: ResultKey[] = [];
    const noted = (key: ResultKey): ResultKey => keys[keys.push(key) - 1];
    const run: Jobs['run'] = (job, key = this.#keyOf(job)) => this.run(job, noted(key));
    const remember: Jobs['remember'] = (key, work) => this.remember(noted(key), work);
    return {
      run,
      remember,
      sum: this.sum.bind(this),
      forget: (): void => {
        for (const key of keys) for (const unsaved of [this.#games, this.#others]) unsaved.delete(idOf(key));
        this.#forgotten.push(...keys.splice(0));
      },
    };
  }

  /** What was done since the last call, which the caller must commit before anything more is asked. */
  takeUnsaved(): UnsavedResults {
    const results = {
      games: [...this.#games.values()],
      others: [...this.#others.values()],
      forgotten: this.#forgotten.splice(0),
    };
    this.#games.clear();
    this.#others.clear();
    return results;
  }

  #keyOf(job: object): ResultKey {
    return cacheKeyOf(job as Job<ThreadKind>, this.owner.runId);
  }

  #findOther<T>(key: ResultKey): T | undefined {
    return (this.#others.get(idOf(key))?.[1] ?? this.cache.findOther(key)) as T | undefined;
  }

  /** A total is committed together with the forgetting of its jobs, so a kill loses neither. */
  async #finishSeries<Result, Total, Finished extends object>(
    series: Series<Result, Total, Finished>,
    key: ResultKey,
    { taken: first = 0, total: before = series.empty }: StoredSeries<Total, Finished> = {},
  ): Promise<Finished> {
    let total = structuredClone(before);
    const included: PassingJobs[] = [];
    const store = (stored: StoredSeries<Total, Finished>): void => {
      this.#others.set(idOf(key), [key, structuredClone(stored)]);
      for (const jobs of included.splice(0)) jobs.forget();
    };
    const play = async (round: number): Promise<[Result, PassingJobs]> => {
      const jobs = this.passing();
      return [await series.play(first + round, jobs), jobs];
    };
    await playInOrder(series.count - first, play, ([result, jobs], round) => {
      const taken = first + round + 1;
      total = series.add(total, result, taken - 1);
      if (included.push(jobs) === RESULTS_FOR_A_TOTAL && taken < series.count) store({ taken, total });
    });
    const finished = series.finish(total);
    store({ finished });
    return finished;
  }

  /** A game has a table of its own, because its result under one cap answers for others. */
  #play(game: Job<'game'>, key: ResultKey): Promise<Cached<CachedGame>> {
    const id = idOf(key);
    const find = (): CachedGame | undefined =>
      underCap(this.#games.get(id)?.[1] ?? this.cache.find(key), game.maxLines);
    return this.#once(`${id}|${game.maxLines}`, find, async () => {
      const { pieces: _, ...result } = await this.evaluator.run(game);
      this.#games.set(id, [key, result]);
      this.onDone();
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
      return { ...(await pending), cached: false };
    } finally {
      this.#inFlight.delete(id);
    }
  }
}
