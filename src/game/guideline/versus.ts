// The guideline game in real time, by key presses.

import type { Seed } from '../randomizer.js';
import { opposed, RealTimeGame } from '../real-time.js';
import type { Pose } from '../srs.js';
import { callsFor } from './calls.js';
import { gridAfter, type MoveResult, Side } from './side.js';
import { spinOf } from './spins.js';

/** The guideline's first level. Garbage supplies the pressure. */
const MILLISECONDS_PER_ROW = 1000;

export class VersusPlayer extends RealTimeGame {
  readonly side: Side;
  /** Receives the garbage that this player sends. */
  opponent: VersusPlayer | undefined;
  /** Of the latest move that has a name. */
  lastCall: MoveResult | undefined;

  constructor(seed: Seed) {
    super();
    this.side = new Side(seed);
    this.#spawn();
  }

  protected get millisecondsPerRow(): number {
    return MILLISECONDS_PER_ROW;
  }

  protected lock(pose: Pose, previous: Pose): void {
    const result = this.side.play({ ...pose, spin: spinOf(this.side.field, previous, pose) });
    this.grid = gridAfter(this.grid, result);
    if (callsFor(result).length > 0) this.lastCall = result;
    this.opponent?.side.waiting.add(result.sent);
    if (result.isTopOut) this.enter(undefined);
    else this.#spawn();
  }

  protected swapHold(): void {
    this.side.swapHold();
    this.#spawn();
  }

  #spawn(): void {
    this.enter(this.side.spawnOf(this.side.queue[0]));
  }
}

/** Two players with the same pieces and holes. */
export function guidelineVersus(seed: Seed): [VersusPlayer, VersusPlayer] {
  return opposed(new VersusPlayer(seed), new VersusPlayer(seed));
}
