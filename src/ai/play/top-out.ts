// The search knows only a board's own rows. With falling pieces, a game also ends above them.
import { clearLines, type Grid, paint } from '../../game/grid.js';
import { PIECES, type Piece } from '../../game/pieces.js';
import { cellsOf, type Pose, routesFrom, spawn } from '../../game/srs.js';

/** In the order in which they end the game. Each outweighs the next for all seven pieces together. */
const RISK = { lockOut: 100, blockOut: 10, nextLocksOut: 1 };

function locksOut(landing: Pose, height: number): boolean {
  return cellsOf(landing).every(([, y]) => y >= height);
}

/** 0 for a safe move. Where the `next` piece is not known, any may come. */
export function topOutRisk(grid: Grid, landing: Pose, next: Piece | undefined, height: number): number {
  if (locksOut(landing, height)) return RISK.lockOut;
  const after = clearLines(paint(grid, cellsOf(landing), landing.piece)).grid;
  if (after[height - 1].every((tile) => tile === null) && after[height].every((tile) => tile === null)) return 0;
  if (!next) return RISK.blockOut * PIECES.filter((piece) => !spawn(after, piece, height)).length;
  const pose = spawn(after, next, height);
  if (!pose) return RISK.blockOut;
  const isTrapped = [...routesFrom(after, pose).values()].every((route) => locksOut(route.landing, height));
  return isTrapped ? RISK.nextLocksOut : 0;
}
