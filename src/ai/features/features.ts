import { type Board, columnHeight, countBits, type Placement } from '../../game/board.js';
import { WIDTH } from '../../game/rules.js';
import { HEIGHT_FEATURES, ONE_COLUMN_FEATURES, STEP_FEATURES } from './one-column-features.js';
import { SURFACE_FEATURES } from './surface-features.js';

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

function heights({ columns }: Board): number[] {
  return columns.map(columnHeight);
}

/** How far each column lies below the lower of its neighbours. Walls are infinitely high. */
function wellDepths(board: Board): number[] {
  const walled = [Number.POSITIVE_INFINITY, ...heights(board), Number.POSITIVE_INFINITY];
  return board.columns.map((_, x) => Math.max(0, Math.min(walled[x], walled[x + 2]) - walled[x + 1]));
}

/** The rows of a mask's bits, from 0. */
function rowsIn(mask: number): number[] {
  return Array.from({ length: columnHeight(mask) }, (_, y) => y).filter((y) => (mask >> y) & 1);
}

function tetrisReady(board: Board): number {
  const floor = Math.min(...heights(board));
  let rows = 0;
  while (rows < 4 && sum(board.columns, (column) => (column >> (floor + rows)) & 1) === WIDTH - 1) rows++;
  return rows;
}

/** The rows from above the highest hole to the top of the tallest column that has one so high, as a mask. */
function rowsToDig({ columns }: Board): number {
  const holeTops = columns.map((column) => columnHeight(holesIn(column)));
  const hole = Math.max(...holeTops, 1);
  const cover = Math.max(hole, ...columns.filter((_, x) => holeTops[x] === hole).map(columnHeight));
  return (1 << cover) - (1 << hole);
}

function digCells(board: Board): number {
  const rows = rowsToDig(board);
  return sum(board.columns, (column) => countBits(rows & ~column));
}

function clears(lines: number): (placement: Placement) => number {
  return ({ cleared }) => Number(cleared === lines);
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
  maxHeight: (board: Board): number => Math.max(...heights(board)),
  heightRange: (board: Board): number => Math.max(...heights(board)) - Math.min(...heights(board)),
  wellDepth: (board: Board): number => sum(wellDepths(board), (depth) => depth),
  maxWell: (board: Board): number => Math.max(...wellDepths(board)),
  deepWells: (board: Board): number => sum(wellDepths(board), (depth) => Number(depth >= 3)),
  weightedCells: (board: Board): number => sum(board.columns.flatMap(rowsIn), (y) => y + 1),
  holeBurial: (board: Board): number =>
    sum(board.columns, (column) => sum(rowsIn(holesIn(column)), (y) => countBits(column >> y))),
  tetrisReady,
  digRows: (board: Board): number => countBits(rowsToDig(board)),
  digCells,
  ...SURFACE_FEATURES,
  ...ONE_COLUMN_FEATURES,
};

/** Measured on each move of a plan, and summed. */
export const MOVE_FEATURES = {
  landingHeight: ({ move, y }: Placement): number => y + (move.orientation.height - 1) / 2,
  erodedCells: ({ move, y, fullRows, cleared }: Placement): number =>
    cleared * sum(move.orientation.cells, ([, dy]) => (fullRows >> (y + dy)) & 1),
  lines: ({ cleared }: Placement): number => cleared,
  singles: clears(1),
  doubles: clears(2),
  triples: clears(3),
  tetrises: clears(4),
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
  score: [
    'landingHeight',
    'bumpiness',
    'holes',
    'rowTransitions',
    'columnTransitions',
    'holeDepth',
    'rowsWithHoles',
    'diversity',
    'maxHeight',
    'heightRange',
    'wellDepth',
    'maxWell',
    'deepWells',
    'tetrisReady',
    'singles',
    'doubles',
    'triples',
    'tetrises',
    'weightedCells',
    'wells',
    'holeBurial',
    'erodedCells',
  ],
  // biome-ignore format: by kind
  survival: [
    'landingHeight', 'lines', 'rowTransitions', 'columnTransitions', 'holes', 'holeDepth', 'rowsWithHoles', 'digRows', 'digCells',
    'bumpiness', 'flatSteps', 'highMiddle',
    'wells', 'wellDepth', 'maxWell', 'oneDeepWells', 'twoDeepWells', 'unevenWells', 'deepWells',
    'noFitSZ', 'singleFits', 'fitHeightO',
  ],
  bertsekas: [...HEIGHT_FEATURES, ...STEP_FEATURES, 'maxHeight', 'holes'],
  /** Commands that name it must keep their meaning, so it has none of LATER_FEATURES. */
  // biome-ignore format: in the order of FEATURES
  all: [
    'height', 'bumpiness', 'holes', 'rowTransitions', 'columnTransitions', 'wells', 'holeDepth', 'rowsWithHoles',
    'diversity', 'landingHeight', 'erodedCells', 'maxHeight', 'heightRange', 'wellDepth', 'maxWell', 'deepWells',
    'weightedCells', 'holeBurial', 'tetrisReady', 'lines', 'singles', 'doubles', 'triples', 'tetrises',
  ],
} as const satisfies Record<string, readonly Feature[]>;

/** Every feature. Those that have been released keep their places, which programs may rely on. */
export const FEATURES = [
  ...new Set([...FEATURE_SETS.all, ...Object.keys(BOARD_FEATURES), ...Object.keys(MOVE_FEATURES)]),
] as readonly Feature[];

/** The kernel has code of its own for each of these features. Its `Feature` enum follows this order. */
export const CODED_FEATURES: readonly Feature[] = FEATURES.filter(
  (feature) => !(feature in SURFACE_FEATURES || feature in ONE_COLUMN_FEATURES),
);

/** The kernel costs these apart from the others. A feature module may be older than they are, so it may use their names. */
export const LATER_FEATURES: readonly Feature[] = FEATURES.slice(FEATURE_SETS.all.length);

const BUILT_IN = new Set<string>(FEATURES);

export function isBuiltIn(name: string, own?: OwnFeatures): name is Feature {
  return BUILT_IN.has(name) && !(own && Object.hasOwn(own, name) && LATER_FEATURES.includes(name as Feature));
}

/** The final board of a plan, after lines clear. */
export interface FinalBoard {
  readonly heights: number[];
  /** One bit mask for each column, with bit 0 as the bottom row. */
  readonly columns: number[];
  /** Of the board. */
  readonly height: number;
  /** The lines that the plan cleared. */
  readonly cleared: number;
}

/** Gives a finite number, which depends on its argument alone. */
export type OwnFeature = ((board: FinalBoard) => number) & {
  /** Its least and its most. If every feature has a range, most moves are ruled out without a call. */
  range?: readonly [least: number, most: number];
};
export type OwnFeatures = Readonly<Record<string, OwnFeature>>;

export function measureFeature(feature: Feature, placement: Placement): number {
  return feature in BOARD_FEATURES
    ? BOARD_FEATURES[feature as keyof typeof BOARD_FEATURES](placement.board)
    : MOVE_FEATURES[feature as keyof typeof MOVE_FEATURES](placement);
}

/** The value of every feature for one move and the board that it leaves. */
export function measure(placement: Placement): Record<Feature, number> {
  const values = FEATURES.map((feature) => [feature, measureFeature(feature, placement)]);
  return Object.fromEntries(values);
}
