import seedrandom from 'seedrandom';
import { PIECES } from './pieces.js';
import type { Randomizer } from './rules.js';

/** The number 1 and the text "1" are the same seed. */
export type Seed = number | string;

/** Uniform in [0, 1). Alea, because seedrandom's default generator gives "1" and "11" the same stream. */
export function randomStream(seed: Seed): () => number {
  return seedrandom.alea(String(seed));
}

const PIECE_BITS = 3;
const PIECE_MASK = (1 << PIECE_BITS) - 1;
const I = PIECES.indexOf('I');

/** A bag is one number: how many pieces are left, and above that the seven in order, with those that are left first. */
const FIRST_BAG = PIECES.reduce((bag, _, piece) => bag | (piece << shiftOf(piece)), 0);

function shiftOf(slot: number): number {
  return PIECE_BITS * (slot + 1);
}

function pieceIn(bag: number, slot: number): number {
  return (bag >> shiftOf(slot)) & PIECE_MASK;
}

/** Deals indices into `PIECES`. Setting `memory` back to an earlier value goes on from there, with other luck. */
export class Dealer {
  memory = FIRST_BAG;
  readonly #fromBag: boolean;
  readonly #random: () => number;

  constructor(randomizer: Randomizer, random: () => number) {
    this.#fromBag = randomizer === 'bag';
    this.#random = random;
  }

  draw(): number {
    if (!this.#fromBag) return Math.floor(this.#random() * PIECES.length);
    const bag = this.memory;
    const last = (bag & PIECE_MASK || PIECES.length) - 1;
    const pick = Math.floor(this.#random() * (last + 1));
    const swap = pieceIn(bag, pick) ^ pieceIn(bag, last);
    this.memory = ((bag ^ (swap << shiftOf(pick)) ^ (swap << shiftOf(last))) & ~PIECE_MASK) | last;
    return pieceIn(bag, pick);
  }

  /** How many draws it takes on average until the next I. */
  get waitForI(): number {
    if (!this.#fromBag) return PIECES.length;
    const left = this.memory & PIECE_MASK;
    for (let slot = 0; slot < left; slot++) if (pieceIn(this.memory, slot) === I) return (left + 1) / 2;
    return left + (PIECES.length + 1) / 2;
  }
}

/** An endless supply of indices into `PIECES`, which depends on the seed alone. */
export function pieceStream(randomizer: Randomizer, seed: Seed): () => number {
  const dealer = new Dealer(randomizer, randomStream(seed));
  return () => dealer.draw();
}
