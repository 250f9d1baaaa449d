// What the beam search judges. A line of play costs the weighted features of all its moves, and those of where it ends.
import { columnHeight, countBits } from '../../game/board.js';
import { attackOf, type Clear, isDifficult, type Streak } from '../../game/guideline/attack.js';
import type { Spin } from '../../game/guideline/moves.js';
import type { Piece } from '../../game/pieces.js';
import { WIDTH } from '../../game/rules.js';
import { fillSlots } from './t-slots.js';

/** The search takes any rows above these for empty. */
export const SEEN_ROWS = 24;
const WALL = (1 << SEEN_ROWS) - 1;
const MOST_READY_ROWS = 8;

/** Where a line of play ends, once its T-slots are filled in. */
export interface Ending extends Streak {
  readonly columns: readonly number[];
  readonly heights: readonly number[];
  /** For each column, the empty cells under its top. */
  readonly holes: readonly number[];
  /** The leftmost of the lowest columns. */
  readonly well: number;
  /** The differences in height between neighbours, as if the well were not there. */
  readonly steps: readonly number[];
  readonly slots: readonly number[];
}

export function endingOf(before: readonly number[], state: Streak): Ending {
  const { columns, slots } = fillSlots(before);
  const heights = columns.map(columnHeight);
  const holes = columns.map((column, x) => ~column & ((1 << heights[x]) - 1));
  const well = heights.indexOf(Math.min(...heights));
  const others = heights.toSpliced(well, 1);
  const steps = others.slice(1).map((height, x) => Math.abs(height - others[x]));
  return { ...state, columns, heights, holes, well, steps, slots };
}

function sumOf(values: readonly number[], term: (value: number, index: number) => number): number {
  return values.reduce((sum, value, index) => sum + term(value, index), 0);
}

export type Features<Subject> = Record<string, (subject: Subject) => number>;

function rowsOver({ heights }: Ending, limit: number): number {
  return Math.max(Math.max(...heights) - limit, 0);
}

function isWellAt({ well }: Ending, fromWall: number): number {
  return Number(Math.min(well, WIDTH - 1 - well) === fromWall);
}

function slotsOf({ slots }: Ending, lines: number): number {
  return slots.filter((slot) => slot === lines).length;
}

/** The rows that are full but for the well, from its floor up. */
function readyRows({ columns, heights, well }: Ending): number {
  const ready = columns.toSpliced(well, 1).reduce((rows, column) => rows & column) >> heights[well];
  return Math.min(countBits(ready & ~(ready + 1)), MOST_READY_ROWS);
}

export const ENDING_FEATURES = {
  holes: ({ holes }): number => sumOf(holes, countBits),
  rowsWithHoles: ({ holes }): number => countBits(holes.reduce((rows, column) => rows | column)),
  rowTransitions: ({ columns }): number =>
    sumOf([...columns, WALL], (column, x) => countBits(column ^ (columns[x - 1] ?? WALL))),
  /** Runs of holes, one above the other. */
  shafts: ({ holes, columns }): number => sumOf(holes, (column, x) => countBits(column & (columns[x] >> 1))),
  squaredBumpiness: ({ steps }): number => sumOf(steps, (step) => step ** 2),
  rowsOver10: (ending): number => rowsOver(ending, 10),
  rowsOver15: (ending): number => rowsOver(ending, 15),
  readyRows,
  wellAt0: (ending): number => isWellAt(ending, 0),
  wellAt1: (ending): number => isWellAt(ending, 1),
  wellAt2: (ending): number => isWellAt(ending, 2),
  wellAt3: (ending): number => isWellAt(ending, 3),
  slots0: (ending): number => slotsOf(ending, 0),
  slots1: (ending): number => slotsOf(ending, 1),
  slots2: (ending): number => slotsOf(ending, 2),
  slots3: (ending): number => slotsOf(ending, 3),
  backToBack: ({ backToBack }): number => Number(backToBack),
  combo: ({ combo }): number => combo,
} satisfies Features<Ending>;

/** A move, and what it did. Its lines may be 0. */
export interface Played extends Clear {
  readonly piece: Piece;
  readonly softDropRows: number;
}

function isClear({ lines, spin }: Played, count: number, kind: Spin): number {
  return Number(lines === count && spin === kind);
}

export const PLAY_FEATURES = {
  singles: (played): number => isClear(played, 1, 'none'),
  doubles: (played): number => isClear(played, 2, 'none'),
  triples: (played): number => isClear(played, 3, 'none'),
  tetrises: (played): number => isClear(played, 4, 'none'),
  spinSingles: (played): number => isClear(played, 1, 'full'),
  spinDoubles: (played): number => isClear(played, 2, 'full'),
  spinTriples: (played): number => isClear(played, 3, 'full'),
  miniSpins: ({ lines, spin }): number => Number(lines > 0 && spin === 'mini'),
  attack: (played): number => (played.lines > 0 ? attackOf(played) : 0),
  comboSteps: ({ lines, combo }): number => (lines > 0 ? combo : 0),
  wastedT: ({ piece, lines, spin }): number => Number(piece === 'T' && !(lines > 0 && spin === 'full')),
  brokenBackToBack: (played): number => Number(played.lines > 0 && played.followsDifficult && !isDifficult(played)),
  perfectClears: ({ isPerfect }): number => Number(isPerfect),
  softDrop: ({ softDropRows }): number => softDropRows,
} satisfies Features<Played>;

export type BeamFeature = keyof typeof ENDING_FEATURES | keyof typeof PLAY_FEATURES;

export const BEAM_FEATURES = Object.keys({ ...ENDING_FEATURES, ...PLAY_FEATURES }) as readonly BeamFeature[];
