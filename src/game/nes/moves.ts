// The moves that gravity and the player's hands allow. They are those of BetaTetris's generator.

import type { Board } from '../board.js';
import { InputError, refuseUnknownOptions } from '../errors.js';
import { type Cell, PIECES, type Piece } from '../pieces.js';
import { WIDTH } from '../rules.js';
import { type Buttons, Fall, type Falling, SPAWNED } from './falling.js';
import { DEFAULT_NES_RULES, NES_HEIGHT, type TapSpeed, timingAt } from './rules.js';
import { cellsAt, isSamePose, type Pose } from './shapes.js';

/** A place in which a piece locks, and a way to get there. */
export interface NesMove extends Falling {
  /** The move ends with a tuck or a spin. */
  readonly tuck: boolean;
}

/** What the player does before the next piece is known, and every move to which that can still lead. */
export interface Opening {
  readonly moves: readonly NesMove[];
}

/** The taps of A and B that lead to each turn, by the number of turns that a piece has. */
const SPINS: Readonly<Record<number, readonly (readonly number[])[]>> = {
  1: [[]],
  2: [[], [1]],
  4: [[], [1], [1, 1], [-1]],
};

/** Each is what is pressed in one frame, or in two in a row. The simplest come first. */
const TUCKS: readonly (readonly Buttons[])[] = [
  ...[-1, 1].flatMap((way) => [[{ shift: way, spin: 0 }], [{ shift: 0, spin: way }]]),
  ...[-1, 1].flatMap((shift) =>
    [1, -1].flatMap((spin) => {
      const [shifting, spinning] = [
        { shift, spin: 0 },
        { shift: 0, spin },
      ];
      return [[{ shift, spin }], [shifting, spinning], [spinning, shifting]];
    }),
  ),
];

/** A piece after a direct move, and the frame from which the hands are free again. */
interface Tapped {
  readonly falling: Falling;
  readonly freeFrom: number;
}

/** A direct move makes all its shifts one way, and begins its shifts and its turns with the first tap. */
function directMoves(fall: Fall, { falling: start, freeFrom }: Tapped): Tapped[] {
  const { framesATap } = fall.timing;
  return SPINS[fall.turns].flatMap((spins) =>
    Array.from({ length: WIDTH }, (_, x) => x - start.x).flatMap((distance) => {
      const taps = Array.from({ length: Math.max(Math.abs(distance), spins.length) }, (_, tap) => ({
        shift: tap < Math.abs(distance) ? Math.sign(distance) : 0,
        spin: spins[tap] ?? 0,
      }));
      const falling = fall.press(start, taps, freeFrom, framesATap);
      return falling ? { falling, freeFrom: freeFrom + taps.length * framesATap } : [];
    }),
  );
}

function keyOf({ turn, x, y }: Pose): number {
  return (turn * WIDTH + x) * NES_HEIGHT + y;
}

/** Gives the places that no direct move reaches, but a tuck does that starts before the frame `deadline`. */
function tucksAfter(fall: Fall, direct: readonly Tapped[], deadline = Number.POSITIVE_INFINITY): NesMove[] {
  const reached = new Set(direct.map(({ falling }) => keyOf(fall.landed(falling))));
  const unreached = fall.restingPlaces.filter((pose) => !reached.has(keyOf(pose)));
  const tucks: NesMove[] = [];
  const isNearUnreached = ({ falling }: Tapped): boolean => unreached.some(({ x }) => Math.abs(x - falling.x) <= 1);
  const starts = direct.filter(isNearUnreached);
  for (const presses of TUCKS)
    for (const { falling, freeFrom } of starts)
      for (
        let frame = freeFrom;
        frame < deadline && tucks.length < unreached.length && fall.at(falling, frame);
        frame++
      ) {
        const tucked = fall.press(falling, presses, frame, 1);
        const landed = tucked && fall.landed(tucked);
        if (!landed || reached.has(keyOf(landed))) continue;
        reached.add(keyOf(landed));
        tucks.push({ ...landed, tuck: true });
      }
  return tucks;
}

/** Drops the moves that lock a cell above the board, and puts the others in the order that breaks ties. */
function legalInOrder({ piece }: Fall, moves: readonly NesMove[]): NesMove[] {
  return moves
    .filter((move) => cellsAt(piece, move).every(([, y]) => y < NES_HEIGHT))
    .sort((a, b) => keyOf(a) - keyOf(b));
}

function landings(fall: Fall, direct: readonly Tapped[]): NesMove[] {
  return direct.map(({ falling }) => ({ ...fall.landed(falling), tuck: false }));
}

function movesAfter(fall: Fall, start: Tapped): NesMove[] {
  const direct = directMoves(fall, start);
  return legalInOrder(fall, [...landings(fall, direct), ...tucksAfter(fall, direct)]);
}

const AT_SPAWN: Tapped = { falling: SPAWNED, freeFrom: 0 };

/** Lists the moves of a player who acts from the first frame on. There are none if the spawn is blocked. */
export function movesFromSpawn(fall: Fall): NesMove[] {
  return fall.fits(SPAWNED) ? movesAfter(fall, AT_SPAWN) : [];
}

/**
 * Lists what a player can do who acts on the next piece only from the frame `reaction` on. An opening is a direct move that a
 * second one may adjust, or else a whole move that is under way or over by then. Those with the fewest taps come first.
 */
export function openingsOf(fall: Fall, reaction: number): Opening[] {
  if (!fall.fits(SPAWNED)) return [];
  if (reaction === 0) return [{ moves: movesFromSpawn(fall) }];
  const direct = directMoves(fall, AT_SPAWN);
  const isAdjustable = ({ falling, freeFrom }: Tapped): boolean => !!fall.at(falling, Math.max(freeFrom, reaction));
  const adjusted = direct
    .filter(isAdjustable)
    .sort((a, b) => a.freeFrom - b.freeFrom || keyOf(a.falling) - keyOf(b.falling))
    .map(({ falling, freeFrom }) => ({ moves: movesAfter(fall, { falling, freeFrom: Math.max(freeFrom, reaction) }) }));
  const locked = direct.filter((tapped) => !isAdjustable(tapped));
  const blind = legalInOrder(fall, [...landings(fall, locked), ...tucksAfter(fall, direct, reaction)]);
  return [...adjusted, ...blind.map((move) => ({ moves: [move] }))];
}

export function moveTo({ moves }: Opening, pose: Pose): NesMove | undefined {
  return moves.find((move) => isSamePose(move, pose));
}

/** Lists where a piece can lock in the NES game, at a level and a speed of tapping. */
export function nesMoves(
  board: Board,
  piece: Piece,
  options: { readonly level?: number; readonly hz?: TapSpeed } = {},
): { cells: Cell[]; tuck: boolean }[] {
  refuseUnknownOptions(options, ['level', 'hz'], 'the third argument');
  if (!PIECES.includes(piece))
    throw new InputError(`there is no piece ${JSON.stringify(piece)}; choose from ${PIECES.join(', ')}`);
  if (board.columns.some((column) => column >> NES_HEIGHT !== 0))
    throw new InputError(`the NES board has ${NES_HEIGHT} rows; leave out the cells above them`);
  const { level = DEFAULT_NES_RULES.level, hz = DEFAULT_NES_RULES.hz } = options;
  const moves = movesFromSpawn(new Fall(board.columns, piece, timingAt(level, hz)));
  return moves.map((move) => ({ cells: cellsAt(piece, move), tuck: move.tuck }));
}
