import type { Board } from './board.js';
import { clearLines, emptyGrid, fromBoard, type Grid, paint, type Tile } from './grid.js';
import { GUIDELINE_ATTACK } from './guideline/attack.js';
import { PIECES, type Piece } from './pieces.js';
import { pieceStream, randomStream, type Seed } from './randomizer.js';
import { DEFAULT_RULES, type Rules, WIDTH } from './rules.js';
import { type Clears, NO_CLEARS, pointsFor } from './scoring.js';
import { cellsOf, dropped, FIELD_HEIGHT, type Pose, type Steering, shifted, spawn, steered } from './srs.js';

export type Key = Steering | 'softDrop' | 'hardDrop' | 'hold';

export const TIMING = { repeatDelay: 160, repeatInterval: 35, softDrop: 30, lockDelay: 500, lockResets: 15 } as const;

const LINES_PER_LEVEL = 10;
const FASTEST_LEVEL = 20;

/** The game as people play it: in real time, by key presses. The caller supplies the keys and the clock. */
export class Arcade {
  /** The visible rows. */
  readonly height: number;
  grid: Grid = emptyGrid(FIELD_HEIGHT);
  /** Undefined once the game is over. */
  falling: Pose | undefined;
  next: Piece;
  hold: Piece | undefined;
  /** Once for each piece that locks. */
  mayHold = true;
  score = 0;
  lines = 0;
  clears: Clears = NO_CLEARS;
  pieces = 0;
  paused = false;
  /** Garbage lines that will rise when a piece locks without clearing. */
  incoming = 0;
  /** Receives the garbage that this player sends. */
  opponent: Arcade | undefined;
  readonly #draw: () => number;
  readonly #garbageRandom: () => number;
  /** Oldest first. */
  #pressed: Key[] = [];
  #untilRepeat = 0;
  #sinceFall = 0;
  #resting = 0;
  #resets = 0;
  #lowest = 0;
  #linesAtFirstLevel = 0;

