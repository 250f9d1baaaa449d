// The AI in a game with falling pieces, where a move must also be reachable by keys.

import type { Arcade } from '../../game/arcade.js';
import { placedCells } from '../../game/board.js';
import { type Grid, toBoard } from '../../game/grid.js';
import type { Piece } from '../../game/pieces.js';
import { randomStream, type Seed } from '../../game/randomizer.js';
import type { Key } from '../../game/real-time.js';
import {
  cellsOf,
  footprintOf,
  type Pose,
  type Route,
  routesFrom,
  STEERING,
  spawn,
  VISIBLE_HEIGHT,
} from '../../game/srs.js';
import type { OwnFeatures } from '../features/features.js';
import type { Weights } from '../features/weights.js';
import { rankMoves } from '../search/search.js';
import { bestDrop, landingOf } from './best-drop.js';
import { topOutRisk } from './top-out.js';

/** The most rows above the visible ones in which a piece may lock without ending the game. */
const LAST_RESORT_ROWS = 4;

/** Over a stack no higher than this, keys reach every drop, and none risks topping out. */
const LOW_STACK = VISIBLE_HEIGHT - 5;

/** What the player sees beside the falling piece. */
export interface Outlook {
  readonly preview?: Piece;
  /** The piece that the hold key would bring. */
  readonly hold?: Piece;
  /** The piece that spawns once this one has been played, where that is known. By default, the preview. */
  readonly after?: (played: Piece) => Piece | undefined;
  /** The visible rows. */
  readonly height?: number;
}

/** The moves that keys can reach, best first. Those that stick out of the visible rows come later, and those that lose last. */
export function rankRoutes(
  { weights, ownFeatures }: Pick<Style, 'weights' | 'ownFeatures'>,
  grid: Grid,
  pose: Pose,
  { preview, hold, after = (): Piece | undefined => preview, height = VISIBLE_HEIGHT }: Outlook,
): Route[] {
  const held = hold && spawn(grid, hold, height);
  // Where two key sequences reach the same cells, the later one is kept.
  const routes = new Map([...(held ? routesFrom(grid, held) : []), ...routesFrom(grid, pose)]);
  const rankedWithin = (rows: number): Route[] =>
    rankMoves(weights, toBoard(grid, rows), pose.piece, preview, { ownFeatures, hold }).flatMap(
      ({ placement }) => routes.get(footprintOf(placedCells(placement))) ?? [],
    );
  const visible = rankedWithin(height);
  const ranked = new Set([
    ...(visible.length > 0 ? visible : rankedWithin(height + LAST_RESORT_ROWS)),
    ...routes.values(),
  ]);
  return [...ranked]
    .map((route) => ({ route, risk: topOutRisk(grid, route.landing, after(route.landing.piece), height) }))
    .sort((a, b) => a.risk - b.risk)
    .map(({ route }) => route);
}

/**
 * Where the routes of `rankRoutes` end. The kernel finds the first, and the rest are ranked without the preview. Only if
 * its move is unsafe or out of reach does the plain search rank them all.
 */
export function rankLandings(style: Style, grid: Grid, pose: Pose, outlook: Outlook): Pose[] {
  const { weights, ownFeatures } = style;
  const { preview, hold, after = (): Piece | undefined => preview } = outlook;
  const landingsOf = (seen: Outlook): Pose[] => rankRoutes(style, grid, pose, seen).map(({ landing }) => landing);
  const board = toBoard(grid, VISIBLE_HEIGHT);
  const best = bestDrop(style, board, pose.piece, outlook);
  if (!best) return landingsOf(outlook);
  const isLow = grid.slice(LOW_STACK).every((row) => row.every((tile) => tile === null));
  const landings = isLow
    ? rankMoves(weights, board, pose.piece, undefined, { ownFeatures, hold }).map(({ placement }) =>
        landingOf(placement),
      )
    : landingsOf({ hold, after });
  const taken = footprintOf(cellsOf(best));
  const others = landings.filter((other) => footprintOf(cellsOf(other)) !== taken);
  const isSound = others.length < landings.length && topOutRisk(grid, best, after(best.piece), VISIBLE_HEIGHT) === 0;
  return isSound ? [best, ...others] : landingsOf(outlook);
}

export interface Style {
  readonly weights: Weights;
  readonly ownFeatures?: OwnFeatures;
  readonly preview: 0 | 1;
  readonly hold?: boolean;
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
    const { weights, stray = 0 } = style;
    const arcade = this.#arcade;
    if (!arcade.falling || arcade.paused) return undefined;
    if (this.#plan.length === 0 || this.#plannedFor?.weights !== weights || this.#plannedFor.pose !== arcade.falling) {
      this.#plan = this.#planFor(style, arcade.falling);
    }
    const key =
      this.#random() < stray ? STEERING[Math.floor(this.#random() * STEERING.length)] : (this.#plan.shift() as Key);
    arcade.tap(key);
    this.#plannedFor = { weights, pose: arcade.falling };
    return key;
  }

  #planFor(style: Style, falling: Pose): Key[] {
    const { grid, next, hold, mayHold, height } = this.#arcade;
    const holds = style.hold && mayHold;
    if (holds && !hold) return ['hold'];
    const [best] = rankRoutes(style, grid, falling, {
      preview: style.preview ? next : undefined,
      hold: holds ? hold : undefined,
      height,
    });
    return [...(best.landing.piece === falling.piece ? [] : (['hold'] as const)), ...best.keys, 'hardDrop'];
  }
}
