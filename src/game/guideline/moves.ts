// Every resting place that shifts, steps down and turns can reach, with its spin. It is a flood fill on bit masks: for
// each number of turns and each row, one bit for each column that the piece's centre may be in.

import type { Board } from '../board.js';
import { refuseUnknownOptions } from '../errors.js';
import { type Cell, forEachPiece, orient, type Piece } from '../pieces.js';
import { WIDTH } from '../rules.js';
import { cellsOf, FIELD_HEIGHT, type Pose } from '../srs.js';
import { type Field, fieldOf, fitsIn, freeIn, REACH } from './field.js';
import type { MoveRules, Ruleset, RulesetName, Spin } from './ruleset.js';
import { GUIDELINE, rulesetNamed, SPINS } from './ruleset.js';
import { cornersOfT, spinIfImmobile } from './spins.js';
import type { Turn } from './turning.js';
import { turnsOf } from './turning.js';

export interface GuidelineMove extends Pose {
  readonly spin: Spin;
}

const TURNS = [0, 1, 2, 3];
export const SPAWN_COLUMN = 4;

const SHAPES = forEachPiece((piece) => {
  const orientations = TURNS.map((turns) => orient(piece, turns));
  return orientations.map(({ centre, columns }) => ({
    centre,
    /** The fewest turns that look the same. */
    look: orientations.findIndex((other) => `${other.columns}` === `${columns}`),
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

function shift(mask: number, dx: number): number {
  return dx < 0 ? mask >> -dx : mask << dx;
}

/** Undefined if the stack is in the way. */
export function spawnPose(
  field: Field,
  piece: Piece,
  { moves, topOut }: Ruleset = GUIDELINE,
  followsClear = false,
): Pose | undefined {
  const hasRoom = (row: number): boolean => fitsIn(field, piece, 0, SPAWN_COLUMN, row);
  let y = moves.spawnRows.find(hasRoom);
  if (topOut.clutch && followsClear)
    for (let row = moves.spawnRows[0]; y === undefined && row < FIELD_HEIGHT; row++) if (hasRoom(row)) y = row;
  return y === undefined ? undefined : { piece, turns: 0, x: SPAWN_COLUMN, y };
}

/** Each has a mask for each number of turns and each row. */
interface Flood {
  readonly free: number[][];
  readonly reached: number[][];
  /** Where the last action may have been a turn, with any other kick, or with the one that makes a T's spin full. */
  readonly turned: number[][];
  readonly kicked: number[][];
}

function turnFrom(flood: Flood, choices: readonly Turn[], turns: number, y: number): boolean {
  let hasSpread = false;
  for (const { to, kicks, fullKick } of choices) {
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
      (attempt === fullKick ? flood.kicked : flood.turned)[to][row] |= landed;
    }
  }
  return hasSpread;
}

function spread(flood: Flood, choices: readonly (readonly Turn[])[]): void {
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
        hasSpread = turnFrom(flood, choices[turns], turns, y) || hasSpread;
      }
    }
  }
}

function floodFrom(field: Field, { piece, y: spawn }: Pose, rules: MoveRules): Flood {
  // Well below the spawn, the piece can be anywhere in the open air, so the fill starts there.
  const isLow = field.length + 2 * REACH < spawn;
  const top = isLow ? field.length + REACH : Math.min(Math.max(field.length, spawn) + 2 * REACH, FIELD_HEIGHT - 1);
  const empty = (): number[][] => TURNS.map(() => new Array(top + 1).fill(0));
  const free = TURNS.map((turns) => {
    const masks: number[] = [];
    for (let y = 0; y <= top + REACH + 1; y++) masks.push(freeIn(field, piece, turns, y));
    return masks;
  });
  const flood = { free, reached: empty(), turned: empty(), kicked: empty() };
  if (isLow) for (const turns of TURNS) flood.reached[turns][top] = free[turns][top];
  else flood.reached[0][spawn] = 1 << SPAWN_COLUMN;
  spread(flood, turnsOf(rules)[piece]);
  return flood;
}

/** For each of `SPINS`, the columns in which the piece may come to rest with it. */
function spinsIn(field: Field, flood: Flood, spawn: Pose, turns: number, y: number, ifImmobile: Spin): number[] {
  const [front, three] = spawn.piece === 'T' ? cornersOfT(field, turns, y) : [0, 0];
  const [free, reached] = [flood.free[turns], flood.reached[turns]];
  const [turned, kicked] = [flood.turned[turns][y], flood.kicked[turns][y]];
  const spawned = turns === 0 && y === spawn.y ? 1 << spawn.x : 0;
  const slid = (reached[y] << 1) | (reached[y] >> 1) | (reached[y + 1] ?? 0) | spawned;
  const immobile = ifImmobile === 'none' ? 0 : ~((free[y] << 1) | (free[y] >> 1) | free[y + 1] | three);
  const columns = [slid | ~(three | immobile), turned & three & ~front, ((turned & front) | kicked) & three];
  columns[SPINS.indexOf(ifImmobile)] |= (turned | kicked) & immobile;
  return columns;
}

/** Places with the same cells and spin are one move. */
export function movesOf(field: Field, piece: Piece, rules: Ruleset = GUIDELINE, followsClear = false): GuidelineMove[] {
  const spawn = spawnPose(field, piece, rules, followsClear);
  if (!spawn) return [];
  const [flood, ifImmobile] = [floodFrom(field, spawn, rules.moves), spinIfImmobile(piece, rules.moves)];
  const moves = new Map<number, GuidelineMove>();
  for (const turns of TURNS) {
    for (const [y, reached] of flood.reached[turns].entries()) {
      const resting = y > 0 ? reached & ~flood.free[turns][y - 1] : reached;
      if (resting === 0) continue;
      const bySpin =
        piece === 'T' || ifImmobile !== 'none' ? spinsIn(field, flood, spawn, turns, y, ifImmobile) : [resting];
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

/** A last resort. */
export function lowestOf(moves: readonly GuidelineMove[]): GuidelineMove | undefined {
  const heightOf = (move: GuidelineMove): number => cellsOf(move).reduce((sum, [, y]) => sum + y, 0);
  return moves.toSorted((a, b) => heightOf(a) - heightOf(b))[0];
}

export interface RestingPlace {
  readonly cells: Cell[];
  readonly spin: Spin;
}

/** Every move of the guideline game. The board is taken for the bottom of its 10×40, whatever its own height. */
export function reachable(board: Board, piece: Piece, options: { readonly rules?: RulesetName } = {}): RestingPlace[] {
  refuseUnknownOptions(options, ['rules'], 'the third argument');
  return movesOf(fieldOf(board), piece, rulesetNamed(options.rules ?? 'guideline')).map((move) => ({
    cells: cellsOf(move),
    spin: move.spin,
  }));
}
