// @module-tag property
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { emptyGrid } from '../../src/game/grid.js';
import { FULL_ROW, lock } from '../../src/game/guideline/field.js';
import { movesOf, placeOf } from '../../src/game/guideline/moves.js';
import { RULESETS } from '../../src/game/guideline/ruleset.js';
import { parseBoard, reachable } from '../../src/game/index.js';
import { PIECES } from '../../src/game/pieces.js';
import { cellsOf, FIELD_HEIGHT, footprintOf, kicksOf, shifted } from '../../src/game/srs.js';
import { LONG, propertyRuns } from '../support/long.js';

/** Counts distinct sets of cells, whatever their spins. */
function countMoves(field, [piece, ...later], rules) {
  const moves = [...new Map(movesOf(field, piece, RULESETS[rules]).map((move) => [placeOf(move), move])).values()];
  if (later.length === 0) return moves.length;
  return moves.reduce((sum, move) => sum + countMoves(lock(field, cellsOf(move)).field, later, rules), 0);
}

// Kixenon/cobra-movegen and trueharuu/rue publish the first counts, and MochBot/fusion the second.
describe.each([
  ['guideline', [17, 153, 5266, 188_374], 3_497_187],
  ['tetrio', [17, 153, 5266, 188_561], 3_500_883],
])('under %s', (rules, counts, fifth) => {
  test('the move counts are the published ones', () => {
    expect(['I', 'IO', 'IOL', 'IOLJ'].map((pieces) => countMoves([], pieces, rules))).toEqual(counts);
  });

  test('so is the fifth', LONG, () => {
    expect(countMoves([], 'IOLJS', rules)).toBe(fifth);
  });
});

/** The rules as they are written, a pose at a time. */
function plainSearch(field, piece, isTetrio) {
  const grid = emptyGrid(FIELD_HEIGHT).map((row, y) => row.map((_, x) => ((field[y] >> x) & 1 ? 'G' : null)));
  const isStuck = (pose) => !(shifted(grid, pose, -1, 0) || shifted(grid, pose, 1, 0) || shifted(grid, pose, 0, 1));
  const spinOf = (pose, isFullKick) => {
    const { x, y, turns } = pose;
    const [pointX, pointY] = [[0, 1, 0, -1][turns], [1, 0, -1, 0][turns]];
    const filled = [-1, 1]
      .flatMap((dx) => [-1, 1].map((dy) => [dx, dy]))
      .filter(([dx, dy]) => grid[y + dy]?.[x + dx] !== null);
    if (piece !== 'T' || filled.length < 3) return isTetrio && isStuck(pose) ? 'mini' : 'none';
    return isFullKick || filled.filter(([dx, dy]) => dx * pointX + dy * pointY > 0).length === 2 ? 'full' : 'mini';
  };
  const turn = (pose, by) => {
    const turns = (pose.turns + by) % 4;
    const tries = kicksOf(piece, pose.turns, turns, isTetrio ? 'srs+' : 'srs').map(([dx, dy]) =>
      shifted(grid, { ...pose, turns }, dx, dy),
    );
    const kick = tries.findIndex(Boolean);
    const isFullKick = kick === 4 && (!isTetrio || (by !== 2 && pose.turns % 2 === 0));
    return tries[kick] && { ...tries[kick], spin: spinOf(tries[kick], isFullKick) };
  };
  const slide = (pose, dx, dy) => shifted(grid, { ...pose, spin: 'none' }, dx, dy);
  const seen = new Map();
  const visit = (pose) => pose && seen.set([pose.turns, pose.x, pose.y, pose.spin].join(), pose);
  visit((isTetrio ? [21] : [19, 20]).map((y) => slide({ piece, turns: 0, x: 4, y }, 0, 0)).find(Boolean));
  for (const pose of seen.values())
    [
      slide(pose, -1, 0),
      slide(pose, 1, 0),
      slide(pose, 0, -1),
      turn(pose, 1),
      turn(pose, 3),
      isTetrio && turn(pose, 2),
    ].forEach(visit);
  return [...seen.values()].filter((pose) => !slide(pose, 0, -1));
}

const named = (moves) => moves.map((move) => `${footprintOf(cellsOf(move))} ${move.spin}`).sort();

test.each(['guideline', 'tetrio'])(
  'the moves of %s are those of a plain search, on rough boards of any height',
  (rules) => {
    const bits = fc.noBias(fc.integer({ min: 0, max: FULL_ROW - 1 }));
    const row = fc.oneof(
      bits,
      fc.tuple(bits, bits).map(([a, b]) => a & b),
    );
    const spins = new Set();
    fc.assert(
      fc.property(
        fc.array(row, { maxLength: 26, size: 'max' }),
        fc.constantFrom(...PIECES, 'T', 'T'),
        (field, piece) => {
          const moves = movesOf(field, piece, RULESETS[rules]);
          for (const { spin } of moves) spins.add(spin);
          expect(named(moves)).toEqual([...new Set(named(plainSearch(field, piece, rules === 'tetrio')))]);
        },
      ),
      { seed: 29, numRuns: propertyRuns(300, 2500) },
    );
    expect(spins.size).toBe(3);
  },
);

test.each([
  ['a double', '##........ #...###### ##.#######', '1,1 2,0 2,1 3,1', ['full']],
  [
    'a triple, by the fifth kick',
    '##........ #......... #.######## #..####### #.########',
    '1,0 1,1 1,2 2,1',
    ['full'],
  ],
  ['a slot by the wall', '.#########', '0,0 0,1 0,2 1,1', ['mini', 'none']],
])('a T reaches %s', (_, drawing, footprint, spins) => {
  const there = reachable(parseBoard(drawing, 20), 'T').filter(({ cells }) => footprintOf(cells) === footprint);
  expect(there.map(({ spin }) => spin).sort()).toEqual(spins);
});

test('under tetrio, an S that turns into a place which it cannot leave is a mini', () => {
  const spinsOfS = (options) =>
    reachable(parseBoard('####..#### ###..#####', 20), 'S', options)
      .filter(({ cells }) => footprintOf(cells) === '3,0 4,0 4,1 5,1')
      .map(({ spin }) => spin);
  expect([spinsOfS({ rules: 'tetrio' }), spinsOfS()]).toEqual([['mini'], ['none']]);
  expect(() => spinsOfS({ rules: 'jstris' })).toThrow(/choose from guideline, battletris, tetrio/);
  expect(() => spinsOfS({ ruleset: 'tetrio' })).toThrow(/ruleset/);
});
