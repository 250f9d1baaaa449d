// When a turn is a spin.
import type { Cell, Piece } from '../pieces.js';
import type { Pose } from '../srs.js';
import { blockedBy, type Field, fitsIn } from './field.js';
import { GUIDELINE, type MoveRules, type Spin } from './ruleset.js';
import { turnsOf } from './turning.js';

/** The corners around a T that points north. The first two lie beside its point. */
// biome-ignore format: four cells
const CORNERS: readonly Cell[] = [[-1, 1], [1, 1], [1, -1], [-1, -1]];
// biome-ignore format: four cells
const DIRECTIONS: readonly Cell[] = [[0, -1], [-1, 0], [1, 0], [0, 1]];

/** The columns in which a T has both corners beside its point filled, and those in which it has any three. */
export function cornersOfT(field: Field, turns: number, y: number): [front: number, three: number] {
  const [a, b, c, d] = CORNERS.map((_, corner) => blockedBy(field, y, CORNERS[(corner + turns) % 4]));
  return [a & b, (a & b & (c | d)) | (c & d & (a | b))];
}

/** The spin of this piece where it has turned into a place that it cannot leave, and its corners give it none. */
export function spinIfImmobile(piece: Piece, { immobileSpin }: MoveRules): Spin {
  return piece === 'T' && immobileSpin === 'full' ? 'mini' : immobileSpin;
}

/** The spin of a piece that locks where a turn has taken it. */
export function spinAfterTurn(field: Field, { piece, turns, x, y }: Pose, isFullKick: boolean, rules: MoveRules): Spin {
  const [front, three] = piece === 'T' ? cornersOfT(field, turns, y) : [0, 0];
  if ((three >> x) & 1) return (front >> x) & 1 || isFullKick ? 'full' : 'mini';
  const spin = spinIfImmobile(piece, rules);
  return spin === 'none' || DIRECTIONS.some(([dx, dy]) => fitsIn(field, piece, turns, x + dx, y + dy)) ? 'none' : spin;
}

/** The spin of a piece that locks where its last action, from `from`, took it. */
export function spinOf(field: Field, from: Pose, pose: Pose, rules: MoveRules = GUIDELINE.moves): Spin {
  const turn = turnsOf(rules)[pose.piece][from.turns].find(({ to }) => to === pose.turns);
  const attempt = turn?.kicks.findIndex(([dx, dy]) => pose.x === from.x + dx && pose.y === from.y + dy);
  return turn ? spinAfterTurn(field, pose, attempt === turn.fullKick, rules) : 'none';
}
