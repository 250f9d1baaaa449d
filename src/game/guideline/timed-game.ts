// The guideline game in which moves cost about the time that they do in battletris, for tuning. Garbage comes by the clock, and a clear does not hold it back.
import type { GuidelineSetup } from './game.js';
import { GuidelineGame } from './game.js';
import type { GuidelineMove } from './moves.js';
import { GUIDELINE } from './ruleset.js';
import type { MoveResult } from './side.js';
import { FRAMES_A_TURN, framesOf } from './timing.js';

/** A turn is `FRAMES_A_TURN`, so a move may take several, or end in the one in which it began. */
export class TimedGame extends GuidelineGame {
  /** The frames that each player has used. */
  readonly #clocks = this.sides.map(() => 0);

  constructor(setup: GuidelineSetup) {
    super({ ...setup, rules: { ...GUIDELINE, garbage: { ...GUIDELINE.garbage, clearBlocks: false } } });
  }

  override isToMove(player: number): boolean {
    return player === this.#clocks.indexOf(Math.min(...this.#clocks));
  }

  override step(moves: readonly (GuidelineMove | undefined)[]): (MoveResult | undefined)[] {
    const player = this.sides.findIndex((_, one) => this.isToMove(one));
    const [side, move] = [this.sides[player], moves[player]];
    const { field } = side;
    const result = move && side.play(move);
    this.lost = this.lost.with(player, result?.isTopOut ?? true);
    this.sides[1 - player]?.waiting.add(result?.sent ?? []);
    if (result) this.#clocks[player] += framesOf(field, result.move, result.cleared);
    for (; Math.min(...this.#clocks) >= (this.turns + 1) * FRAMES_A_TURN; this.turns++)
      side.waiting.add(this.soloAttack());
    return this.sides.map((other) => (other === side ? result : undefined));
  }
}
