import type { Grid } from '../grid.js';
import type { Key } from '../real-time.js';
import { dropped, type Pose, STEERING, shifted, steered } from '../srs.js';
import { fieldOfGrid } from './field.js';
import { type GuidelineMove, placeOf, spawnPose, spinOf } from './moves.js';

/** The fewest keys from the spawn to a move, with its spin. A soft drop is one row. Undefined unless the move is legal. */
export function keysTo(grid: Grid, move: GuidelineMove): Key[] | undefined {
  const field = fieldOfGrid(grid);
  const start = spawnPose(field, move.piece);
  if (!start) return undefined;
  const endsThere = (from: Pose, pose: Pose): boolean => {
    const landing = dropped(grid, pose);
    const spin = landing.y === pose.y ? spinOf(field, from, pose) : 'none';
    return placeOf(landing) === placeOf(move) && spin === move.spin;
  };
  if (endsThere(start, start)) return ['hardDrop'];

  const nameOf = ({ turns, x, y }: Pose): string => `${turns},${x},${y}`;
  const reached = new Map([[nameOf(start), { pose: start, keys: [] as Key[] }]]);
  for (const { pose, keys } of reached.values()) {
    for (const key of [...STEERING, 'softDrop'] as const) {
      const next = key === 'softDrop' ? shifted(grid, pose, 0, -1) : steered(grid, pose, key);
      if (next && endsThere(pose, next)) return [...keys, key, 'hardDrop'];
      if (next && !reached.has(nameOf(next))) reached.set(nameOf(next), { pose: next, keys: [...keys, key] });
    }
  }
  return undefined;
}
