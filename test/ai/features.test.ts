import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOARD_FEATURES, FEATURE_SETS, FEATURES, measure } from '../../src/ai/features/features.js';
import { canonicalWeights } from '../../src/ai/features/weights.js';
import { rankMoves } from '../../src/ai/index.js';
import { emptyBoard, place, placements } from '../../src/game/board.js';
import { parseBoard } from '../../src/game/index.js';
import { MOVES } from '../../src/game/pieces.js';

const featuresOf = (board) => Object.fromEntries(Object.entries(BOARD_FEATURES).map(([name, of]) => [name, of(board)]));

const numbered = (name, values) => values.map((value, x) => [`${name}${x + 1}`, value]);
const byColumn = (heights, steps) => Object.fromEntries([...numbered('height', heights), ...numbered('step', steps)]);

test('the empty board', () => {
  expect(featuresOf(emptyBoard(10))).toEqual({
    ...byColumn(new Array(10).fill(0), new Array(9).fill(0)),
    height: 0,
    bumpiness: 0,
    holes: 0,
    rowTransitions: 20,
    columnTransitions: 10,
    wells: 0,
    holeDepth: 0,
    rowsWithHoles: 0,
    diversity: 1,
    maxHeight: 0,
    heightRange: 0,
    wellDepth: 0,
    maxWell: 0,
    deepWells: 0,
    weightedCells: 0,
    holeBurial: 0,
    tetrisReady: 0,
    digRows: 0,
    digCells: 0,
    flatSteps: 9,
    oneDeepWells: 0,
    twoDeepWells: 0,
    unevenWells: 0,
    highMiddle: 0,
    noFitSZ: 2,
    singleFits: 0,
    fitHeightO: 0,
  });
});

test('a board with holes and wells', () => {
  const drawing = `
    .#........
    .##.#.....
    ..#.#...#.
    .####.#.#.`;
  expect(featuresOf(parseBoard(drawing, 6))).toEqual({
    ...byColumn([0, 4, 3, 1, 3, 0, 1, 0, 2, 0], [4, 1, 2, 2, 3, 1, 1, 2, 2]),
    height: 4 + 3 + 1 + 3 + 1 + 2,
    bumpiness: 4 + 1 + 2 + 2 + 3 + 1 + 1 + 2 + 2,
    holes: 1,
    rowTransitions: 2 + 2 + 4 + 6 + 8 + 8,
    columnTransitions: 12,
    wells: 10 + 3 + 1 + 1 + 3,
    holeDepth: 2,
    rowsWithHoles: 1,
    diversity: 4,
    maxHeight: 4,
    heightRange: 4,
    wellDepth: 4 + 2 + 1 + 1 + 2,
    maxWell: 4,
    deepWells: 1,
    weightedCells: 6 + 2 * 3 + 3 * 3 + 4,
    holeBurial: 2,
    tetrisReady: 0,
    digRows: 2,
    digCells: 7 + 9,
    flatSteps: 0,
    oneDeepWells: 2,
    twoDeepWells: 2,
    unevenWells: 1,
    highMiddle: 3 - 1 - 2 + 2 + (1 - 1 - 2 + 2),
    noFitSZ: 0,
    singleFits: 1,
    fitHeightO: 0,
  });
});

test('a piece fits exactly where the rules drop it without a new hole', () => {
  const heights = fc.array(fc.nat(4), { minLength: 9, maxLength: 9 }).map((some) => [...some, 0]);
  fc.assert(
    fc.property(heights, fc.boolean(), (tops, mirrored) => {
      const columns = (mirrored ? tops.toReversed() : tops).map((top) => (1 << top) - 1);
      const board = { height: 10, columns };
      const isClean = ({ move, y }) =>
        move.orientation.columns.every(
          (cells, dx) => !(((cells << y) | columns[move.x + dx]) & (((cells << y) | columns[move.x + dx]) + 1)),
        );
      const fits = (pieces) =>
        [...pieces].map((piece) =>
          placements(board, piece)
            .filter(isClean)
            .map(({ y }) => y),
        );
      const lowest = (pieces) => fits(pieces).reduce((sum, rows) => sum + (rows.length ? Math.min(...rows) : 0), 0);
      const withCount = (pieces, count) => fits(pieces).filter(({ length }) => length === count).length;
      expect(featuresOf(board)).toMatchObject({
        noFitSZ: withCount('SZ', 0),
        singleFits: withCount('OTSZJL', 1),
        fitHeightO: lowest('O'),
      });
    }),
  );
});

