import { type Board, emptyBoard } from '../../game/board.js';
import { PIECES } from '../../game/pieces.js';
import { Dealer } from '../../game/randomizer.js';
import type { Rules } from '../../game/rules.js';
import type { Engine } from '../engine.js';
import type { OwnFeatures } from '../features.js';
import { canonicalWeights, type Weights } from '../weights.js';
import type { Walk } from './splitting.js';
import { measureSymptoms, SYMPTOMS } from './symptoms.js';

/** A weight for each of SYMPTOMS. */
export type Score = readonly number[];

/** Whichever of these scores is the most alarmed counts. */
export type Danger = readonly Score[];

export interface Position {
  readonly board: Board;
  /** The pieces since the position before, as indices into `PIECES`. At a death, they end with the fatal one. */
  readonly played: readonly number[];
  /** The piece after those. */
  readonly inHand: number;
  readonly dealer: number;
}

export interface Player {
  readonly weights: Weights;
  readonly ownFeatures?: OwnFeatures;
  readonly rules: Rules;
}

/** The pieces between two looks at the danger. Fewer would need hardly fewer in all, and far more time. */
const STRIDE = 3;
const I = PIECES.indexOf('I');

/** The AI's game as a walk that can be split. */
export class GameWalk implements Walk<Position> {
  readonly scores: Float64Array;
  gain = 0;
  pieces = 0;
  #board: Board;
  #inHand = 0;
  #played: number[] = [];
  readonly #weights: Weights;
  readonly #ownFeatures: OwnFeatures | undefined;
  readonly #rules: Rules;
  readonly #terms: { readonly score: number; readonly symptom: number; readonly weight: number }[];
  readonly #engine: Engine;
  readonly #dealer: Dealer;
  readonly #firstMemory: number;
  readonly #stride = new Uint8Array(STRIDE + 1);
  readonly #symptoms: number[] = SYMPTOMS.map(() => 0.5);

  constructor({ weights, ownFeatures, rules }: Player, danger: Danger, engine: Engine, random: () => number) {
    this.#weights = Object.freeze(canonicalWeights(weights, ownFeatures));
    this.#ownFeatures = ownFeatures;
    this.#rules = rules;
    this.scores = new Float64Array(danger.length);
    this.#terms = danger
      .flatMap((weights, score) => weights.map((weight, symptom) => ({ score, symptom, weight })))
      .filter(({ weight }) => weight !== 0);
    this.#engine = engine;
    this.#board = emptyBoard(rules.height);
    this.#dealer = new Dealer(rules.randomizer, random);
    this.#firstMemory = this.#dealer.memory;
  }

  restart(): void {
    this.restore({ board: emptyBoard(this.#rules.height), played: [], inHand: 0, dealer: this.#firstMemory });
    this.#inHand = this.#dealer.draw();
  }

  step(): boolean {
    const pieces = this.#stride;
    pieces[0] = this.#inHand;
    for (let turn = 1; turn <= STRIDE; turn++) pieces[turn] = this.#dealer.draw();
    const { board, lines, moves } = this.#engine.play({
      weights: this.#weights,
      ownFeatures: this.#ownFeatures,
      board: this.#board,
      preview: this.#rules.preview,
      pieces,
      lineLimit: Number.POSITIVE_INFINITY,
    });
    const used = Math.min(moves.length + 1, STRIDE);
    for (let turn = 0; turn < used; turn++) this.#played.push(pieces[turn]);
    this.#board = board;
    this.#inHand = pieces[used];
    this.gain = lines;
    this.pieces += moves.length;

    const symptoms = this.#measure();
    const { scores } = this;
    for (let score = 0; score < scores.length; score++) scores[score] = 0;
    for (const { score, symptom, weight } of this.#terms) scores[score] += weight * symptoms[symptom];
    return moves.length === STRIDE;
  }

  save(): Position {
    const played = this.#played;
    this.#played = [];
    return { board: this.#board, played, inHand: this.#inHand, dealer: this.#dealer.memory };
  }

  restore({ board, inHand, dealer }: Position): void {
    this.#board = board;
    this.#inHand = inHand;
    this.#dealer.memory = dealer;
    this.#played = [];
  }

  symptomsAt(position: Position): number[] {
    this.restore(position);
    return this.#measure().slice();
  }

  #measure(): number[] {
    return measureSymptoms(this.#board, this.#inHand === I ? 0 : this.#dealer.waitForI, this.#symptoms);
  }
}
