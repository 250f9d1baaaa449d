// The guideline game in which each player moves at its own speed, as in battletris. A bot's thinking takes no time here.
import { GuidelineGame, type GuidelineSetup } from './game.js';
import type { GuidelineMove } from './moves.js';
import { framesToPlace } from './placing.js';
import type { MoveResult, PlacedMove } from './side.js';

/** A move's steps. Those that fall in the same frame happen in this order. */
const STEPS = ['send', 'settle', 'choose'] as const;
/** The referee of battletris looks for a bot's answer one frame after it has asked. */
const ANSWER_FRAMES = 1;

/** What a player does next, and in which frame. */
type Step = { readonly frame: number } & (
  | { readonly kind: 'choose' }
  | { readonly kind: 'send'; readonly placed: PlacedMove }
  | { readonly kind: 'settle'; readonly placed: PlacedMove; readonly sent: readonly number[] }
);

function byTime(first: Step, second: Step): number {
  return first.frame - second.frame || STEPS.indexOf(first.kind) - STEPS.indexOf(second.kind);
}

/** A move may end in a later `step` than the one that began it. The turns are the pieces that every player has placed. */
class FrameGame extends GuidelineGame {
  readonly #next: Step[] = this.sides.map(() => ({ kind: 'choose', frame: 0 }));

  override isToMove(player: number): boolean {
    return this.#next[player].kind === 'choose' && this.#isFirst(player);
  }

  override step(moves: readonly (GuidelineMove | undefined)[]): (MoveResult | undefined)[] {
    const players = [...this.sides.keys()];
    const movers = players.filter((player) => this.isToMove(player));
    this.lost = players.map((player) => movers.includes(player) && !moves[player]);
    for (const player of movers) if (moves[player]) this.#place(player, moves[player]);

    const results: (MoveResult | undefined)[] = players.map(() => undefined);
    while (!this.lost.includes(true) && !players.some((player) => this.isToMove(player))) {
      const player = players.findIndex((one) => this.#isFirst(one));
      results[player] = this.#advance(player);
    }
    this.turns = Math.min(...this.sides.map(({ pieces }) => pieces));
    return results;
  }

  #isFirst(player: number): boolean {
    return this.#next.every((other) => byTime(this.#next[player], other) <= 0);
  }

  #place(player: number, move: GuidelineMove): void {
    const [side, began] = [this.sides[player], this.#next[player].frame + ANSWER_FRAMES];
    const frame = began + framesToPlace(side, move);
    this.#next[player] = { kind: 'send', frame, placed: side.place(move, this.timeFactorAt(began)) };
  }

  /** Does the player's next step, and gives the move's result if that was its last. */
  #advance(player: number): MoveResult | undefined {
    const [side, step, { time }] = [this.sides[player], this.#next[player], this.rules];
    if (step.kind === 'send') {
      const { placed, frame } = step;
      const sent = side.cancelWith(placed);
      this.sides[1 - player]?.waiting.add(sent, frame);
      const clearing = placed.isPerfect ? time.allClear : (time.clear[placed.cleared - 1] ?? 0);
      this.#next[player] = { kind: 'settle', frame: frame + clearing, placed, sent };
    }
    if (step.kind !== 'settle') return undefined;
    const result = side.settle(step.placed, step.sent, step.frame);
    side.waiting.add(this.soloAttack(), step.frame);
    this.lost = this.lost.with(player, result.isTopOut);
    this.#next[player] = { kind: 'choose', frame: step.frame + time.spawn };
    return result;
  }
}

/** The game is in turns or frame by frame, as its rules say. */
export function createGame(setup: GuidelineSetup): GuidelineGame {
  return setup.rules?.time.inTurns === false ? new FrameGame(setup) : new GuidelineGame(setup);
}
