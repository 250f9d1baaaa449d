// The search with a user's own features: the kernel makes the moves and scores its part, and this adds the rest.
import { WIDTH } from '../../game/rules.js';
import type { Chunk } from '../engine.js';
import type { OwnCost } from '../own-features.js';
import type { KernelExports } from './exports.js';

/** In 32-bit words, as assembly/outcome.ts lays them out. */
const OUTCOME = { move: 0, cleared: 1, moveCost: 2, cost: 3, columns: 8, size: 28 };
const MAX_MOVES = 34;

export class OwnSearch {
  readonly #kernel: KernelExports;
  readonly #outcomes: Int32Array;

  constructor(kernel: KernelExports) {
    this.#kernel = kernel;
    this.#outcomes = new Int32Array(kernel.memory.buffer, kernel.OUTCOMES.value, 2 * MAX_MOVES * OUTCOME.size);
  }

  /** As the kernel's own `play`: changes its columns, moves and lines, and returns the number of pieces played. */
  play(
    chunk: Chunk,
    ownCost: OwnCost,
    { columns, moves, lines }: { columns: Int32Array; moves: Uint8Array; lines: Int32Array },
  ): number {
    const outcomes = this.#outcomes;
    const { pieces, preview, lineLimit } = chunk;
    this.#kernel.prepare(chunk.board.height);
    lines[0] = 0;
    let turn = 0;
    for (; turn < pieces.length - 1 && lines[0] < lineLimit; turn++) {
      const at = this.#choose(pieces[turn], preview ? pieces[turn + 1] : undefined, ownCost);
      if (at === undefined) break;
      for (let x = 0; x < WIDTH; x++) columns[x] = outcomes[at + OUTCOME.columns + x];
      moves[turn] = outcomes[at + OUTCOME.move];
      lines[0] += outcomes[at + OUTCOME.cleared];
    }
    return turn;
  }

  /** Where the best opening lies. */
  #choose(piece: number, preview: number | undefined, ownCost: OwnCost): number | undefined {
    const outcomes = this.#outcomes;
    let best: number | undefined;
    let bestCost = 0;
    let bestGoesOn = false;
    for (let opening = 0, count = this.#kernel.listOpenings(piece); opening < count; opening++) {
      const at = opening * OUTCOME.size;
      const replies = preview === undefined ? 0 : this.#kernel.listReplies(opening, preview);
      const goesOn = replies > 0;
      let cost = goesOn ? Number.POSITIVE_INFINITY : this.#planCost(at, 0, 0, ownCost);
      for (let reply = 0; reply < replies; reply++) {
        const last = (MAX_MOVES + reply) * OUTCOME.size;
        cost = Math.min(
          cost,
          this.#planCost(last, outcomes[at + OUTCOME.moveCost], outcomes[at + OUTCOME.cleared], ownCost),
        );
      }
      if (best !== undefined && (goesOn === bestGoesOn ? cost >= bestCost : bestGoesOn)) continue;
      best = at;
      bestCost = cost;
      bestGoesOn = goesOn;
    }
    return best;
  }

  #planCost(last: number, firstCost: number, firstCleared: number, ownCost: OwnCost): number {
    const outcomes = this.#outcomes;
    const own = ownCost(outcomes, last + OUTCOME.columns, firstCleared + outcomes[last + OUTCOME.cleared]);
    return (firstCost + outcomes[last + OUTCOME.cost]) / 2 + own;
  }
}
