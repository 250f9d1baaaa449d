import type { BeamGameResult, BeamGameSpec } from '../../ai/beam/game.js';
import type { NormalEquations } from '../../ai/life/normal-equations.js';
import type { ReplicationResult } from '../../ai/life/replication.js';
import type { FullEvaluator, GameSpec, ReplicationJob } from '../evaluators/evaluator.js';
import { type CachedGame, type GameKey, keyOf, type ResultKey, replicationKeyOf } from '../evaluators/keys.js';
import type { ProgramJob, ProgramResult } from '../evaluators/processes/program.js';
import type { Cached, Jobs } from '../problems/judge.js';
import { type Cache, type Results, underCap } from '../store/cache.js';

/** Answers from the cache where it can, and does any other job once however many ask for it. */
export class CachedJobs implements Jobs {
  readonly #cache: Cache;
  readonly #evaluator: FullEvaluator;
  readonly #onDone: () => void;
  readonly #inFlight = new Map<string, Promise<object>>();
  readonly #games = new Map<string, readonly [GameKey, CachedGame]>();
  readonly #others = new Map<string, readonly [ResultKey, object]>();
  #closed = false;

  /** A run with an `id` shares no results with any other. */
  constructor(
    cache: Cache,
    evaluator: FullEvaluator,
    onDone: () => void,
    private readonly id?: string,
  ) {
    this.#cache = cache;
    this.#evaluator = evaluator;
    this.#onDone = onDone;
  }

  /** Makes whoever still asks for jobs fail, rather than start new ones. */
  close(): void {
    this.#closed = true;
  }

  play(game: GameSpec): Promise<Cached<CachedGame>> {
    const key = keyOf(game, this.id);
    const id = key.join('|');
    const find = (): CachedGame | undefined =>
      underCap(this.#games.get(id)?.[1] ?? this.#cache.find(key), game.maxLines);
    return this.#once(`${id}|${game.maxLines}`, find, async () => {
      const { pieces: _, ...result } = await this.#evaluator.play(game);
      this.#games.set(id, [key, result]);
      return result;
    });
  }

  async replicate(job: ReplicationJob): Promise<ReplicationResult> {
    // Earlier releases cached the equations as `lesson`.
    type Stored = ReplicationResult & { lesson?: NormalEquations | null };
    const stored = await this.remember<Stored>(replicationKeyOf(job, this.id), () => this.#evaluator.replicate(job));
    const { cached: _, lesson, ...result } = stored;
    return lesson === undefined ? result : { ...result, equations: lesson };
  }

  playGuideline(key: ResultKey, game: BeamGameSpec): Promise<Cached<BeamGameResult>> {
    return this.remember(key, () => this.#evaluator.playGuideline(game));
  }

  runProgram(key: ResultKey, job: ProgramJob): Promise<Cached<ProgramResult>> {
    return this.remember(key, () => this.#evaluator.runProgram(job));
  }

  remember<T extends object>(key: ResultKey, work: () => Promise<T>): Promise<Cached<T>> {
    const id = key.join('|');
    const find = (): T | undefined => (this.#others.get(id)?.[1] ?? this.#cache.findOther(key)) as T | undefined;
    return this.#once(id, find, async () => {
      const result = await work();
      this.#others.set(id, [key, result]);
      return result;
    });
  }

  /** What was done since the last call, which the caller must commit before anything more is asked. */
  takeUnsaved(): Results {
    const results = { games: [...this.#games.values()], others: [...this.#others.values()] };
    this.#games.clear();
    this.#others.clear();
    return results;
  }

  async #once<T extends object>(id: string, find: () => T | undefined, work: () => Promise<T>): Promise<Cached<T>> {
    if (this.#closed) throw new Error('the run has stopped');
    const known = find() ?? (this.#inFlight.get(id) as Promise<T> | undefined);
    if (known) return { ...(await known), cached: true };
    const pending = work();
    this.#inFlight.set(id, pending);
    try {
      const result = await pending;
      this.#onDone();
      return { ...result, cached: false };
    } finally {
      this.#inFlight.delete(id);
    }
  }
}
