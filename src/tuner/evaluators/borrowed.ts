import type { GameResult } from '../../ai/autoplay.js';
import type { ClimbResult, ClimbSpec } from '../../ai/life/climb.js';
import { Dispatcher } from './dispatcher.js';
import type { Climber, Evaluator, GameSpec } from './evaluator.js';
import { ThreadPool } from './threads.js';

/** A caller's own evaluator, which is left open. It knows only games, so climbs go to this machine's threads. */
export class BorrowedEvaluator implements Climber {
  readonly #own: Evaluator;
  readonly #localThreads: number | undefined;
  #local: Dispatcher | undefined;

  constructor(own: Evaluator, localThreads: number | undefined) {
    this.#own = own;
    this.#localThreads = localThreads;
  }

  get threads(): number {
    return this.#own.threads;
  }

  get capacity(): number {
    return this.#own.capacity;
  }

  get piecesPlayed(): number {
    return this.#own.piecesPlayed + (this.#local?.piecesPlayed ?? 0);
  }

  play(game: GameSpec): Promise<GameResult> {
    return this.#own.play(game);
  }

  climb(climb: ClimbSpec): Promise<ClimbResult> {
    this.#local ??= new Dispatcher(new ThreadPool(this.#localThreads));
    return this.#local.climb(climb);
  }

  cancel(): void {
    this.#own.cancel();
    this.#local?.cancel();
  }

  async close(): Promise<void> {
    await this.#local?.close();
  }
}
