// A whole NES game by our search, as a job for a thread.

import { NesGame } from '../../game/nes/game.js';
import type { NesRules } from '../../game/nes/rules.js';
import { fastestNes } from '../kernel/nes-kernel.js';
import type { GameResult } from '../play/autoplay.js';
import type { NesPlayer } from './search.js';

/** Raise this with any change that alters a single move: it keeps old cached games from being reused. */
export const NES_VERSION = 2;
/** A job reports, and can be cancelled, after so many pieces. */
const PIECES_AT_A_TIME = 16;

/** All that decides the result of a game. */
export interface NesGameSpec extends NesPlayer {
  readonly rules: NesRules;
  readonly seed: string;
  /** The result also says how long the game took. */
  readonly isClocked?: boolean;
}

export interface NesGameResult extends Required<GameResult> {
  readonly milliseconds?: number;
}

/** The lines stop at the cap, while the score and the clears include all of the last clear. */
export function resultOfNesGame({ lines, pieces, capped, score, clears, rules }: NesGame): NesGameResult {
  return { lines: Math.min(lines, rules.maxLines), pieces, capped, score, clears };
}

export class NesAutoplay {
  readonly #game: NesGame;
  #milliseconds = 0;

  constructor(private readonly spec: NesGameSpec) {
    this.#game = new NesGame(spec.rules, spec.seed);
  }

  get over(): boolean {
    return this.#game.over;
  }

  get result(): NesGameResult {
    return { ...resultOfNesGame(this.#game), ...(this.spec.isClocked && { milliseconds: this.#milliseconds }) };
  }

  /** Returns the pieces that it has played. */
  advance(): number {
    const [game, engine, began] = [this.#game, fastestNes(), performance.now()];
    let played = 0;
    for (; played < PIECES_AT_A_TIME && !game.over; played++) game.play(engine.choose(this.spec, game, game.next));
    this.#milliseconds += performance.now() - began;
    return played;
  }
}
