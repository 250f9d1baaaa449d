import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { countBits, emptyBoard, place, placedCells, placements } from '../../src/game/board.js';
import { formatBoard, Game, parseBoard } from '../../src/game/index.js';
import { MOVES, PIECES } from '../../src/game/pieces.js';
import { pieceStream } from '../../src/game/randomizer.js';

const move = (piece, turns, x) => MOVES[piece].find((one) => one.orientation.turns === turns && one.x === x);

describe('moves', () => {
  test('an empty board has every distinct orientation in every column', () => {
    const counts = PIECES.map((piece) => [piece, placements(emptyBoard(6), piece).length]);
    expect(Object.fromEntries(counts)).toEqual({ I: 17, O: 9, T: 34, S: 17, Z: 17, J: 34, L: 34 });
  });

  test('a piece rests on an overhang and does not slide under it', () => {
    const board = parseBoard('##........ #.........', 6);
    expect(placedCells(place(board, move('O', 0, 1)))).toEqual([
      [1, 2],
      [2, 2],
      [1, 3],
      [2, 3],
    ]);
  });

  test('lines that are not neighbours clear, and the rest fall', () => {
    const board = parseBoard('#########. #.#######. #########.', 6);
    const placement = place(board, move('I', 1, 9));
    expect(placement.cleared).toBe(2);
    expect(placement.board).toEqual(parseBoard('.........# #.########', 6));
  });

  test('a piece must fit before lines clear', () => {
    const board = parseBoard('#########. #########. #########. .######### .######### .#########', 6);
    expect(place(board, move('I', 1, 9))).toBeUndefined();
    expect(place({ ...board, height: 7 }, move('I', 1, 9)).cleared).toBe(3);
  });

  test('cells are conserved, and a drawing reads back', () => {
    fc.assert(
      fc.property(fc.integer(), fc.array(fc.nat(), { minLength: 40, maxLength: 40 }), (seed, picks) => {
        const game = new Game({ height: 12 }, seed);
        for (const pick of picks) {
          if (game.over) break;
          const legal = placements(game.board, game.piece);
          game.play(legal[pick % legal.length].move);
        }
        expect(game.board.columns.reduce((sum, column) => sum + countBits(column), 0)).toBe(
          4 * game.pieces - 10 * game.lines,
        );
        expect(parseBoard(formatBoard(game.board), 12)).toEqual(game.board);
      }),
    );
  });

  test('bad rules, drawings and moves are refused', () => {
    expect(() => new Game({ height: 5 }, 1)).toThrow(/height.*6 to 22/);
    expect(() => parseBoard('###', 6)).toThrow(/10 characters/);
    const game = new Game({}, 1);
    expect(() => game.play(MOVES[PIECES.find((piece) => piece !== game.piece)][0])).toThrow(/not a legal move/);
  });
});

describe('randomizers', () => {
  const draw = (randomizer, seed, length) => Array.from({ length }, pieceStream(randomizer, seed));

  test('every bag holds each piece once, in an unbiased order', () => {
    const pieces = draw('bag', 1, 7 * 7000);
    const firsts = new Array(7).fill(0);
    for (let start = 0; start < pieces.length; start += 7) {
      expect(new Set(pieces.slice(start, start + 7)).size).toBe(7);
      firsts[pieces[start]]++;
    }
    for (const count of firsts) expect(Math.abs(count - 1000)).toBeLessThan(120);
  });

  test('uniform pieces repeat one time in seven', () => {
    const pieces = draw('uniform', 1, 70_000);
    expect(pieces.filter((piece, index) => piece === pieces[index + 1]).length / 70_000).toBeCloseTo(1 / 7, 2);
  });

  test('pieces depend on the seed alone, and 1 is not 11', () => {
    expect(draw('bag', 1, 50)).toEqual(draw('bag', '1', 50));
    expect(draw('bag', 1, 50)).not.toEqual(draw('bag', 11, 50));
  });
});
