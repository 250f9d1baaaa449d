// What the features of the NES game measure a board by. The rightmost column is the well, and the other nine are the stack.

import { columnHeight } from '../../game/board.js';
import type { NesPosition } from '../../game/nes/game.js';
import { levelAfter, NES_HEIGHT, timingAt } from '../../game/nes/rules.js';
import { WIDTH } from '../../game/rules.js';

export const WELL = WIDTH - 1;
/** Cells above these rows count only for the height of their column. The kernel then has a board in each 16-bit lane. */
const SEEN_ROWS = 16;
/** An upright I takes this many taps to get next to the left wall. */
const TAPS_TO_PASS = 4;
const LOWEST_SCARE_LINE = 4;
/** Fullness counts in sixteenths of the scare line. */
const FULLNESS = { unit: 16, most: 24 };
/** The stake counts in sixteenths of the game's lines. */
const STAKE_UNIT = 16;

/** What is the same for every board of one search. */
export interface Outlook {
  /** How high a column may be that is one, two, three or four to the side of the spawn, for an upright I to pass over it. */
  readonly clearances: readonly number[];
  /** The left wall is out of reach over a flat stack that is higher than this. */
  readonly scareLine: number;
  /** The share of the game that is left to play, and that a top-out would lose. */
  readonly stake: number;
}

export function outlookAt({ rules, lines }: Pick<NesPosition, 'rules' | 'lines'>): Outlook {
  const { framesARow, framesATap } = timingAt(levelAfter(rules.level, lines), rules.hz);
  // The I reaches one row below its pivot, which spawns in the top row.
  const clearances = Array.from(
    { length: TAPS_TO_PASS },
    (_, tap) => NES_HEIGHT - 2 - Math.floor(((tap + 1) * framesATap) / framesARow),
  );
  return {
    clearances,
    scareLine: Math.max(clearances[TAPS_TO_PASS - 1], LOWEST_SCARE_LINE),
    stake: Math.floor((STAKE_UNIT * (rules.maxLines - lines)) / rules.maxLines),
  };
}

export interface Stack extends Outlook {
  /** The well has its own mask, and the lists are of the other nine columns. */
  readonly well: number;
  readonly wellHeight: number;
  readonly columns: readonly number[];
  readonly heights: readonly number[];
  /** For each column, the empty cells under its top. */
  readonly holes: readonly number[];
  /** How far each column rises above the one to its left. */
  readonly steps: readonly number[];
  /** The sum of the heights. */
  readonly volume: number;
  /** The mean height, in sixteenths of the scare line. */
  readonly fullness: number;
  /** The square of the fullness, in the same unit. */
  readonly danger: number;
}

/** Gives a mask of the rows that are seen below a height. */
export function outlineOf(height: number): number {
  return (1 << Math.min(height, SEEN_ROWS)) - 1;
}

export function stackOf(board: readonly number[], outlook: Outlook): Stack {
  const seen = board.map((column) => column & outlineOf(SEEN_ROWS));
  const [columns, heights] = [seen, board.map(columnHeight)].map((list) => list.slice(0, WELL));
  const volume = heights.reduce((sum, height) => sum + height);
  const fullness = Math.min(Math.floor((FULLNESS.unit * volume) / (WELL * outlook.scareLine)), FULLNESS.most);
  return {
    ...outlook,
    well: seen[WELL],
    wellHeight: columnHeight(board[WELL]),
    columns,
    heights,
    holes: columns.map((column, x) => ~column & outlineOf(heights[x])),
    steps: heights.slice(1).map((height, x) => height - heights[x]),
    volume,
    fullness,
    danger: Math.floor(fullness ** 2 / FULLNESS.unit),
  };
}
