import type { BeamGameResult, BeamGameSpec } from '../../ai/beam/game.js';
import type { ReplicationResult } from '../../ai/life/replication.js';
import type { GameResult } from '../../ai/play/autoplay.js';
import { InputError } from '../../game/errors.js';
import { Dispatcher } from './dispatcher.js';
import type { Evaluator, FullEvaluator, GameSpec, ReplicationJob } from './evaluator.js';
import type { ThreadPool } from './threads.js';

/** A caller's own evaluator, which is left open. The jobs that it may not know go to this machine's threads. */
export class BorrowedEvaluator implements FullEvaluator {
  readonly #own: Evaluator;
  readonly #startLocal: () => ThreadPool;
  #local: Dispatcher | undefined;
  #dropsScores = false;

  constructor(own: Evaluator, startLocal: () => ThreadPool) {
    this.#own = own;
    this.#startLocal = startLocal;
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

  get #fallback(): Dispatcher {
    this.#local ??= new Dispatcher(this.#startLocal());
    return this.#local;
  }

  async play(game: GameSpec): Promise<GameResult> {
    if (game.featureModule || (game.rules.scoring && this.#dropsScores)) return this.#fallback.play(game);
    const result = await this.#own.play(game);
    if (!game.rules.scoring || (result.clears && result.score !== undefined)) return result;
    this.#dropsScores = true;
    return this.play(game);
  }

  replicate(job: ReplicationJob): Promise<ReplicationResult> {
    return this.#fallback.replicate(job);
  }

  playGuideline(game: BeamGameSpec): Promise<BeamGameResult> {
    return this.#fallback.playGuideline(game);
  }

  runProgram(): Promise<never> {
    return Promise.reject(
      new InputError('an evaluator of your own plays games, and cannot run a command; leave it out'),
    );
  }

  cancel(): void {
    this.#own.cancel();
    this.#local?.cancel();
  }

  async close(): Promise<void> {
    await this.#local?.close();
  }
}
