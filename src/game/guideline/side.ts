// One player's half of a guideline game.

import { clearLines, type Grid, paint, type Tile } from '../grid.js';
import { PIECES, type Piece } from '../pieces.js';
import { pieceStream, type Seed } from '../randomizer.js';
import { WIDTH } from '../rules.js';
import { cellsOf, FIELD_HEIGHT, type Pose, VISIBLE_HEIGHT } from '../srs.js';
import { attackOf, linesIn } from './attack.js';
import { type Field, lock, withGarbage } from './field.js';
import { WaitingGarbage } from './garbage.js';
import { type GuidelineMove, movesOf, spawnPose, spinsAt } from './moves.js';
import type { Spin } from './ruleset.js';
import { GUIDELINE, type Ruleset } from './ruleset.js';

/** What a move did to the player's own board. */
export interface PlacedMove {
  readonly move: GuidelineMove;
  readonly cleared: number;
  /** For a clear, the clears in a row before it. */
  readonly combo: number;
  readonly isBackToBack: boolean;
  readonly isPerfect: boolean;
  /** The packets of its attack. */
  readonly packets: readonly number[];
  /** The pieces that came into view. */
  readonly dealt: readonly Piece[];
}

/** All that a move did. */
export interface MoveResult extends PlacedMove {
  /** What is left of its packets once they have cancelled waiting garbage. */
  readonly sent: readonly number[];
  /** The holes of the garbage that rose after it, in the order that it did. */
  readonly holes: readonly number[];
  readonly isTopOut: boolean;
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
  /** The difficult clears so far, with no other clear between them. */
  streak = 0;
  /** How many of the field's lowest rows are garbage. */
  garbageRows = 0;
  readonly waiting: WaitingGarbage;
  pieces = 0;
  lines = 0;
  /** The lines of all its packets, also of those that only cancelled. */
  attack = 0;
  /** What the bag has left beyond the queue. Never empty: then the next bag is whole. */
  bag: readonly Piece[] = PIECES;
  readonly #draw: () => number;
  readonly #moves = new Map<Piece, GuidelineMove[]>();
  #linesSent = 0;

  /** The seed decides its pieces, and the holes of the garbage that it gets. */
  constructor(
    seed: Seed,
    readonly rules: Ruleset = GUIDELINE,
  ) {
    this.#draw = pieceStream('bag', seed);
    this.waiting = new WaitingGarbage(seed, rules.garbage);
    this.#deal();
  }

  /** The piece in hand, and the one that holding it would bring. */
  get playable(): [Piece, Piece] {
    return [this.queue[0], this.hold ?? this.queue[1]];
  }

  get hasMove(): boolean {
    return this.playable.some((piece) => this.spawnOf(piece));
  }

  get backToBack(): boolean {
    return this.streak > 0;
  }

  /** The lines of all the packets that have yet to rise. */
  get incoming(): number {
    return linesIn(this.waiting.packets);
  }

  spawnOf(piece: Piece): Pose | undefined {
    return spawnPose(this.field, piece, this.rules, this.combo > 0);
  }

  movesOf(piece: Piece): readonly GuidelineMove[] {
    if (!this.playable.includes(piece)) return [];
    const moves = this.#moves.get(piece) ?? movesOf(this.field, piece, this.rules, this.combo > 0);
    this.#moves.set(piece, moves);
    return moves;
  }

  /** The spins with which a move to this pose is legal, least first. */
  spinsAt(pose: Pose): Spin[] {
    return spinsAt(this.movesOf(pose.piece), pose);
  }

  /** For a player with a hold key. `play` holds by itself where the move needs it. */
  swapHold(): void {
    this.#swap();
    this.#deal();
  }

  /** Does the three steps of a move, which must be legal, in one frame. */
  play(move: GuidelineMove, frame = 0, timeFactor = 1): MoveResult {
    const placed = this.place(move, timeFactor);
    return this.settle(placed, this.cancelWith(placed), frame);
  }

  /** The first step of a move locks the piece, and clears lines. */
  place(move: GuidelineMove, timeFactor: number): PlacedMove {
    if (move.piece !== this.queue[0]) this.#swap();
    this.queue.shift();
    const cells = cellsOf(move);
    const { field, cleared } = lock(this.field, cells);
    // A row of garbage has one hole, so any cell in it clears it.
    const garbageCleared = cells.filter(([, y]) => y < this.garbageRows).length;
    const [combo, isPerfect] = [cleared > 0 ? this.combo : 0, field.length === 0];
    const clear = {
      lines: cleared,
      spin: move.spin,
      combo,
      streak: this.streak,
      clearsGarbage: garbageCleared > 0,
      allClear: isPerfect,
    };
    const { packets, streak } = attackOf(clear, this.rules.attack, timeFactor);
    this.field = field;
    this.garbageRows -= garbageCleared;
    this.combo = cleared > 0 ? combo + 1 : 0;
    this.streak = streak;
    this.pieces++;
    this.lines += cleared;
    this.attack += linesIn(packets);
    return { move, cleared, combo, isBackToBack: cleared > 0 && streak > 1, isPerfect, packets, dealt: this.#deal() };
  }

  /** The second step cancels waiting garbage, and gives the packets that are left to send. */
  cancelWith({ packets }: PlacedMove): number[] {
    return packets.flatMap((lines) => {
      const isOpener = this.pieces <= this.rules.garbage.openerPieces && this.incoming >= this.#linesSent;
      const left = Math.max(lines - this.waiting.cancel(isOpener ? 2 * lines : lines), 0);
      this.#linesSent += left;
      return left > 0 ? left : [];
    });
  }

  /** The last step lets garbage rise. */
  settle(placed: PlacedMove, sent: readonly number[], frame: number): MoveResult {
    const { garbage, topOut } = this.rules;
    const holes = garbage.clearBlocks && placed.cleared > 0 ? [] : this.waiting.rise(frame);
    if (holes.length > 0) this.field = withGarbage(this.field, holes);
    this.garbageRows = Math.min(this.garbageRows + holes.length, FIELD_HEIGHT);
    this.#moves.clear();
    const isLockOut = topOut.lockOut && cellsOf(placed.move).every(([, y]) => y >= VISIBLE_HEIGHT);
    return { ...placed, sent, holes, isTopOut: isLockOut || (topOut.blockOut && !this.spawnOf(this.queue[0])) };
  }

  #swap(): void {
    const inHand = this.queue.shift();
    if (this.hold) this.queue.unshift(this.hold);
    this.hold = inHand;
  }

  #deal(): Piece[] {
    const dealt = Array.from({ length: 1 + this.rules.previews - this.queue.length }, () => PIECES[this.#draw()]);
    for (const piece of dealt) this.bag = this.bag.length > 1 ? this.bag.filter((left) => left !== piece) : PIECES;
    this.queue.push(...dealt);
    return dealt;
  }
}
