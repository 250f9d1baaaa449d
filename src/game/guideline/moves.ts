// Every resting place that shifts, steps down and SRS turns can reach, with its spin. It is a flood fill on bit masks: for
// each number of turns and each row, one bit for each column that the piece's centre may be in.
import type { Board } from '../board.js';
import { type Cell, forEachPiece, orient, type Piece, turnedCells } from '../pieces.js';
import { WIDTH } from '../rules.js';
import { cellsOf, FIELD_HEIGHT, kicksOf, type Pose, VISIBLE_HEIGHT } from '../srs.js';
import { type Field, FULL_ROW, fieldOf } from './field.js';

/** From the least to the most. */
export const SPINS = ['none', 'mini', 'full'] as const;
export type Spin = (typeof SPINS)[number];

export interface GuidelineMove extends Pose {
  readonly spin: Spin;
}

const TURNS = [0, 1, 2, 3];
export const SPAWN = { x: 4, rows: [VISIBLE_HEIGHT - 1, VISIBLE_HEIGHT] };
/** No cell of a piece lies further from its centre, and no kick takes it further up or down than one more. */
const REACH = 2;
const WALLS = ~(FULL_ROW << REACH);
const LAST_KICK = 4;
/** The corners around a T that points north. The first two lie beside its point. */
// biome-ignore format: four cells
const CORNERS: readonly Cell[] = [[-1, 1], [1, 1], [1, -1], [-1, -1]];

const SHAPES = forEachPiece((piece) => {
  const orientations = TURNS.map((turns) => orient(piece, turns));
  return orientations.map(({ centre, columns }, turns) => ({
    cells: turnedCells(piece, turns),
    centre,
    /** The fewest turns that look the same. */
    look: orientations.findIndex((other) => `${other.columns}` === `${columns}`),
    turnsTo: [1, 3].map((by) => ({ to: (turns + by) % 4, kicks: kicksOf(piece, turns, (turns + by) % 4) })),
  }));
});

/** The fewest turns with which the piece looks the same. */
export function fewestTurns(piece: Piece, turns: number): number {
  return SHAPES[piece][turns].look;
}

/** The same for two poses of a piece if they fill the same cells. It rises with turns, then column, then row. */
export function placeOf({ piece, turns, x, y }: Pose): number {
  const { look, centre } = SHAPES[piece][turns];
  return (look * 2 * WIDTH + x - centre[0]) * 2 * FIELD_HEIGHT + y - centre[1];
}

function withFewestTurns({ piece, turns, x, y }: Pose): Pose {
  const { look, centre } = SHAPES[piece][turns];
  const [lookX, lookY] = SHAPES[piece][look].centre;
  return { piece, turns: look, x: x - centre[0] + lookX, y: y - centre[1] + lookY };
}

/** The columns from which the cell at this offset is filled, a wall, the floor or the ceiling. */
function blockedBy(field: Field, y: number, [dx, dy]: Cell): number {
  const row = y + dy;
  return row < 0 || row >= FIELD_HEIGHT ? -1 : (((field[row] ?? 0) << REACH) | WALLS) >> (REACH + dx);
}

function freeIn(field: Field, cells: readonly Cell[], y: number): number {
  let blocked = 0;
  for (const cell of cells) blocked |= blockedBy(field, y, cell);
  return ~blocked & FULL_ROW;
}

function shift(mask: number, dx: number): number {
  return dx < 0 ? mask >> -dx : mask << dx;
}

/** Undefined if the stack is in the way. */
export function spawnPose(field: Field, piece: Piece): Pose | undefined {
  const y = SPAWN.rows.find((row) => (freeIn(field, SHAPES[piece][0].cells, row) >> SPAWN.x) & 1);
  return y === undefined ? undefined : { piece, turns: 0, x: SPAWN.x, y };
}

/** Each has a mask for each number of turns and each row. */
interface Flood {
  readonly free: number[][];
  readonly reached: number[][];
  /** Where the last action may have been a turn, with one of the first four kicks, or with the fifth. */
  readonly turned: number[][];
  readonly kicked: number[][];
}

function turnFrom(flood: Flood, piece: Piece, turns: number, y: number): boolean {
  let hasSpread = false;
  for (const { to, kicks } of SHAPES[piece][turns].turnsTo) {
    let waiting = flood.reached[turns][y];
    for (let attempt = 0; attempt < kicks.length && waiting !== 0; attempt++) {
      const [dx, dy] = kicks[attempt];
      const row = y + dy;
      if (row < 0) continue;
      const landed = shift(waiting, dx) & flood.free[to][row];
      waiting &= ~shift(landed, -dx);
      if (row >= flood.reached[to].length) continue;
      hasSpread ||= (landed & ~flood.reached[to][row]) !== 0;
      flood.reached[to][row] |= landed;
      (attempt === LAST_KICK ? flood.kicked : flood.turned)[to][row] |= landed;
    }
  }
  return hasSpread;
}