  constructor(seed: Seed, { height, randomizer }: Pick<Rules, 'height' | 'randomizer'> = DEFAULT_RULES) {
    this.height = height;
    this.#draw = pieceStream(randomizer, seed);
    this.#garbageRandom = randomStream(`${seed}/garbage`);
    this.next = PIECES[this.#draw()];
    this.#spawn();
  }

  get over(): boolean {
    return this.falling === undefined;
  }

  get level(): number {
    return 1 + Math.floor((this.lines - this.#linesAtFirstLevel) / LINES_PER_LEVEL);
  }

  get ghost(): Pose | undefined {
    return this.falling && dropped(this.grid, this.falling);
  }

  /** A key that is held down is pressed once: repeating it is this class's job. */
  press(key: Key): void {
    if (this.paused || !this.falling || this.#pressed.includes(key)) return;
    this.#pressed.push(key);
    if (key === 'left' || key === 'right') this.#untilRepeat = TIMING.repeatDelay;
    if (key === 'hardDrop') {
      while (this.#fall()) this.score += 2;
      this.#lock();
    } else if (key === 'hold') this.#swap(this.falling.piece);
    else if (key !== 'softDrop') this.#steer(key);
    else if (this.#fall()) this.score++;
  }

  release(key: Key): void {
    if (key === this.#repeatingKey) this.#untilRepeat = TIMING.repeatDelay;
    this.#pressed = this.#pressed.filter((pressed) => pressed !== key);
  }

  tap(key: Key): void {
    this.press(key);
    this.release(key);
  }

  /** For a person who takes over from the AI, whose level would be unplayable. */
  restartLevels(): void {
    this.#linesAtFirstLevel = this.lines;
  }

  /** Takes on the outcome of headless play that began from this board. */
  skipAhead(played: {
    board: Board;
    lines: number;
    pieces: number;
    over: boolean;
    hold?: Piece;
    clears?: Clears;
  }): void {
    this.clears = this.clears.map((count, index) => count + (played.clears?.[index] ?? 0));
    this.hold = played.hold ?? this.hold;
    this.grid = fromBoard(played.board, FIELD_HEIGHT);
    this.lines += played.lines;
    this.pieces += played.pieces;
    if (played.over) this.falling = undefined;
    else this.#spawn();
  }

  /** Lets time pass. A millisecond at a time, so that the frame rate changes nothing. */
  tick(milliseconds: number): void {
    for (let left = milliseconds; left > 0 && this.falling && !this.paused; left--) {
      this.#repeatKey(Math.min(left, 1));
      this.#applyGravity(Math.min(left, 1));
    }
  }

  get #repeatingKey(): Steering | undefined {
    return this.#pressed.findLast((key) => key === 'left' || key === 'right');
  }

  /** The guideline's curve. */
  get #millisecondsPerRow(): number {
    const above = Math.min(this.level, FASTEST_LEVEL) - 1;
    return 1000 * (0.8 - 0.007 * above) ** above;
  }

  #repeatKey(elapsed: number): void {
    const key = this.#repeatingKey;
    if (!key) return;
    this.#untilRepeat -= elapsed;
    if (this.#untilRepeat > 0) return;
    this.#untilRepeat += TIMING.repeatInterval;
    this.#steer(key);
  }

  get #isResting(): boolean {
    return this.falling !== undefined && !shifted(this.grid, this.falling, 0, -1);
  }

  #applyGravity(elapsed: number): void {
    if (this.#isResting) {
      this.#resting += elapsed;
      if (this.#resting >= TIMING.lockDelay) this.#lock();
      return;
    }
    const soft = this.#pressed.includes('softDrop');
    this.#sinceFall += elapsed;
    if (this.#sinceFall < Math.min(this.#millisecondsPerRow, soft ? TIMING.softDrop : Number.POSITIVE_INFINITY)) return;
    if (this.#fall() && soft) this.score++;
  }

  #fall(): boolean {
    const lower = this.falling && shifted(this.grid, this.falling, 0, -1);
    if (!lower) return false;
    this.falling = lower;
    this.#sinceFall = 0;
    if (lower.y < this.#lowest) this.#restartLockDelay(lower);
    return true;
  }

  #steer(key: Steering): void {
    const moved = this.falling && steered(this.grid, this.falling, key);
    if (!moved) return;
    if (this.#resting > 0 && this.#resets++ < TIMING.lockResets) this.#resting = 0;
    this.falling = moved;
  }

  #restartLockDelay({ y }: Pose): void {
    this.#lowest = y;
    this.#resting = this.#resets = 0;
  }

  #lock(): void {
    if (!this.falling) return;
    const cells = cellsOf(this.falling);
    const { grid, cleared } = clearLines(paint(this.grid, cells, this.falling.piece));
    this.grid = grid;
    this.score += pointsFor('guideline', cleared) * this.level;
    this.lines += cleared;
    this.clears = this.clears.map((count, index) => count + Number(index + 1 === cleared));
    this.pieces++;
    if (cleared > 0) this.#attack(GUIDELINE_ATTACK.lines.none[cleared - 1]);
    else this.#raiseGarbage();

    const lockedOut = cleared === 0 && cells.every(([, y]) => y >= this.height);
    if (lockedOut) this.falling = undefined;
    else this.#spawn();
  }

  /** An attack first cancels the garbage that is on its way here. */
  #attack(lines: number): void {
    const cancelled = Math.min(lines, this.incoming);
    this.incoming -= cancelled;
    if (this.opponent) this.opponent.incoming += lines - cancelled;
  }

  #raiseGarbage(): void {
    if (this.incoming === 0) return;
    const row = new Array<Tile>(WIDTH).fill('G').with(Math.floor(this.#garbageRandom() * WIDTH), null);
    this.grid = [...new Array(this.incoming).fill(row), ...this.grid].slice(0, FIELD_HEIGHT);
    this.incoming = 0;
  }

  #swap(piece: Piece): void {
    if (!this.mayHold) return;
    if (this.hold) this.#enter(this.hold);
    else this.#spawn();
    this.hold = piece;
    this.mayHold = false;
  }

  #spawn(): void {
    this.#enter(this.next);
    this.next = PIECES[this.#draw()];
    this.mayHold = true;
  }

  #enter(piece: Piece): void {
    this.falling = spawn(this.grid, piece, this.height);
    this.#sinceFall = 0;
    if (this.falling) this.#restartLockDelay(this.falling);
  }
}

/** Two games with the same pieces, in which cleared lines send garbage to the other. */
export function versus(seed: Seed): [Arcade, Arcade] {
  const [first, second] = [new Arcade(seed), new Arcade(seed)];
  first.opponent = second;
  second.opponent = first;
  return [first, second];
}
