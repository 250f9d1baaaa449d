import type { Evaluator, GameSpec } from '../evaluators/evaluator.js';
import { type GameCache, type GameKey, keyOf, type Outcome, underCap } from '../store/cache.js';

export interface Answer extends Outcome {
  /** No game had to be played for it. */
  readonly cached: boolean;
}

/** Answers from the cache where it can, and plays any other game once however many ask for it. */
export class CachedGames {
  readonly #cache: GameCache;
  readonly #evaluator: Evaluator;
  readonly #onPlayed: () => void;
  readonly #inFlight = new Map<string, Promise<Outcome>>();
  readonly #unsaved = new Map<string, readonly [GameKey, Outcome]>();
  #closed = false;

  constructor(cache: GameCache, evaluator: Evaluator, onPlayed: () => void) {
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
      const { lines, capped } = await playing;
      this.#unsaved.set(id, [key, { lines, capped }]);
      this.#onPlayed();
      return { lines, capped, cached: false };
    } finally {
      this.#inFlight.delete(flight);
    }
  }

  /** The games played since the last call, which the caller must commit before anything more is asked. */
  takeUnsaved(): (readonly [GameKey, Outcome])[] {
    const games = [...this.#unsaved.values()];
    this.#unsaved.clear();
    return games;
  }
}
