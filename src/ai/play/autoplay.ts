import { type Board, emptyBoard } from '../../game/board.js';
import { InputError, refuseUnknownOptions } from '../../game/errors.js';
import { type Move, PIECES, type Piece } from '../../game/pieces.js';
import { type Dealer, dealerFor, randomStream, type Seed } from '../../game/randomizer.js';
import type { Rules } from '../../game/rules.js';
import { checkRules } from '../../game/rules.js';
import { type Clears, NO_CLEARS, scoreOf } from '../../game/scoring.js';
import type { OwnFeatures } from '../features/features.js';
import { canonicalWeights, type MixedWeights, type Weights } from '../features/weights.js';
import { fastestEngine } from '../kernel/kernel.js';
import { type ChunkResult, type Engine, movesOf } from '../search/engine.js';

export const DEFAULT_MAX_LINES = 500_000;
/** Where the NES becomes too fast to play, from its usual starting levels. */
export const DEFAULT_SCORED_LINES = 230;

export function defaultMaxLines({ scoring }: Rules): number {
  return scoring ? DEFAULT_SCORED_LINES : DEFAULT_MAX_LINES;
}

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

const OPTIONS = ['weights', 'ownFeatures', 'rules', 'seed', 'maxLines', 'engine', 'onMove'];
/** These come along when a weights file or the result of `loadWeights` is played as it is, and ask for nothing. */
const DESCRIPTIONS =
  'version source credit note fitness life confirmed versusStart inert provenance featureModule maximized byFlag'.split(
    ' ',
  );

export interface GameResult {
  readonly lines: number;
  readonly pieces: number;
  /** The game was cut off at the line cap. */
  readonly capped: boolean;
  /** These two only where the rules have a scoring. The clear that reaches the cap counts in full. */
  readonly score?: number;
  readonly clears?: Clears;
}

/** A game that the AI plays a chunk at a time, so that the caller can report or stop in between. */
export class Autoplay {
  board: Board;
  lines = 0;
  pieces = 0;
  over = false;
  #inHand: number;
  #hold: number | undefined;
  readonly #clears = [...NO_CLEARS];
  readonly #weights: Weights;
  readonly #ownFeatures: OwnFeatures | undefined;
  readonly #rules: Rules;
  readonly #maxLines: number;
  readonly #engine: Engine;
  readonly #dealer: Dealer;
  readonly #onMove: PlayOptions['onMove'];

  constructor(options: PlayOptions) {
    refuseUnknownOptions(options, OPTIONS, 'the game', DESCRIPTIONS);
    const { weights, ownFeatures, rules, seed = 1, maxLines, engine, onMove } = options;
    if (maxLines !== undefined && !(maxLines >= 1))
      throw new InputError(`maxLines must be at least 1, not ${maxLines}`);
    this.#weights = canonicalWeights(weights, ownFeatures);
    this.#ownFeatures = ownFeatures;
    this.#rules = checkRules(rules);
    this.#maxLines = Math.floor(maxLines ?? defaultMaxLines(this.#rules));
    this.#engine = engine ?? fastestEngine();
    this.#onMove = onMove;
    this.#dealer = dealerFor(this.#rules.randomizer, randomStream(seed));
    this.#hold = this.#rules.hold ? this.#dealer.draw() : undefined;
    this.#inHand = this.#dealer.draw();
    this.board = emptyBoard(this.#rules.height);
  }

  /** Where the rules have hold. */
  get hold(): Piece | undefined {
    return this.#hold === undefined ? undefined : PIECES[this.#hold];
  }

  get result(): GameResult {
    const { scoring } = this.#rules;
    const points = scoring && { score: scoreOf(scoring, this.#clears), clears: [...this.#clears] };
    return { lines: this.lines, pieces: this.pieces, capped: this.lines === this.#maxLines, ...points };
  }

  /** Plays the next chunk, and returns the number of pieces played. */
  advance(): number {
    if (this.over) return 0;
    const count = Math.min(this.pieces + FIRST_CHUNK, this.#engine.chunkSize);
    const pieces = new Uint8Array(count + 1);
    pieces[0] = this.#inHand;
    for (let turn = 1; turn <= count; turn++) pieces[turn] = this.#dealer.draw();
    this.#inHand = pieces[count];

    const chunk = {
      weights: this.#weights,
      ownFeatures: this.#ownFeatures,
      board: this.board,
      preview: this.#rules.preview,
      pieces,
      hold: this.#hold,
      lineLimit: this.#maxLines - this.lines,
    };
    const played = this.#engine.play(chunk);
    const { board, lines, moves } = played;
    this.#noteHoldAndClears(played);
    this.board = board;
    this.lines = Math.min(this.lines + lines, this.#maxLines);
    this.pieces += moves.length;
    this.over = moves.length < count || this.lines === this.#maxLines;
    if (this.#onMove) for (const move of movesOf(chunk, played)) this.#onMove(move);
    return moves.length;
  }

  #noteHoldAndClears({ hold, cleared }: ChunkResult): void {
    const rules = this.#rules;
    if ((rules.hold && hold === undefined) || (rules.scoring && !cleared))
      throw new InputError('this engine does not know hold and scoring; leave it out to play on the built-in one');
    this.#hold = hold;
    if (rules.scoring && cleared) for (const lines of cleared) if (lines > 0) this.#clears[lines - 1]++;
  }
}

/** Plays one headless game to its end, or to the line cap. */
export function playGame(options: PlayOptions): GameResult {
  const game = new Autoplay(options);
  while (!game.over) game.advance();
  return game.result;
}
