// @module-tag property

import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FEATURE_SETS, FEATURES } from '../../src/ai/features/features.js';
import { canonicalWeights } from '../../src/ai/features/weights.js';
import { playGame } from '../../src/ai/index.js';
import { fastestEngine, playfieldFor } from '../../src/ai/kernel/kernel.js';
import { measureImportanceFeatures } from '../../src/ai/life/importance-features.js';
import { plainEngine } from '../../src/ai/search/engine.js';
import { Game } from '../../src/game/index.js';
import { propertyRuns } from '../support/long.js';

const numRuns = propertyRuns(40, 400);
const preset = (name) => JSON.parse(readFileSync(`data/presets/${name}.json`, 'utf8')).weights;
const kernel = fastestEngine();

// Small whole weights make ties; the extremes test the limits of the lanes.
const weight = fc.oneof(
  fc.integer({ min: -2, max: 3 }),
  fc.integer({ min: -10_000, max: 10_000 }),
  fc.constantFrom(0, 10_000, -10_000),
);
const over = (features) => fc.record(Object.fromEntries(features.map((feature) => [feature, weight])));
const near = (weights) =>
  fc.record(
    Object.fromEntries(
      Object.entries(weights).map(([name, value]) => [name, fc.integer({ min: 0, max: 8 }).map((by) => by * value)]),
    ),
  );

const bounded = (anyWeights) =>
  anyWeights.map((weights) =>
    Object.fromEntries(
      Object.entries(weights).map(([name, value]) => [name, name === 'wells' ? Math.abs(value) : value]),
    ),
  );

/** Stacks of any height with holes, often level and nearly full, and often up against the ceiling. */
const boards = fc
  .record({
    height: fc.integer({ min: 6, max: 22 }),
    depth: fc.oneof(fc.nat(3), fc.nat(22)),
    dips: fc.array(fc.oneof(fc.constant(0), fc.nat(3), fc.nat(3), fc.nat(22)), { minLength: 10, maxLength: 10 }),
    gaps: fc.array(fc.tuple(fc.nat(9), fc.nat(21)), { maxLength: 30 }),
    spare: fc.array(fc.nat(9), { minLength: 22, maxLength: 22 }),
  })
  .map(({ height, depth, dips, gaps, spare }) => {
    const columns = dips.map((dip) => (1 << Math.max(0, height - depth - dip)) - 1);
    for (const [x, y] of gaps) columns[x] &= ~(1 << y);
    for (const [y, x] of spare.entries()) if (columns.every((column) => (column >> y) & 1)) columns[x] &= ~(1 << y);
    return { height, columns };
  });

const holds = fc.option(fc.nat(6), { nil: undefined, freq: 2 });

test('the kernel is the default engine', () => {
  expect(kernel.name).toBe('kernel');
});

test.each([
  ['any three heuristics', over(FEATURE_SETS.classic)],
  ['sound three heuristics, where the bound prunes', near({ height: 2, bumpiness: 1, holes: 3 })],
  ['those and lines', over([...FEATURE_SETS.classic, 'lines'])],
  ['sound ones and lines', near({ height: 2, bumpiness: 1, holes: 3, lines: -3 })],
  ['all features', over(FEATURES)],
  ['any three', fc.subarray([...FEATURES], { minLength: 3, maxLength: 3 }).chain(over)],
  ["any of Bertsekas's", over(FEATURE_SETS.bertsekas)],
  [
    "sound ones of Bertsekas's",
    near(Object.fromEntries(FEATURE_SETS.bertsekas.map((name) => [name, name === 'holes' ? 8 : 1]))),
  ],
  ['sound nine features', near(preset('dt10'))],
  ['sound ones for survival', near(preset('tuned-survival'))],
  // Only where wells weigh nothing or more do the estimates bound the cost, and rule moves out.
  ['all features, with bounds', bounded(over(FEATURES))],
  ['a few features, with bounds', bounded(fc.subarray([...FEATURES], { minLength: 1, maxLength: 4 }).chain(over))],
  ['one feature alone', fc.constantFrom(...FEATURES).chain((feature) => over([feature]))],
])('kernel and plain search agree on any board: %s', (_, anyWeights) => {
  const pieces = fc.uint8Array({ minLength: 5, maxLength: 5, max: 6 });
  fc.assert(
    fc.property(anyWeights, boards, fc.constantFrom(0, 1), pieces, holds, (weights, board, preview, pieces, hold) => {
      const chunk = { weights: canonicalWeights(weights), board, preview, pieces, hold, lineLimit: 5 };
      expect(kernel.play(chunk)).toEqual(plainEngine.play(chunk));
    }),
    { numRuns },
  );
});

test('kernel and plain code see the same importance features on any board', () => {
  fc.assert(
    fc.property(boards, (board) => {
      const playfield = playfieldFor({ weights: { holes: 1 }, rules: { height: board.height, preview: 0 } }, kernel);
      playfield.set(board, undefined);
      expect(playfield.importanceFeatures(3.5)).toEqual(measureImportanceFeatures(board, 3.5));
    }),
    { numRuns },
  );
});

const ownFeatures = {
  tower: ({ heights }) => Math.max(...heights) ** 1.5,
  median: ({ heights }) => heights.sort((a, b) => a - b).splice(5)[0],
  parity: ({ columns, cleared, height }) => (columns[0] % 3) / 7 - cleared ** 2 + height,
  myHeight: ({ heights }) => heights.reduce((sum, height) => sum + height),
  myLines: ({ cleared }) => cleared,
  // A built-in feature has this name too.
  flatSteps: ({ heights }) => heights[3] / 3,
};