test('of two holes that are equally high, the one under the taller column is dug for', () => {
  const board = parseBoard('...#...... #..#...... .##.###### #.########', 6);
  expect(featuresOf(board)).toMatchObject({ digRows: 2, digCells: 8 + 9 });
});

test('the set all keeps its features, and they their places', () => {
  expect([FEATURE_SETS.all.length, FEATURES.slice(0, 24)]).toEqual([24, FEATURE_SETS.all]);
});

test('a covered well counts, and a well runs on where its sides fall away', () => {
  expect(BOARD_FEATURES.wells(parseBoard('###....... #.#....... #.#.......', 6))).toBe(3);
  expect(BOARD_FEATURES.wells(parseBoard('#.#....... #......... #.........', 6))).toBe(6);
});

test('each hole is buried by all the cells above it', () => {
  expect(BOARD_FEATURES.holeBurial(parseBoard('#......... #......... .......... #......... ..........', 6))).toBe(
    2 + 3,
  );
});

test("rows are ready for a tetris from the lowest column's top, up to a broken row, and four at most", () => {
  const ready = (drawing) => BOARD_FEATURES.tetrisReady(parseBoard(drawing, 10));
  expect(ready('#########. ###.#####. #########. #########. ##.#######')).toBe(2);
  expect(ready('#########. '.repeat(6))).toBe(4);
});

test('the features of a move', () => {
  const upright = MOVES.I.find(({ orientation, x }) => orientation.turns === 1 && x === 9);
  const placement = place(parseBoard('#########. #########. .#########', 8), upright);
  expect(measure(placement)).toMatchObject({
    landingHeight: 2.5,
    erodedCells: 4,
    lines: 2,
    singles: 0,
    doubles: 1,
    tetrises: 0,
    height: 11,
  });
});

test('ties go to the fewest turns, then the leftmost column', () => {
  const ranked = rankMoves({ holes: 0 }, emptyBoard(10), 'T', 'S');
  expect(ranked.map(({ placement }) => placement.move)).toEqual(MOVES.T);
});

test('a move that leaves the preview no room ranks last, however cheap', () => {
  const board = parseBoard('....#.#.#. ....#.#.#. .########. .########. .########. .########.', 6);
  const ranked = rankMoves({ bumpiness: -1 }, board, 'O', 'O');
  expect(ranked.map(({ placement, deadEnd }) => [placement.move.x, deadEnd])).toEqual([
    [0, false],
    [2, false],
    [1, true],
  ]);
});

test('only ratios matter to canonical weights', () => {
  expect(canonicalWeights({ height: 1, bumpiness: -2, holes: 3 })).toEqual({
    height: 3333,
    bumpiness: -6667,
    holes: 10_000,
  });
  fc.assert(
    fc.property(fc.integer(), fc.integer(), fc.integer({ min: -200, max: 200 }), (height, holes, power) => {
      const canonical = canonicalWeights({ height, holes });
      expect(canonicalWeights({ height: height * 2 ** power, holes: holes * 2 ** power })).toEqual(canonical);
      expect(canonicalWeights(canonical)).toEqual(canonical);
    }),
  );
  expect(() => canonicalWeights({ hieght: 1 })).toThrow(/no feature "hieght"/);
  expect(() => canonicalWeights({ height: Number.NaN })).toThrow(/finite/);
});
