// The guideline game, in turns: battletris's `ppt` rules without a clock. With two seeds it is a duel, and with one solo.
import { randomStream } from '../randomizer.js';
import type { GuidelineMove } from './moves.js';
import { type MoveResult, Side } from './side.js';

/** A duel that lasts so long is a draw. */
export const DUEL_TURNS = 2000;
/** The lines of each attack in solo play, and so the highest rate of garbage. */
export const SOLO_ATTACK = 4;

export interface GuidelineSetup {
  /** One for each player. */
  readonly seeds: readonly string[];
  /** In solo play, the lines that come for each piece, on average. */
  readonly garbage?: number;
  readonly maxTurns?: number;
}

export class GuidelineGame {
  readonly sides: readonly Side[];
  turns = 0;
  /** For each player. */
  lost: readonly boolean[];
  readonly #setup: GuidelineSetup;
  readonly #garbageLuck: () => number;

  constructor(setup: GuidelineSetup) {
    this.#setup = setup;
    this.sides = setup.seeds.map((seed) => new Side(seed));
    this.lost = setup.seeds.map(() => false);
    this.#garbageLuck = randomStream(`${setup.seeds[0]}/garbage`);
  }

  get over(): boolean {
    return this.lost.includes(true) || this.turns >= (this.#setup.maxTurns ?? DUEL_TURNS);
  }

  /** Of a duel that is over. Null for a draw. */
  get winner(): number | null {
    return this.lost.includes(true) && this.lost.includes(false) ? this.lost.indexOf(false) : null;
  }

  /** All move at once. */
  isToMove(_player: number): boolean {
    return true;
  }

  /** Each move must be legal, and a player who has none loses. */
  step(moves: readonly (GuidelineMove | undefined)[]): (MoveResult | undefined)[] {
    const results = moves.map((move, player) => move && this.sides[player].play(move));
    this.lost = results.map((result) => result?.isLockOut ?? true);
    this.endTurn(results);
    return results;
  }

  protected endTurn(results: readonly (MoveResult | undefined)[]): void {
    for (const [player, { waiting }] of this.sides.entries()) {
      const lines = this.sides.length > 1 ? (results[1 - player]?.sent ?? 0) : this.#soloAttack();
      if (lines > 0) waiting.push(lines);
    }
    this.turns++;
  }

  #soloAttack(): number {
    return this.#garbageLuck() < (this.#setup.garbage ?? 0) / SOLO_ATTACK ? SOLO_ATTACK : 0;
  }
}
