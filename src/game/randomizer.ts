import seedrandom from 'seedrandom';
import { PIECES, type Piece } from './pieces.js';
import type { Randomizer } from './rules.js';

/** The number 1 and the text "1" are the same seed. */
export type Seed = number | string;

/** Uniform in [0, 1). Alea, because seedrandom's default generator gives "1" and "11" the same stream. */
export function randomStream(seed: Seed): () => number {
  return seedrandom.alea(String(seed));
}

/** Deals indices into `PIECES`. Setting `memory` back to an earlier value goes on from there, with other luck. */
export interface Dealer {
  memory: number;
  /** How many draws it takes on average until the next I. */
  readonly waitForI: number;
  draw(): number;
}

const I = PIECES.indexOf('I');

class UniformDealer implements Dealer {
  memory = 0;
  readonly waitForI = PIECES.length;

  constructor(readonly random: () => number) {}

  draw(): number {
    return Math.floor(this.random() * PIECES.length);
  }
}

const PIECE_BITS = 3;
const PIECE_MASK = (1 << PIECE_BITS) - 1;

/** A bag is one number: how many pieces are left, and above that the seven in order, with those that are left first. */
const FIRST_BAG = PIECES.reduce((bag, _, piece) => bag | (piece << shiftOf(piece)), 0);

function shiftOf(slot: number): number {
  return PIECE_BITS * (slot + 1);
}

function pieceIn(bag: number, slot: number): number {
  return (bag >> shiftOf(slot)) & PIECE_MASK;
}

class BagDealer implements Dealer {
  memory = FIRST_BAG;

  constructor(readonly random: () => number) {}

  draw(): number {
    const bag = this.memory;
    const last = (bag & PIECE_MASK || PIECES.length) - 1;
    const pick = Math.floor(this.random() * (last + 1));
    const swap = pieceIn(bag, pick) ^ pieceIn(bag, last);
    this.memory = ((bag ^ (swap << shiftOf(pick)) ^ (swap << shiftOf(last))) & ~PIECE_MASK) | last;
    return pieceIn(bag, pick);
  }

  get waitForI(): number {
    const left = this.memory & PIECE_MASK;
    for (let slot = 0; slot < left; slot++) if (pieceIn(this.memory, slot) === I) return (left + 1) / 2;
    return left + (PIECES.length + 1) / 2;
  }
}

/** In 64ths. The console's reroll is uneven, and gives each piece one follower with a bonus, which may be itself. */
const NES = { all: 64, usual: 10, repeat: 2, bonus: 2 };
const NES_FAVOURITES: Record<Piece, Piece> = { I: 'S', O: 'O', T: 'Z', S: 'S', Z: 'J', J: 'T', L: 'T' };

/** How many times in 64 the NES deals `next` after `last`. */
export function nesOdds(last: Piece, next: Piece): number {
  return (next === last ? NES.repeat : NES.usual) + (next === NES_FAVOURITES[last] ? NES.bonus : 0);
}

/** After each piece, 64 equally likely followers. */
const NES_FOLLOWERS = PIECES.map((last) =>
  PIECES.flatMap((next, index) => new Array<number>(nesOdds(last, next)).fill(index)),
);

class NesDealer implements Dealer {
  /** The latest piece. */
  memory = -1;

  constructor(readonly random: () => number) {}

  draw(): number {
    const luck = this.random();
    this.memory =
      this.memory < 0 ? Math.floor(luck * PIECES.length) : NES_FOLLOWERS[this.memory][Math.floor(luck * NES.all)];
    return this.memory;
  }

  get waitForI(): number {
    const chance = this.memory < 0 ? 1 / PIECES.length : (this.memory === I ? NES.repeat : NES.usual) / NES.all;
    return 1 + ((1 - chance) * NES.all) / NES.usual;
  }
}

const [S, Z] = [PIECES.indexOf('S'), PIECES.indexOf('Z')];

/** Stochastic SZ-Tetris, in which every player soon loses. */
class SzDealer implements Dealer {
  memory = 0;
  /** No I ever comes, so the wait tells no board from another. */
  readonly waitForI = 0;

  constructor(readonly random: () => number) {}

  draw(): number {
    return this.random() < 0.5 ? S : Z;
  }
}

const DEALERS = { bag: BagDealer, uniform: UniformDealer, nes: NesDealer, sz: SzDealer };

export function dealerFor(randomizer: Randomizer, random: () => number): Dealer {
  return new DEALERS[randomizer](random);
}

/** An endless supply of indices into `PIECES`, which depends on the seed alone. */
export function pieceStream(randomizer: Randomizer, seed: Seed): () => number {
  const dealer = dealerFor(randomizer, randomStream(seed));
  return () => dealer.draw();
}
