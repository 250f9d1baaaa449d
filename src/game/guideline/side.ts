// One player's half of a guideline game.

import { clearLines, type Grid, paint, type Tile } from '../grid.js';
import { PIECES, type Piece } from '../pieces.js';
import { pieceStream, randomStream, type Seed } from '../randomizer.js';
import { WIDTH } from '../rules.js';
import { cellsOf, FIELD_HEIGHT, type Pose, VISIBLE_HEIGHT } from '../srs.js';
import { attackOf, isDifficult, streakAfter } from './attack.js';
import { type Field, lock, withGarbage } from './field.js';
import { type GuidelineMove, movesOf, type Spin, spawnPose, spinsAt } from './moves.js';

export const PREVIEWS = 5;
/** The chance that the hole moves, at each further line of an attack. */
const MESSINESS = 0.3;

/** What a move did. */
export interface MoveResult {
  readonly move: GuidelineMove;
  readonly cleared: number;
  /** For a clear, the clears in a row before it. */
  readonly combo: number;
  readonly isBackToBack: boolean;
  readonly isPerfect: boolean;
  /** What is left of its attack once that has cancelled waiting garbage. */
  readonly sent: number;
  /** The holes of the garbage that rose after it, in the order that it did. */
  readonly holes: readonly number[];
  /** The pieces that came into view. */
  readonly dealt: readonly Piece[];
  readonly isLockOut: boolean;
}

/** For a game that is watched. */
export function gridAfter(grid: Grid, { move, holes }: MoveResult): Grid {
  const garbage = holes.map((hole) => new Array<Tile>(WIDTH).fill('G').with(hole, null)).reverse();
  return [...garbage, ...clearLines(paint(grid, cellsOf(move), move.piece)).grid].slice(0, FIELD_HEIGHT);
}

export class Side {
  field: Field = [];
  /** The piece in hand, and the previews. */
  readonly queue: Piece[] = [];
  hold: Piece | undefined;
  /** The clears in a row so far. */
  combo = 0;
  /** The latest clear was a difficult one. */
  backToBack = false;
  /** The lines of each attack that has yet to rise, oldest first. */
  readonly waiting: number[] = [];
  pieces = 0;
  lines = 0;
  /** All of it, also what only cancelled. */
  attack = 0;
  /** What the bag has left beyond the queue. Never empty: then the next bag is whole. */
  bag: readonly Piece[] = PIECES;
  readonly #draw: () => number;
  readonly #holeLuck: () => number;
  #hole: number;
  readonly #moves = new Map<Piece, GuidelineMove[]>();

  /** The seed decides its pieces, and the holes of the garbage that it gets. */
  constructor(seed: Seed) {
    this.#draw = pieceStream('bag', seed);
    this.#holeLuck = randomStream(`${seed}/holes`);
    this.#hole = Math.floor(this.#holeLuck() * WIDTH);
    this.#deal();
  }

  /** The piece in hand, and the one that holding it would bring. */
  get playable(): [Piece, Piece] {
    return [this.queue[0], this.hold ?? this.queue[1]];
  }

  get hasMove(): boolean {
    return this.playable.some((piece) => spawnPose(this.field, piece));
  }

  movesOf(piece: Piece): readonly GuidelineMove[] {
    if (!this.playable.includes(piece)) return [];
    const moves = this.#moves.get(piece) ?? movesOf(this.field, piece);
    this.#moves.set(piece, moves);
    return moves;
  }

  /** The spins with which a move to this pose is legal, least first. */
  spinsAt(pose: Pose): Spin[] {
    return spinsAt(this.movesOf(pose.piece), pose);
  }

  /** The lines of all the attacks that have yet to rise. */
  get incoming(): number {
    return this.waiting.reduce((sum, lines) => sum + lines, 0);
  }

  /** For a player with a hold key. `play` holds by itself where the move needs it. */
  swapHold(): void {
    this.#swap();
    this.#deal();
  }

  /** The move must be legal. */
  play(move: GuidelineMove, { clearBlocksGarbage } = { clearBlocksGarbage: true }): MoveResult {
    if (move.piece !== this.queue[0]) this.#swap();
    this.queue.shift();
    const cells = cellsOf(move);
    const { field, cleared } = lock(this.field, cells);
    const [combo, isPerfect] = [cleared > 0 ? this.combo : 0, field.length === 0];
    const clear = { lines: cleared, spin: move.spin, isPerfect, combo, followsDifficult: this.backToBack };
    const isBackToBack = cleared > 0 && this.backToBack && isDifficult(clear);
    const attack = cleared > 0 ? attackOf(clear) : 0;
    const sent = this.#cancel(attack);
    const holes =
      clearBlocksGarbage && cleared > 0 ? [] : this.waiting.splice(0).flatMap((lines) => this.#holesFor(lines));
    this.field = holes.length > 0 ? withGarbage(field, holes) : field;
    Object.assign(this, streakAfter(this, clear));
    this.pieces++;
    this.lines += cleared;
    this.attack += attack;
    this.#moves.clear();
    const isLockOut = cells.every(([, y]) => y >= VISIBLE_HEIGHT);
    return { move, cleared, combo, isBackToBack, isPerfect, sent, holes, dealt: this.#deal(), isLockOut };
  }

  #swap(): void {
    const inHand = this.queue.shift();
    if (this.hold) this.queue.unshift(this.hold);
    this.hold = inHand;
  }

  /** Returns what is left of the attack. */
  #cancel(attack: number): number {
    let left = attack;
    while (left > 0 && this.waiting.length > 0) {
      const cancelled = Math.min(left, this.waiting[0]);
      left -= cancelled;
      this.waiting[0] -= cancelled;
      if (this.waiting[0] === 0) this.waiting.shift();
    }
    return left;
  }

  #holesFor(lines: number): number[] {
    return Array.from({ length: lines }, (_, line) => {
      if (line === 0 || this.#holeLuck() < MESSINESS)
        this.#hole = (this.#hole + 1 + Math.floor(this.#holeLuck() * (WIDTH - 1))) % WIDTH;
      return this.#hole;
    });
  }

  #deal(): Piece[] {
    const dealt = Array.from({ length: 1 + PREVIEWS - this.queue.length }, () => PIECES[this.#draw()]);
    for (const piece of dealt) this.bag = this.bag.length > 1 ? this.bag.filter((left) => left !== piece) : PIECES;
    this.queue.push(...dealt);
    return dealt;
  }
}
