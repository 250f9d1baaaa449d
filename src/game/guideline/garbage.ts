// The garbage that waits for one player.
import { randomStream, type Seed } from '../randomizer.js';
import { WIDTH } from '../rules.js';
import { linesIn } from './attack.js';
import type { GarbageRules } from './ruleset.js';

interface Packet {
  lines: number;
  /** The first frame in which it may rise. */
  readonly due: number;
  /** Some of it has risen, so it has its hole. */
  hasBegun: boolean;
}

/** Gives the packets without their first so many lines. */
export function withoutFirstLines(packets: readonly number[], count: number): number[] {
  return packets
    .map((lines, at) => Math.min(lines, linesIn(packets.slice(0, at + 1)) - count))
    .filter((lines) => lines > 0);
}

export class WaitingGarbage {
  readonly #packets: Packet[] = [];
  readonly #rules: GarbageRules;
  readonly #luck: () => number;
  #hole: number;

  /** The seed decides the holes. */
  constructor(seed: Seed, rules: GarbageRules) {
    this.#rules = rules;
    this.#luck = randomStream(`${seed}/holes`);
    this.#hole = Math.floor(this.#luck() * WIDTH);
  }

  /** The lines of each packet, oldest first. */
  get packets(): number[] {
    return this.#packets.map(({ lines }) => lines);
  }

  add(packets: readonly number[], frame = 0): void {
    for (const lines of packets) this.#packets.push({ lines, due: frame + this.#rules.delay, hasBegun: false });
  }

  /** Cancels up to so many lines, oldest first, and gives how many it did. */
  cancel(most: number): number {
    let cancelled = 0;
    for (; cancelled < most && this.#packets.length > 0; cancelled++) this.#removeLine();
    return cancelled;
  }

  /** Removes the lines that rise in this frame, and gives their holes in order. */
  rise(frame: number): number[] {
    const { cap, messiness, holeMayRepeat } = this.#rules;
    const holes: number[] = [];
    while (this.#packets[0]?.due <= frame && (cap === 0 || holes.length < cap)) {
      const [packet] = this.#packets;
      if (!packet.hasBegun || this.#luck() < messiness)
        this.#hole = (this.#hole + 1 + Math.floor(this.#luck() * (holeMayRepeat ? WIDTH : WIDTH - 1))) % WIDTH;
      packet.hasBegun = true;
      holes.push(this.#hole);
      this.#removeLine();
    }
    return holes;
  }

  #removeLine(): void {
    if (--this.#packets[0].lines === 0) this.#packets.shift();
  }
}
