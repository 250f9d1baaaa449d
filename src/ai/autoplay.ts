import { type Board, emptyBoard } from '../game/board.js';
import { InputError } from '../game/errors.js';
import { MOVES, type Move, PIECES } from '../game/pieces.js';
import { pieceStream, type Seed } from '../game/randomizer.js';
import { makeRules, type Rules } from '../game/rules.js';
import type { Engine } from './engine.js';
import type { OwnFeatures } from './features.js';
import { fastestEngine } from './kernel/kernel.js';
import { canonicalWeights, type MixedWeights, type Weights } from './weights.js';

export const DEFAULT_MAX_LINES = 500_000;

/** Most bad weights die within a hundred pieces, so chunks start small and double. */
const FIRST_CHUNK = 32;

export interface PlayOptions {
  readonly weights: MixedWeights;
  /** The functions of those weights that are not built in. */
  readonly ownFeatures?: OwnFeatures;
  readonly rules?: Partial<Rules>;
  readonly seed?: Seed;
  readonly maxLines?: number;
  /** Both engines play the same moves. The default is the kernel. */
  readonly engine?: Engine;
  readonly onMove?: (move: Move) => void;
}

export interface GameResult {
  readonly lines: number;
  readonly pieces: number;
  /** The game was cut off at the line cap. */
  readonly capped: boolean;
}

/** A game that the AI plays a chunk at a time, so that the caller can report or stop in between. */
export class Autoplay {
  board: Board;
  lines = 0;
  pieces = 0;
  over = false;
  #inHand: number;
  readonly #weights: Weights;
  readonly #ownFeatures: OwnFeatures | undefined;
  readonly #rules: Rules;
  readonly #maxLines: number;
  readonly #engine: Engine;
  readonly #draw: () => number;
  readonly #onMove: PlayOptions['onMove'];

  constructor({ weights, ownFeatures, rules, seed = 1, maxLines = DEFAULT_MAX_LINES, engine, onMove }: PlayOptions) {
    if (!(maxLines >= 1)) throw new InputError(`maxLines must be at least 1, not ${maxLines}`);
    this.#weights = canonicalWeights(weights, ownFeatures);
    this.#ownFeatures = ownFeatures;
    this.#rules = makeRules(rules);
    this.#maxLines = Math.floor(maxLines);
    this.#engine = engine ?? fastestEngine();
    this.#onMove = onMove;
    this.#draw = pieceStream(this.#rules.randomizer, seed);
    this.#inHand = this.#draw();
    this.board = emptyBoard(this.#rules.height);
  }

  get result(): GameResult {
    return { lines: this.lines, pieces: this.pieces, capped: this.lines === this.#maxLines };
  }

  /** Plays the next chunk, and returns the number of pieces played. */
  advance(): number {
    if (this.over) return 0;
    const count = Math.min(this.pieces + FIRST_CHUNK, this.#engine.chunkSize);
    const pieces = new Uint8Array(count + 1);
    pieces[0] = this.#inHand;
    for (let turn = 1; turn <= count; turn++) pieces[turn] = this.#draw();
    this.#inHand = pieces[count];

    const { board, lines, moves } = this.#engine.play({
      weights: this.#weights,
      ownFeatures: this.#ownFeatures,
      board: this.board,
      preview: this.#rules.preview,
      pieces,
      lineLimit: this.#maxLines - this.lines,
    });
    this.board = board;
    this.lines = Math.min(this.lines + lines, this.#maxLines);
    this.pieces += moves.length;
    this.over = moves.length < count || this.lines === this.#maxLines;
    if (this.#onMove) {
      for (const [turn, move] of [...moves].entries()) this.#onMove(MOVES[PIECES[pieces[turn]]][move]);
    }
    return moves.length;
  }
}

/** Plays one headless game to its end, or to the line cap. */
export function playGame(options: PlayOptions): GameResult {
  const game = new Autoplay(options);
  while (!game.over) game.advance();
  return game.result;
}
