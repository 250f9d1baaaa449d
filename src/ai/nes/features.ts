// What the NES search judges. A line of play costs the weighted features of its clears, and those of the stack that it leaves.

import { countBits } from '../../game/board.js';
import type { NesPosition } from '../../game/nes/game.js';
import { lockPiece, type Pose, SPAWN } from '../../game/nes/shapes.js';
import { sumOf } from '../features/sum.js';
import { outlineOf, outlookAt, type Stack, stackOf, WELL } from './stack.js';

function excess(value: number, limit: number): number {
  return Math.max(value - limit, 0);
}

/** Counts the cells that must be filled to clear every row that covers a hole or blocks the well. */
function cellsToDig({ columns, holes, heights, well }: Stack): number {
  const rows = columns.reduce((covering, column, x) => covering | (column & (holes[x] | -holes[x])), well);
  return sumOf(heights, (height) => countBits(rows & ~outlineOf(height)));
}

/** Counts the rows, up to four, that are full but for the well, from its floor up. */
function readyRows({ columns, wellHeight }: Stack): number {
  const isFull = (row: number): boolean => columns.every((column) => (column >> (wellHeight + row)) & 1);
  return [0, 1, 2, 3, 4].findIndex((row) => row === 4 || !isFull(row));
}

/** Gives how far each column lies below both its neighbours, apart from the one beside the well. */
function pitDepths({ heights, steps }: Stack): number[] {
  return steps.map((step, x) => excess(Math.min(step, x > 0 ? heights[x - 1] - heights[x] : step), 0));
}

/** Counts the I pieces that it takes to fill the pits that are three or more deep. */
function deepPits(stack: Stack): number {
  return sumOf(pitDepths(stack), (depth) => Math.floor((depth + 1) / 4));
}

/** Counts which of S and Z would leave a hole wherever it lands. */
function noSkewFit({ steps }: Stack): number {
  const sFits = steps.some((step, x) => step === -1 || (step === 1 && steps[x - 1] === 0));
  const zFits = steps.some((step, x) => step === 1 || (step === 0 && steps[x - 1] === -1));
  return Number(!sFits) + Number(!zFits);
}

/** Gives the rows by which an upright I fails to pass the columns on its way to a wall, with `margin` rows to spare. */
function missOf({ heights, clearances }: Stack, way: number, margin: number): number {
  const passed = clearances.slice(0, way < 0 ? SPAWN.x - 1 : WELL - SPAWN.x - 1);
  return Math.max(...passed.map((clearance, tap) => excess(heights[SPAWN.x + way * (tap + 1)] + margin, clearance)));
}

/** The left wall need be in reach only while the column beside it is lower than those on the way there. */
function leftBlocked(stack: Stack): number {
  const { heights } = stack;
  return excess(Math.max(...heights.slice(1, SPAWN.x)), heights[0]) * Math.min(missOf(stack, -1, 2), 4);
}

/** Grows with the square of how far the mean height is over the scare line less six rows. */
function highStack({ volume, scareLine }: Stack): number {
  return (excess(volume, WELL * (scareLine - 6)) ** 2) >> 6;
}

/** Products are divided by powers of two and rounded down, so that each fits a 16-bit lane of the kernel. */
export const STACK_FEATURES = {
  holes: ({ holes }): number => sumOf(holes, countBits),
  wellCells: ({ well }): number => countBits(well),
  cellsToDig,
  readyRows,
  readyWhenHigh: (stack): number => Number(readyRows(stack) === 4) * stack.danger,
  steps: ({ steps }): number => sumOf(steps, (step) => Math.min(Math.abs(step), 3)),
  cliffs: ({ steps }): number => sumOf(steps, (step) => excess(Math.abs(step), 2)),
  deepPits,
  shallowPits: (stack): number => sumOf(pitDepths(stack), (depth) => Number(depth === 2)),
  noSkewFit,
  missingPairs: ({ steps }): number => excess(3, steps.filter((step) => step === 0).length),
  leftBlocked,
  nearMiss: (stack): number => missOf(stack, 1, 4) ** 2,
  highStack,
  highWhenEarly: (stack): number => (highStack(stack) * stack.stake) >> 4,
  lowLeft: ({ volume, heights, fullness }): number => (excess(volume, WELL * heights[0]) * fullness) >> 6,
  edgeCells: ({ heights, danger }): number =>
    (sumOf(heights, (height) => excess(heights[WELL - 1], height)) * danger) >> 4,
  slope: ({ heights, fullness }): number => (sumOf(heights, (height, x) => (4 - x) * height) * fullness) >> 4,
  spread: ({ heights, volume }): number => sumOf(heights, (height) => Math.abs(WELL * height - volume)) >> 3,
} satisfies Record<string, (stack: Stack) => number>;

/** The feature `lostTetrises` counts only once this many lines or fewer are left to play. */
const ENDGAME_LINES = 14;

/** A move that clears lines. */
export interface Clear {
  readonly cleared: number;
  /** The lines that were left to play before it. */
  readonly linesLeft: number;
}

/** Counts the lines that were cleared other than in a tetris. */
function burns({ cleared }: Clear): number {
  return cleared % 4;
}

/** The clear that passes the cap counts whole, so the last tetris needs only one line. */
function lostTetrises(clear: Clear): number {
  const { linesLeft } = clear;
  const tetrisesIn = (lines: number): number => Math.max(Math.ceil(lines / 4), 0);
  return linesLeft <= ENDGAME_LINES ? tetrisesIn(linesLeft) - tetrisesIn(linesLeft - burns(clear)) : 0;
}

export const CLEAR_FEATURES = {
  tetrises: ({ cleared }): number => Number(cleared === 4),
  burns,
  lostTetrises,
} satisfies Record<string, (clear: Clear) => number>;

export type NesFeature = keyof typeof STACK_FEATURES | keyof typeof CLEAR_FEATURES;

export const NES_FEATURES = Object.keys({ ...STACK_FEATURES, ...CLEAR_FEATURES }) as readonly NesFeature[];

/** The weights are costs, as all of ours are. A feature that is left out weighs nothing. */
export type NesWeights = Readonly<Partial<Record<NesFeature, number>>>;

function weigh<Subject>(
  features: Record<string, (subject: Subject) => number>,
  weights: NesWeights,
  subject: Subject,
): number {
  let cost = 0;
  for (const name in features) {
    const weight = weights[name as NesFeature];
    if (weight) cost += weight * features[name](subject);
  }
  return cost;
}

export function stackCost(weights: NesWeights, stack: Stack): number {
  return weigh(STACK_FEATURES, weights, stack);
}

export function clearCost(weights: NesWeights, clear: Clear): number {
  return weigh(CLEAR_FEATURES, weights, clear);
}

/** Gives the values of these features for one move and the stack that it leaves. */
export function featuresOfMove(position: NesPosition, move: Pose, features: readonly string[]): number[] {
  const { columns, cleared } = lockPiece(position.columns, position.piece, move);
  const stack = stackOf(columns, outlookAt(position));
  const clear = { cleared, linesLeft: position.rules.maxLines - position.lines };
  return features.map((name) =>
    name in CLEAR_FEATURES
      ? CLEAR_FEATURES[name as keyof typeof CLEAR_FEATURES](clear)
      : STACK_FEATURES[name as keyof typeof STACK_FEATURES](stack),
  );
}
