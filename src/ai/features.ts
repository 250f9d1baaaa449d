import { type Board, columnHeight, countBits, type Placement } from '../game/board.js';

function sum<T>(items: readonly T[], value: (item: T, index: number) => number): number {
  return items.reduce((total, item, index) => total + value(item, index), 0);
}

/** The signed differences in height between neighbouring columns. */
function steps({ columns }: Board): number[] {
  return columns.slice(1).map((column, x) => columnHeight(column) - columnHeight(columns[x]));
}

export function holesIn(column: number): number {
  return ~column & ((1 << columnHeight(column)) - 1);
}

function betweenWalls({ columns, height }: Board): number[] {
  const wall = (1 << height) - 1;
  return [wall, ...columns, wall];
}

function rowTransitions(board: Board): number {
  const walled = betweenWalls(board);
  return sum(walled.slice(1), (column, x) => countBits(column ^ walled[x]));
}

/** A well runs from an empty cell with both sides filled down to the next filled cell, and costs 1 + 2 + … + depth. */
function wells(board: Board): number {
  const walled = betweenWalls(board);
  return sum(board.columns, (column, x) => {
    const enclosed = walled[x] & walled[x + 2];
    let total = 0;
    let depth = 0;
    for (let y = board.height - 1; y >= 0; y--) {
      if ((column >> y) & 1) depth = 0;
      else if (depth > 0 || (enclosed >> y) & 1) total += ++depth;
    }
    return total;
  });
}

/** Measured on the final board of a plan, after lines clear. Walls and floor count as filled. */
export const BOARD_FEATURES = {
  height: (board: Board): number => sum(board.columns, columnHeight),
  bumpiness: (board: Board): number => sum(steps(board), Math.abs),
  holes: (board: Board): number => sum(board.columns, (column) => countBits(holesIn(column))),
  rowTransitions,
  columnTransitions: (board: Board): number => sum(board.columns, (column) => countBits(column ^ ((column << 1) | 1))),
  wells,
  // Adding 1 carries through the solid cells at the bottom, which leaves those above a gap.
  holeDepth: (board: Board): number => sum(board.columns, (column) => countBits(column & (column + 1))),
  rowsWithHoles: (board: Board): number => countBits(board.columns.reduce((rows, column) => rows | holesIn(column), 0)),
  diversity: (board: Board): number => new Set(steps(board).filter((step) => Math.abs(step) <= 2)).size,
};

/** Measured on each move of a plan, and summed. */
export const MOVE_FEATURES = {
  landingHeight: ({ move, y }: Placement): number => y + (move.orientation.height - 1) / 2,
  erodedCells: ({ move, y, fullRows, cleared }: Placement): number =>
    cleared * sum(move.orientation.cells, ([, dy]) => (fullRows >> (y + dy)) & 1),
  lines: ({ cleared }: Placement): number => cleared,
};

export type Feature = keyof typeof BOARD_FEATURES | keyof typeof MOVE_FEATURES;

export const FEATURE_SETS = {
  classic: ['height', 'bumpiness', 'holes'],
  dt: [
    'landingHeight',
    'erodedCells',
    'rowTransitions',
    'columnTransitions',
    'holes',
    'wells',
    'holeDepth',
    'rowsWithHoles',
    'diversity',
  ],
} as const satisfies Record<string, readonly Feature[]>;

/** Every feature. The kernel's `Feature` enum follows this order. */
export const FEATURES = [...Object.keys(BOARD_FEATURES), ...Object.keys(MOVE_FEATURES)] as readonly Feature[];

/** The value of every feature for one move and the board that it leaves. */
export function measure(placement: Placement): Record<Feature, number> {
  return Object.fromEntries([
    ...Object.entries(BOARD_FEATURES).map(([name, feature]) => [name, feature(placement.board)]),
    ...Object.entries(MOVE_FEATURES).map(([name, feature]) => [name, feature(placement)]),
  ]);
}