function spread(flood: Flood, piece: Piece): void {
  const done = flood.reached.map((masks) => masks.map(() => 0));
  for (let hasSpread = true; hasSpread; ) {
    hasSpread = false;
    for (const turns of TURNS) {
      const [free, reached] = [flood.free[turns], flood.reached[turns]];
      for (let y = reached.length - 1, above = 0; y >= 0; above = reached[y--]) {
        let mask = reached[y] | (above & free[y]);
        if (mask === done[turns][y]) continue;
        for (let before = 0; mask !== before; mask |= ((mask << 1) | (mask >> 1)) & free[y]) before = mask;
        reached[y] = done[turns][y] = mask;
        hasSpread = turnFrom(flood, piece, turns, y) || hasSpread;
      }
    }
  }
}

function floodFrom(field: Field, piece: Piece, spawn: number): Flood {
  // Well below the spawn, the piece can be anywhere in the open air, so the fill starts there.
  const isLow = field.length + 2 * REACH < spawn;
  const top = isLow ? field.length + REACH : Math.min(Math.max(field.length, spawn) + 2 * REACH, FIELD_HEIGHT - 1);
  const empty = (): number[][] => TURNS.map(() => new Array(top + 1).fill(0));
  const free = SHAPES[piece].map(({ cells }) => {
    const masks: number[] = [];
    for (let y = 0; y <= top + REACH + 1; y++) masks.push(freeIn(field, cells, y));
    return masks;
  });
  const flood = { free, reached: empty(), turned: empty(), kicked: empty() };
  if (isLow) for (const turns of TURNS) flood.reached[turns][top] = free[turns][top];
  else flood.reached[0][spawn] = 1 << SPAWN.x;
  spread(flood, piece);
  return flood;
}

/** The columns in which a T has both corners beside its point filled, and those in which it has any three. */
function cornersOfT(field: Field, turns: number, y: number): [front: number, three: number] {
  const [a, b, c, d] = TURNS.map((corner) => blockedBy(field, y, CORNERS[(corner + turns) % 4]));
  return [a & b, (a & b & (c | d)) | (c & d & (a | b))];
}

/** Of a piece that locks where its last action, from `from`, took it. */
export function spinOf(field: Field, from: Pose, { piece, turns, x, y }: Pose): Spin {
  const [front, three] = cornersOfT(field, turns, y).map((columns) => (columns >> x) & 1);
  if (piece !== 'T' || turns === from.turns || !three) return 'none';
  const [dx, dy] = kicksOf(piece, from.turns, turns)[LAST_KICK];
  return front || (x === from.x + dx && y === from.y + dy) ? 'full' : 'mini';
}

/** For each of `SPINS`, the columns in which a T may arrive with it. */
function spinsOfT(field: Field, flood: Flood, turns: number, y: number, spawn: number): number[] {
  const [front, three] = cornersOfT(field, turns, y);
  const [reached, turned, kicked] = [flood.reached[turns], flood.turned[turns][y], flood.kicked[turns][y]];
  const spawned = turns === 0 && y === spawn ? 1 << SPAWN.x : 0;
  const slid = (reached[y] << 1) | (reached[y] >> 1) | (reached[y + 1] ?? 0) | spawned;
  return [slid | ~three, turned & three & ~front, ((turned & front) | kicked) & three];
}

/** Places with the same cells and spin are one move. */
export function movesOf(field: Field, piece: Piece): GuidelineMove[] {
  const spawn = spawnPose(field, piece)?.y;
  if (spawn === undefined) return [];
  const flood = floodFrom(field, piece, spawn);
  const moves = new Map<number, GuidelineMove>();
  for (const turns of TURNS) {
    for (const [y, reached] of flood.reached[turns].entries()) {
      const resting = y > 0 ? reached & ~flood.free[turns][y - 1] : reached;
      if (resting === 0) continue;
      const bySpin = piece === 'T' ? spinsOfT(field, flood, turns, y, spawn) : [resting];
      for (const [rank, columns] of bySpin.entries()) {
        for (let left = resting & columns; left !== 0; left &= left - 1) {
          const pose = withFewestTurns({ piece, turns, x: 31 - Math.clz32(left & -left), y });
          moves.set(SPINS.length * placeOf(pose) + rank, { ...pose, spin: SPINS[rank] });
        }
      }
    }
  }
  return [...moves.values()];
}

/** The spins with which this pose's cells can be reached, least first. */
export function spinsAt(moves: readonly GuidelineMove[], pose: Pose): Spin[] {
  const isOnField = pose.x >= 0 && pose.x < WIDTH && pose.y >= 0 && pose.y < FIELD_HEIGHT;
  const place = placeOf(pose);
  const found = isOnField ? moves.filter((move) => placeOf(move) === place) : [];
  return SPINS.filter((spin) => found.some((move) => move.spin === spin));
}

/** A last resort. Undefined if none of the pieces has a move. */
export function lowestMove(field: Field, pieces: readonly Piece[]): GuidelineMove | undefined {
  const heightOf = (move: GuidelineMove): number => cellsOf(move).reduce((sum, [, y]) => sum + y, 0);
  return pieces.flatMap((piece) => movesOf(field, piece)).sort((a, b) => heightOf(a) - heightOf(b))[0];
}

export interface RestingPlace {
  readonly cells: Cell[];
  readonly spin: Spin;
}

/** Every move of the guideline game. The board is taken for the bottom of its 10×40, whatever its own height. */
export function reachable(board: Board, piece: Piece): RestingPlace[] {
  return movesOf(fieldOf(board), piece).map((move) => ({ cells: cellsOf(move), spin: move.spin }));
}
