import type { PlayerReport } from '../../jobs/referee/tasks.js';

/** How one player has played. */
export interface PlayerFigures {
  readonly name: string;
  readonly attackPerPiece: number;
  readonly pieces: number;
  readonly msPerMove: number;
  /** Games lost by breaking the protocol. */
  readonly forfeits: number;
}

export class PlayerTally {
  #pieces = 0;
  #attack = 0;
  #milliseconds = 0;
  #forfeits = 0;

  constructor(private readonly name: string) {}

  get figures(): PlayerFigures {
    const moves = this.#pieces || 1;
    return {
      name: this.name,
      attackPerPiece: this.#attack / moves,
      pieces: this.#pieces,
      msPerMove: this.#milliseconds / moves,
      forfeits: this.#forfeits,
    };
  }

  add({ pieces, attack, milliseconds, forfeit }: PlayerReport): void {
    this.#pieces += pieces;
    this.#attack += attack;
    this.#milliseconds += milliseconds;
    if (forfeit) this.#forfeits++;
  }
}
