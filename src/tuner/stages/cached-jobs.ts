import type { ClimbResult } from '../../ai/life/climb.js';
import type { Climber, ClimbJob, GameSpec } from '../evaluators/evaluator.js';
import {
  type Cache,
  type ClimbKey,
  climbKeyOf,
  type GameKey,
  keyOf,
  type Outcome,
  type Results,
  underCap,
} from '../store/cache.js';

export interface Answer extends Outcome {
  /** No game had to be played for it. */
  readonly cached: boolean;
}

/** Answers from the cache where it can, and plays any other game once however many ask for it. */
export class CachedJobs {
  readonly #cache: Cache;
  readonly #evaluator: Climber;
  readonly #onPlayed: () => void;
  readonly #inFlight = new Map<string, Promise<Outcome>>();
  readonly #unsaved = new Map<string, readonly [GameKey, Outcome]>();
  readonly #unsavedClimbs: (readonly [ClimbKey, ClimbResult])[] = [];
  #closed = false;

  constructor(cache: Cache, evaluator: Climber, onPlayed: () => void) {
    this.#cache = cache;
    this.#evaluator = evaluator;
    this.#onPlayed = onPlayed;
  }

  /** Makes whoever still asks for games fail, rather than start new ones. */
  close(): void {
    this.#closed = true;
  }

  async play(game: GameSpec): Promise<Answer> {
    if (this.#closed) throw new Error('the run has stopped');
    const key = keyOf(game);
    const id = key.join('|');
    const known = underCap(this.#unsaved.get(id)?.[1] ?? this.#cache.find(key), game.maxLines);
    if (known) return { ...known, cached: true };

    const flight = `${id}|${game.maxLines}`;
    const twin = this.#inFlight.get(flight);
    if (twin) return { ...(await twin), cached: true };

    const playing = this.#evaluator.play(game);
    this.#inFlight.set(flight, playing);
    try {
      const { pieces: _, ...outcome } = await playing;
      this.#unsaved.set(id, [key, outcome]);
      this.#onPlayed();
      return { ...outcome, cached: false };
    } finally {
      this.#inFlight.delete(flight);
    }
  }

  /** A run never asks for one climb twice at once. */
  async climb(climb: ClimbJob): Promise<ClimbResult> {
    if (this.#closed) throw new Error('the run has stopped');
    const key = climbKeyOf(climb);
    const known = this.#cache.findClimb(key);
    if (known) return known;
    const result = await this.#evaluator.climb(climb);
    this.#unsavedClimbs.push([key, result]);
    this.#onPlayed();
    return result;
  }

  /** What was played since the last call, which the caller must commit before anything more is asked. */
  takeUnsaved(): Results {
    const games = [...this.#unsaved.values()];
    this.#unsaved.clear();
    return { games, climbs: this.#unsavedClimbs.splice(0) };
  }
}
