import type { Grid } from '../grid.js';
import type { Key } from '../real-time.js';
import { dropped, moved, type Pose, posesFrom, STEERING } from '../srs.js';
import { fieldOfGrid } from './field.js';
import { type GuidelineMove, placeOf, spawnPose } from './moves.js';
import { spinOf } from './spins.js';

const MOVEMENTS = [...STEERING, 'softDrop'] as const;

/** The fewest keys from the spawn to a move, with its spin. Undefined unless the move is legal. */
export function keysTo(grid: Grid, move: GuidelineMove): Key[] | undefined {
  const field = fieldOfGrid(grid);
  const start = spawnPose(field, move.piece);
  if (!start) return undefined;
  const endsThere = (from: Pose, pose: Pose | undefined): boolean => {
    if (!pose) return false;
    const landing = dropped(grid, pose);
    const spin = landing.y === pose.y ? spinOf(field, from, pose) : 'none';
    return placeOf(landing) === placeOf(move) && spin === move.spin;
  };
  if (endsThere(start, start)) return ['hardDrop'];

  for (const { pose, keys } of posesFrom(grid, start, MOVEMENTS)) {
    // The last key decides the spin, so it may lead to a pose that fewer keys reach.
    const last = MOVEMENTS.find((key) => endsThere(pose, moved(grid, pose, key)));
    if (last) return [...keys, last, 'hardDrop'];
  }
  return undefined;
}
