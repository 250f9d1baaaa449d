import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nesMoves } from '../../src/game/index.js';
import { Fall } from '../../src/game/nes/falling.js';
import { movesFromSpawn, openingsOf } from '../../src/game/nes/moves.js';
import { TAP_SPEEDS, timingAt } from '../../src/game/nes/rules.js';
import { cellsAt, NES_TURNS, SPAWN } from '../../src/game/nes/shapes.js';
import { anyPiece, anyRules, BOARDS, roughColumns, solid } from './support.js';

// BetaTetris's generator gives these counts of direct moves and further tucks, for T, J, Z, O, S, L and I.
test.each([
  ['empty', 18, 12, '34 34 17 9 17 34 17'],
  ['empty', 29, 12, '33 33 16 9 16 33 16'],
  ['well', 19, 12, '33 33 16 9 16 33 16'],
  ['well', 29, 12, '22 22 10 5 10 22 12'],
  ['well', 29, 20, '33 33 16 9 16 33 16'],
  ['hill', 29, 12, '24 23+1 12 5 11+1 23+1 11+1'],
  ['hill', 29, 20, '30+2 31+3 13+1 9 13+1 29+3 17'],
  ['caves', 18, 12, '34+3 34+2 17+2 9+1 17+1 34+2 17+1'],
  ['caves', 29, 12, '28+3 28+2 15+1 7+1 14+1 28+2 14+1'],
])('the moves on the board %s at level %i and %i Hz', (board, level, hz, counts) => {
  const count = (piece) => {
    const moves = nesMoves(BOARDS[board], piece, { level, hz });
    const tucks = moves.filter(({ tuck }) => tuck).length;
    return `${moves.length - tucks}${tucks > 0 ? `+${tucks}` : ''}`;
  };
  expect([...'TJZOSLI'].map(count).join(' ')).toBe(counts);
});

test.each([
  [18, '10/12 12/13 13/14 14/15 16/16'],
  [19, '6/9 8/11 10/12 12/14 14/15'],
  [29, '-/0 -/3 2/6 6/9 10/12'],
])('the highest stack over which an upright I reaches each wall at level %i', (level, heights) => {
  const highest = (hz, wall) => {
    const reaches = (height) =>
      nesMoves(solid(new Array(10).fill(height).with(wall, 0)), 'I', { level, hz }).some(
        ({ cells, tuck }) => !tuck && cells.every(([x]) => x === wall),
      );
    return Array.from({ length: 19 }, (_, height) => height).findLast(reaches) ?? '-';
  };
  expect(TAP_SPEEDS.map((hz) => `${highest(hz, 0)}/${highest(hz, 9)}`).join(' ')).toBe(heights);
});

/** Plays the inputs one frame at a time, and gives the place where the piece locks. */
function replay(columns, piece, { framesARow }, inputs) {
  const fits = (pose) => cellsAt(piece, pose).every(([x, y]) => x >= 0 && x < 10 && y >= 0 && !((columns[x] >> y) & 1));
  const turns = NES_TURNS[piece].length;
  let pose = SPAWN;
  for (let frame = 0; ; frame++) {
    for (const { shift, spin } of inputs.filter((input) => input.frame === frame)) {
      const shifted = { ...pose, x: pose.x + shift };
      pose = { ...shifted, turn: (pose.turn + spin + turns) % turns };
      if (!fits(shifted) || !fits(pose)) return 'an input failed';
    }
    if (frame % framesARow !== framesARow - 1) continue;
    if (!fits({ ...pose, y: pose.y - 1 }))
      return inputs.some((input) => input.frame > frame) ? 'it locked too soon' : pose;
    pose = { ...pose, y: pose.y - 1 };
  }
}

test('the inputs of every move lead to its place, and none before the reaction tells the moves of an opening apart', {
  tags: ['property'],
}, () => {
  fc.assert(
    fc.property(roughColumns, anyPiece, anyRules, (columns, piece, { level, hz, reaction }) => {
      const fall = new Fall(columns, piece, timingAt(level, hz));
      const openings = openingsOf(fall, reaction);
      for (const { moves } of openings) {
        const places = moves.map(({ turn, x, y }) => ({ turn, x, y }));
        expect(moves.map(({ inputs }) => replay(columns, piece, fall.timing, inputs))).toEqual(places);
        const early = moves.map(({ inputs }) => JSON.stringify(inputs.filter(({ frame }) => frame < reaction)));
        expect(new Set(early).size).toBeLessThanOrEqual(1);
      }
      const keys = (moves) => moves.map(({ turn, x, y }) => `${turn} ${x} ${y}`);
      const inReach = new Set(openings.flatMap(({ moves }) => keys(moves)));
      expect(keys(movesFromSpawn(fall)).filter((key) => !inReach.has(key))).toEqual([]);
    }),
  );
});

test('a blocked spawn leaves no move, and no cell locks above the board', () => {
  expect(nesMoves(solid([0, 0, 0, 0, 0, 19, 0, 0, 0, 0]), 'T')).toEqual([]);
  const moves = nesMoves(solid([18, 18, 18, 18, 18, 18, 18, 18, 18, 0]), 'I');
  expect(moves.length).toBeGreaterThan(0);
  expect(moves.flatMap(({ cells }) => cells).filter(([, y]) => y >= 20)).toEqual([]);
});

test.each([
  ['T', { hz: 13 }, 'hz must be one of 10, 12, 15, 20, 30, not 13'],
  ['T', { level: -1 }, 'the level must be a whole number from 0 up, not -1'],
  ['T', { speed: 12 }, 'the unknown key "speed"'],
  ['X', {}, 'there is no piece "X"'],
])('nesMoves refuses %s with %o', (piece, options, message) => {
  expect(() => nesMoves(BOARDS.empty, piece, options)).toThrow(message);
});
