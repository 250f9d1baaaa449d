// How long a piece takes from its spawn to its place, as battletris counts it: keys and soft drops cost frames, and the last fall is free.
import { WIDTH } from '../rules.js';
import type { Pose } from '../srs.js';
import { type Field, fitsIn } from './field.js';
import { type GuidelineMove, placeOf } from './moves.js';
import type { Ruleset } from './ruleset.js';
import { SPINS } from './ruleset.js';
import type { Side } from './side.js';
import { spinAfterTurn } from './spins.js';
import { turnsOf } from './turning.js';

/** A piece on its way. It has spent `frames` up to its latest key, and `falling` in the soft drop since. */
interface Way extends GuidelineMove {
  readonly frames: number;
  readonly falling: number;
}

/** A piece whose centre is this many rows over the stack turns as it does in the open air. */
const CLEARANCE = 4;

function stateOf({ turns, x, y, spin }: GuidelineMove): number {
  return ((y * WIDTH + x) * 4 + turns) * SPINS.length + SPINS.indexOf(spin);
}

function afterKeys(field: Field, way: Way, { moves, time }: Ruleset): Way[] {
  const [{ piece, turns, x, y }, frames] = [way, way.frames + way.falling + time.key];
  const ways: Way[] = [];
  for (const dx of [-1, 1])
    if (fitsIn(field, piece, turns, x + dx, y))
      ways.push({ piece, turns, x: x + dx, y, spin: 'none', frames, falling: 0 });
  for (const { to, kicks, fullKick } of turnsOf(moves)[piece][turns]) {
    const attempt = kicks.findIndex(([dx, dy]) => fitsIn(field, piece, to, x + dx, y + dy));
    if (attempt < 0) continue;
    const pose = { piece, turns: to, x: x + kicks[attempt][0], y: y + kicks[attempt][1] };
    const spin = spinAfterTurn(field, pose, attempt === fullKick, moves);
    ways.push({ piece, turns: to, x: pose.x, y: pose.y, spin, frames, falling: 0 });
  }
  return ways;
}

function addAt(lists: Way[][], frames: number, way: Way): void {
  lists[frames] ??= [];
  lists[frames].push(way);
}

/** It is Dijkstra's search, by the frames up to the latest key and then by the soft drop since. The move must be legal. */
export function framesToPlace(side: Side, move: GuidelineMove): number {
  const [{ field, rules }, place] = [side, placeOf(move)];
  const spawn = side.spawnOf(move.piece) as Pose;
  const best = new Map<number, Way>();
  // Most moves are found before a key that follows a soft drop comes due, so such a key is tried only then.
  const [byFrames, keysDue]: Way[][][] = [[], []];
  const reach = (way: Way): void => {
    const known = best.get(stateOf(way));
    if (known && (known.frames - way.frames || known.falling - way.falling) <= 0) return;
    best.set(stateOf(way), way);
    addAt(byFrames, way.frames, way);
  };
  const pressKeys = (way: Way): void => {
    for (const next of afterKeys(field, way, rules)) reach(next);
  };

  reach({ ...spawn, spin: 'none', frames: 0, falling: 0 });
  for (let frames = 0; frames < Math.max(byFrames.length, keysDue.length); frames++) {
    for (const way of keysDue[frames] ?? []) pressKeys(way);
    for (const way of byFrames[frames] ?? []) {
      if (best.get(stateOf(way)) !== way) continue;
      const { piece, turns, x, y, falling } = way;
      // A key in the open air costs least at the top, so the piece falls through it at once.
      const rows = Math.max(y - field.length - CLEARANCE, 1);
      if (fitsIn(field, piece, turns, x, y - 1))
        reach({ piece, turns, x, y: y - rows, spin: 'none', frames, falling: falling + rows * rules.time.softDropRow });
      else if (way.spin === move.spin && placeOf(way) === place) return frames;
      if (falling === 0) pressKeys(way);
      else addAt(keysDue, frames + falling, way);
    }
  }
  throw new Error('the move is not legal');
}