const RANGES = {
  tower: [0, 104],
  median: [0, 22],
  parity: [-64, 23],
  myHeight: [0, Infinity],
  myLines: [0, 8],
  flatSteps: [0, 8],
};
const withRanges = Object.fromEntries(
  Object.entries(ownFeatures).map(([name, feature]) => [
    name,
    Object.assign((board) => feature(board), { range: RANGES[name] }),
  ]),
);

test('ranges spare most calls of a feature, and change no move', () => {
  const [whole, pruned] = [undefined, [0, 104]].map((range) => {
    let calls = 0;
    const tower = Object.assign((board) => ++calls && ownFeatures.tower(board), { range });
    const options = { weights: { ...preset('dt20'), tower: 0.1 }, rules: { preview: 0 }, maxLines: 20_000 };
    return { game: playGame({ ...options, ownFeatures: { tower } }), calls };
  });
  expect([pruned.game, pruned.calls < whole.calls / 4]).toEqual([whole.game, true]);
});

test.each([
  [[0, 1], /tower gave .*, outside its range of 0 to 1, on this board/],
  [[1, 0], /range of feature tower must be/],
  [5, /range of feature tower must be/],
])('the range %j is refused', (range, message) => {
  const tower = Object.assign((board) => ownFeatures.tower(board), { range });
  expect(() => playGame({ weights: { tower: 1 }, ownFeatures: { tower } })).toThrow(message);
});

test.each([
  ['', ownFeatures],
  [' that have ranges', withRanges],
])("kernel and plain search agree with features of one's own%s", (_, ownFeatures) => {
  const names = fc.tuple(
    fc.subarray([...FEATURES], { maxLength: 4 }),
    fc.subarray(Object.keys(ownFeatures), { minLength: 1 }),
  );
  const pieces = fc.uint8Array({ minLength: 4, maxLength: 4, max: 6 });
  fc.assert(
    fc.property(
      names.chain((both) => over(both.flat())),
      boards,
      fc.constantFrom(0, 1),
      pieces,
      holds,
      (weights, board, preview, pieces, hold) => {
        const chunk = {
          weights: canonicalWeights(weights, ownFeatures),
          ownFeatures,
          board,
          preview,
          pieces,
          hold,
          lineLimit: 5,
        };
        expect(kernel.play(chunk)).toEqual(plainEngine.play(chunk));
      },
    ),
    { numRuns },
  );
});

test.each([0, 1])('with preview %d, own features that equal built-in ones play the same moves', (preview) => {
  const movesOf = (weights) => {
    const moves = [];
    playGame({ weights, ownFeatures, rules: { preview }, maxLines: 150, onMove: (move) => moves.push(move) });
    return moves;
  };
  const rest = { bumpiness: 0.848058, holes: 1.40545 };
  expect(movesOf({ myHeight: 2.304684, myLines: -0.31, ...rest })).toEqual(
    movesOf({ height: 2.304684, lines: -0.31, ...rest }),
  );
});

test('an own feature of any size loses no weight to rounding', () => {
  const canonical = (tower) => canonicalWeights({ height: 2, holes: 1, tower }, ownFeatures);
  expect([1e-9, 4, 1e9].map(canonical)).toEqual([
    { height: 10_000, holes: 5000, tower: 0.000005 },
    { height: 5000, holes: 2500, tower: 10_000 },
    { height: 10_000, holes: 5000, tower: 5e12 },
  ]);
  fc.assert(
    fc.property(fc.double({ min: -12, max: 12, noNaN: true }), (power) => {
      expect(canonicalWeights(canonical(10 ** power), ownFeatures)).toEqual(canonical(10 ** power));
    }),
  );
});

test('kernel and plain search play the same whole games, which the rules accept', () => {
  const anyRules = fc.record({
    height: fc.integer({ min: 6, max: 22 }),
    preview: fc.constantFrom(0, 1),
    randomizer: fc.constantFrom('bag', 'uniform', 'nes'),
    hold: fc.boolean(),
    scoring: fc.constantFrom(undefined, 'nes', 'guideline'),
  });
  const anyWeights = fc.oneof(
    over(FEATURE_SETS.classic),
    near(preset('hidamari')),
    near(preset('dt10')),
    near(preset('tuned-survival')),
  );
  fc.assert(
    fc.property(anyWeights, anyRules, fc.integer(), (weights, rules, seed) => {
      const referee = new Game(rules, seed);
      const [fast, plain] = [[], []];
      const options = { weights, rules, seed, maxLines: 20 };
      const result = playGame({ ...options, onMove: (move) => fast.push(move) });
      expect(playGame({ ...options, engine: plainEngine, onMove: (move) => plain.push(move) })).toEqual(result);
      expect(fast).toEqual(plain);
      for (const move of fast) referee.play(move);
      expect(Math.min(referee.lines, 20)).toBe(result.lines);
      expect(referee.score).toBe(result.score ?? 0);
      expect(result.capped || referee.over).toBe(true);
    }),
    { numRuns: Math.ceil(numRuns / 8) },
  );
});

test('hidamari reaches the cap exactly, and dies early with its first two weights swapped', () => {
  const { height, bumpiness, holes } = preset('hidamari');
  expect(playGame({ weights: { height, bumpiness, holes } })).toMatchObject({ lines: 500_000, capped: true });
  expect(playGame({ weights: { height: bumpiness, bumpiness: height, holes } }).lines).toBeLessThan(1000);
});
