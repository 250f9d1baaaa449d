// The AI in a game with falling pieces, where a move must also be reachable by keys.

import type { Arcade, Key } from '../game/arcade.js';
import { placedCells } from '../game/board.js';
import { type Grid, toBoard } from '../game/grid.js';
import type { Piece } from '../game/pieces.js';
import { randomStream, type Seed } from '../game/randomizer.js';
import { footprintOf, type Pose, type Route, routesFrom, STEERING, VISIBLE_HEIGHT } from '../game/srs.js';
import type { OwnFeatures } from './features.js';
import { rankMoves } from './search.js';
import type { Weights } from './weights.js';

/** As high as a piece can lock and leave any hope. */
const LAST_RESORT_HEIGHT = VISIBLE_HEIGHT + 4;

/** The moves that keys can reach, best first. Those that stick out of the visible rows come last. */
export function rankRoutes(
  { weights, ownFeatures }: Pick<Style, 'weights' | 'ownFeatures'>,
  grid: Grid,
  pose: Pose,
  preview: Piece | undefined,
): Route[] {
  const routes = routesFrom(grid, pose);
  const rankedWithin = (height: number): Route[] =>
    rankMoves(weights, toBoard(grid, height), pose.piece, preview, { ownFeatures }).flatMap(
      ({ placement }) => routes.get(footprintOf(placedCells(placement))) ?? [],
    );
  const visible = rankedWithin(VISIBLE_HEIGHT);
  return [...new Set([...(visible.length > 0 ? visible : rankedWithin(LAST_RESORT_HEIGHT)), ...routes.values()])];
}

export interface Style {
  readonly weights: Weights;
  readonly ownFeatures?: OwnFeatures;
  readonly preview: 0 | 1;
  /** The share of key presses that are random. The pilot does not notice them, so they misplace pieces. */
  readonly stray?: number;
}

/** Plays an arcade game one key at a time. */
export class Pilot {
  readonly #arcade: Arcade;
  readonly #random: () => number;
  #plan: Key[] = [];
  #plannedFor: { weights: Weights; pose: Pose | undefined } | undefined;

  constructor(arcade: Arcade, seed: Seed) {
    this.#arcade = arcade;
    this.#random = randomStream(`${seed}/pilot`);
  }

  /** Presses one key, and returns it. Plans afresh if the weights changed or somebody else moved the piece. */
  step(style: Style): Key | undefined {
    const { weights, preview, stray = 0 } = style;
    const arcade = this.#arcade;
    if (!arcade.falling || arcade.paused) return undefined;
    if (this.#plan.length === 0 || this.#plannedFor?.weights !== weights || this.#plannedFor.pose !== arcade.falling) {
      const [best] = rankRoutes(style, arcade.grid, arcade.falling, preview ? arcade.next : undefined);
      this.#plan = [...best.keys, 'hardDrop'];
    }
    const key =
      this.#random() < stray ? STEERING[Math.floor(this.#random() * STEERING.length)] : (this.#plan.shift() as Key);
    arcade.tap(key);
    this.#plannedFor = { weights, pose: arcade.falling };
    return key;
  }
}
