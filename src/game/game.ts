import { type Board, emptyBoard, type Placement, place, placements } from './board.js';
import { InputError } from './errors.js';
import { type Move, PIECES, type Piece } from './pieces.js';
import { pieceStream, type Seed } from './randomizer.js';
import type { Rules } from './rules.js';
import { checkRules } from './rules.js';
import { pointsFor } from './scoring.js';

/** A headless game, one move at a time. */
export class Game {
  readonly rules: Rules;
  board: Board;
  piece: Piece;
  /** Where the rules have hold. The first piece starts here. */
  hold: Piece | undefined;
  /** Stays 0 unless the rules have a scoring. */
  score = 0;
  lines = 0;
  pieces = 0;
  #upcoming: Piece;
  readonly #draw: () => number;

  constructor(rules: Partial<Rules>, seed: Seed) {
    this.rules = checkRules(rules);
    this.board = emptyBoard(this.rules.height);
    this.#draw = pieceStream(this.rules.randomizer, seed);
    this.hold = this.rules.hold ? PIECES[this.#draw()] : undefined;
    this.piece = PIECES[this.#draw()];
    this.#upcoming = PIECES[this.#draw()];
  }

  /** The next piece, where the rules show it. */
  get preview(): Piece | undefined {
    return this.rules.preview ? this.#upcoming : undefined;
  }

  get over(): boolean {
    return [this.piece, this.hold].every((piece) => !piece || placements(this.board, piece).length === 0);
  }

  /** A move of the held piece puts the one in hand in its place. */
  play(move: Move): Placement {
    const { piece } = move.orientation;
    const placement = (piece === this.piece || piece === this.hold) && place(this.board, move);
    if (!placement) {
      const held = this.hold ? ` or the ${this.hold} in the hold` : '';
      throw new InputError(`that is not a legal move for the ${this.piece} in hand${held}`);
    }
    if (piece !== this.piece) this.hold = this.piece;
    if (this.rules.scoring) this.score += pointsFor(this.rules.scoring, placement.cleared);
    this.board = placement.board;
    this.lines += placement.cleared;
    this.pieces++;
    this.piece = this.#upcoming;
    this.#upcoming = PIECES[this.#draw()];
    return placement;
  }
}
