// A whole guideline game between players of the beam search, as a job for a thread.
import { createGame } from '../../game/guideline/frame-game.js';
import type { GuidelineGame, GuidelineSetup } from '../../game/guideline/game.js';
import { TimedGame } from '../../game/guideline/timed-game.js';
import { beamMove } from './move.js';
import type { BeamPlayer } from './search.js';

/** Raise this with any change that alters a single move: it keeps old cached games from being reused. */
export const BEAM_VERSION = 5;

/** All that decides its result. It has a player for each seed. */
export interface BeamGameSpec extends GuidelineSetup {
  readonly players: readonly BeamPlayer[];
  /** Moves cost time. */
  readonly timed?: boolean;
}

export interface BeamGameResult {
  /** Of all players. */
  readonly pieces: number;
  /** These two are the first player's. */
  readonly attack: number;
  readonly lost: boolean;
  /** Null for a draw, and in solo play. */
  readonly winner: number | null;
}

export class BeamGame {
  readonly #game: GuidelineGame;
  readonly #players: readonly BeamPlayer[];

  constructor(spec: BeamGameSpec) {
    this.#game = spec.timed ? new TimedGame(spec) : createGame(spec);
    this.#players = spec.players;
  }

  get over(): boolean {
    return this.#game.over;
  }

  get result(): BeamGameResult {
    const { sides, lost, winner } = this.#game;
    return {
      pieces: sides.reduce((sum, { pieces }) => sum + pieces, 0),
      attack: sides[0].attack,
      lost: lost[0],
      winner,
    };
  }

  /** Returns the pieces that it has played. */
  advance(): number {
    const game = this.#game;
    const moves = game.sides.map((side, player) =>
      game.isToMove(player) ? beamMove(this.#players[player], side) : undefined,
    );
    return game.step(moves).filter(Boolean).length;
  }
}
