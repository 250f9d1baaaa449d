import fc from 'fast-check';
import { emptyBoard } from '../../src/game/board.js';
import { parseBoard } from '../../src/game/index.js';
import { TAP_SPEEDS } from '../../src/game/nes/rules.js';
import { PIECES } from '../../src/game/pieces.js';

export const solid = (heights) => ({ ...emptyBoard(20), columns: heights.map((height) => 2 ** height - 1) });

/** Stacks with holes and overhangs, up to the top of the board. No row is full. */
export const roughColumns = fc
  .tuple(
    fc.integer({ min: 0, max: 16 }),
    fc.array(fc.tuple(fc.integer({ min: 0, max: 5 }), fc.nat(2 ** 20), fc.nat(2 ** 20)), {
      minLength: 10,
      maxLength: 10,
    }),
    fc.nat(9),
    fc.boolean(),
  )
  .map(([base, drawn, gap, isGapOpen]) => {
    const columns = drawn.map(([rise, a, b]) => (2 ** Math.min(base + rise, 20) - 1) & ~(a & b & (b >> 7)));
    const full = columns.reduce((rows, column) => rows & column);
    return columns.with(gap, isGapOpen ? 0 : columns[gap] & ~full);
  });

export const anyPiece = fc.constantFrom(...PIECES);

export const anyRules = fc.record({
  level: fc.constantFrom(9, 13, 18, 19, 29),
  hz: fc.constantFrom(...TAP_SPEEDS),
  reaction: fc.constantFrom(0, 1, 7, 18, 60),
  maxLines: fc.constant(230),
});

export const BOARDS = {
  empty: solid(new Array(10).fill(0)),
  well: solid([9, 9, 9, 9, 9, 9, 9, 9, 9, 0]),
  hill: solid([4, 6, 8, 11, 13, 12, 9, 8, 7, 0]),
  caves: parseBoard(`.......##. ##.....##. #....#..#. #...##.##. ${'#########. '.repeat(3)}`, 20),
};
