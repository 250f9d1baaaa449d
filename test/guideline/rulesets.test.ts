// What `tetrio` and `battletris` do otherwise than `guideline`.
import { describe, expect, test } from 'vitest';
import { createGame } from '../../src/game/guideline/frame-game.js';
import { framesToPlace } from '../../src/game/guideline/placing.js';
import { RULESETS } from '../../src/game/guideline/ruleset.js';
import { Side } from '../../src/game/guideline/side.js';
import { attack } from '../../src/game/index.js';
import { readyForTetris, TETRIS, WELL } from '../support/sides.js';

const { guideline, tetrio, battletris } = RULESETS;
const tower = (rows) => new Array(rows).fill(WELL);

describe('under tetrio', () => {
  test.each([
    [{ lines: 1, combo: 2 }, [1], 0],
    [{ lines: 1, combo: 6 }, [2], 0],
    [{ lines: 1, combo: 16 }, [3], 0],
    [{ lines: 4, combo: 3, streak: 9 }, [8], 10],
    [{ lines: 4, combo: 1, streak: 1, clearsGarbage: true }, [7], 2],
    [{ lines: 1, spin: 'mini', combo: 4, streak: 1 }, [2], 2],
    [{ lines: 2, spin: 'mini', streak: 2, clearsGarbage: true }, [3], 3],
    [{ lines: 2, spin: 'full', combo: 1, streak: 1 }, [6], 2],
    [{ lines: 3, spin: 'full', combo: 2, streak: 3 }, [10], 4],
    [{ lines: 1, streak: 4 }, [], 0],
    [{ lines: 1, streak: 5 }, [1, 1, 2], 0],
    [{ lines: 3, combo: 3, streak: 11 }, [3, 3, 4, 3], 0],
    [{ lines: 2, streak: 6, allClear: true }, [2, 5], 7],
    [{ lines: 0, spin: 'full', streak: 6 }, [], 6],
  ])('%j sends %j, and leaves a streak of %i', (clear, packets, streak) => {
    expect(attack('tetrio', clear)).toEqual({ packets, streak });
  });

  test.each([{ lines: 5 }, { lines: 1, combo: -1 }, { lines: 1, spin: 'normal' }, { lines: 1, b2b: 2 }])(
    '%j is refused',
    (clear) => expect(() => attack('tetrio', clear)).toThrow(expect.objectContaining({ name: 'InputError' })),
  );

  test.each([
    [14, 2],
    [15, 6],
  ])('a tetris as piece %i leaves %i of ten waiting lines', (piece, left) => {
    const side = Object.assign(new Side('a', tetrio), { pieces: piece - 1 });
    readyForTetris(side);
    side.waiting.add([10]);
    expect([side.play(TETRIS).sent, side.incoming]).toEqual([[], left]);
  });

  test('garbage waits 20 frames, rises eight lines at a time, and keeps the hole of its packet', () => {
    const side = new Side('a', tetrio);
    side.waiting.add([11], 100);
    const risen = [119, 120, 121].map((frame) => {
      side.queue[0] = 'O';
      return side.play({ piece: 'O', turns: 0, x: 0, y: side.field.length, spin: 'none' }, frame).holes;
    });
    expect([risen.map(({ length }) => length), new Set(risen.flat()).size, side.garbageRows]).toEqual([
      [0, 8, 3],
      1,
      11,
    ]);
  });

  test('packets that cross cancel each other', () => {
    const waitingUnder = (rules) => {
      const game = createGame({ seeds: ['a', 'b'], rules });
      for (const side of game.sides) readyForTetris(side);
      game.sides[0].streak = 1;
      game.step([TETRIS, TETRIS]);
      return game.sides.map(({ incoming }) => incoming);
    };
    expect([waitingUnder(tetrio), waitingUnder(guideline)]).toEqual([
      [0, 1],
      [4, 5],
    ]);
  });

  test.each([
    [2.5, 449, 4],
    [2.5, 549, 5],
    [1, 449, 12],
  ])('at a pace of %d, a tetris after %i turns sends %i', (pace, turns, lines) => {
    const game = createGame({ seeds: ['a'], rules: { ...tetrio, time: { ...tetrio.time, pace } } });
    readyForTetris(Object.assign(game, { turns }).sides[0]);
    expect(game.step([TETRIS])[0].packets).toEqual([lines]);
  });

  test('only a piece that has no room ends the game, and after a clear it rises instead', () => {
    const endsAfter = (field, move) => {
      const side = Object.assign(new Side('a', tetrio), { field });
      side.queue[0] = move.piece;
      return side.play({ spin: 'none', turns: 0, ...move }).isTopOut;
    };
    expect(endsAfter(tower(21), { piece: 'O', x: 8, y: 21 })).toBe(false);
    expect(endsAfter(tower(21), { piece: 'O', x: 4, y: 21 })).toBe(true);
    expect(endsAfter(tower(28), TETRIS)).toBe(false);
  });
});

describe('under battletris', () => {
  test.each([
    [[], { piece: 'O', turns: 0, x: 4, y: 0 }, 0],
    [[], { piece: 'O', turns: 0, x: 0, y: 0 }, 8],
    // A turn takes the I one column of its way.
    [tower(4), TETRIS, 10],
    // The O steps aside, falls 19 rows, and slides back under the roof.
    [[0, 0, 1 << 4], { piece: 'O', turns: 0, x: 4, y: 0 }, 2 + 38 + 2],
  ])('on %j, %j takes %i frames to place', (field, move, frames) => {
    const side = Object.assign(new Side('a', battletris), { field });
    expect(framesToPlace(side, { spin: 'none', ...move })).toBe(frames);
  });

  test('a player sees four previews, moves on while the other clears, and gets garbage half a second later', () => {
    const game = createGame({ seeds: ['a', 'b'], rules: battletris });
    const [first, second] = game.sides;
    const inPlace = { piece: 'O', turns: 0, x: 4, spin: 'none' };
    readyForTetris(first);
    const risen = [];
    do {
      second.queue[0] = 'O';
      const [, result] = game.step([TETRIS, { ...inPlace, y: second.field.length }]);
      risen.push(result.holes.length);
    } while (!game.isToMove(0) && second.garbageRows === 0);
    // The tetris locks in frame 11, and each O takes 8 frames, so the sixth locks in frame 41.
    expect([risen, first.pieces, second.queue.length]).toEqual([[0, 0, 0, 0, 0, 4], 1, 5]);
  });

  test('garbage rises after a clear too, and no piece locks out', () => {
    const side = new Side('a', battletris);
    readyForTetris(side);
    side.waiting.add([6]);
    expect(side.play(TETRIS, 30).holes).toHaveLength(2);
    Object.assign(side, { field: tower(20) }).queue[0] = 'O';
    expect(side.play({ piece: 'O', turns: 0, x: 8, y: 20, spin: 'none' }).isTopOut).toBe(false);
  });
});
