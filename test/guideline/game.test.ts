import { expect, test } from 'vitest';
import { FULL_ROW, fieldOf } from '../../src/game/guideline/field.js';
import { GuidelineGame } from '../../src/game/guideline/game.js';
import { Side } from '../../src/game/guideline/side.js';
import { TimedGame } from '../../src/game/guideline/timed-game.js';
import { framesOf } from '../../src/game/guideline/timing.js';
import { attack, parseBoard } from '../../src/game/index.js';
import { PIECES } from '../../src/game/pieces.js';
import { lowest, readyForTetris, TETRIS, WELL } from '../support/sides.js';

test.each([
  [{ lines: 1 }, 0],
  [{ lines: 2 }, 1],
  [{ lines: 3, streak: 1 }, 2],
  [{ lines: 4 }, 4],
  [{ lines: 4, streak: 1, combo: 2 }, 6],
  [{ lines: 1, spin: 'mini', streak: 1 }, 1],
  [{ lines: 2, spin: 'mini' }, 1],
  [{ lines: 1, spin: 'full' }, 2],
  [{ lines: 3, spin: 'full', streak: 1 }, 7],
  [{ lines: 1, combo: 10 }, 4],
  [{ lines: 1, combo: 30 }, 5],
  [{ lines: 4, allClear: true, streak: 1, combo: 5 }, 10],
])('%j sends %i', (clear, lines) => {
  expect(attack('guideline', clear).packets).toEqual(lines > 0 ? [lines] : []);
});

test('back-to-back outlasts a move that clears nothing, and a combo does not', () => {
  const side = new Side('a');
  const tetris = () => {
    readyForTetris(side);
    return side.play(TETRIS).sent;
  };
  const inARow = [tetris(), tetris(), tetris()];
  side.play(lowest(side));
  expect([...inARow, tetris()]).toEqual([[4], [5], [6], [5]]);
  side.field = [WELL, 2];
  side.queue[0] = 'I';
  expect([side.play(TETRIS).cleared, side.backToBack]).toEqual([1, false]);
});

test('attack cancels waiting garbage, oldest first, and the rest rises after a move that clears nothing', () => {
  const game = new GuidelineGame({ seeds: ['a', 'b'] });
  const [first, second] = game.sides;
  readyForTetris(first);
  first.waiting.add([1]);
  game.step([TETRIS, lowest(second)]);
  expect([first.waiting.packets, second.waiting.packets, first.attack]).toEqual([[], [3], 4]);

  second.waiting.add([2, 2]);
  readyForTetris(second);
  expect(game.step([lowest(first), TETRIS])[1]).toMatchObject({ sent: [], holes: [] });
  expect(second.waiting.packets).toEqual([1, 2]);
  const { holes } = game.step(game.sides.map(lowest))[1];
  expect(second.field.slice(0, 3)).toEqual(holes.map((hole) => FULL_ROW - 2 ** hole).reverse());
});

test('each attack has a new hole, which moves at three lines in ten', () => {
  const side = new Side('a');
  const attacks = Array.from({ length: 2000 }, () => {
    side.field = [];
    side.waiting.add([2]);
    return side.play(lowest(side)).holes;
  });
  expect(attacks.slice(1).filter(([hole], index) => hole === attacks[index][1])).toEqual([]);
  expect(attacks.filter(([a, b]) => a !== b).length / 2000).toBeCloseTo(0.3, 1);
  expect(new Set(attacks.flat()).size).toBe(10);
});

test('solo garbage comes in fours, at its rate', () => {
  const game = new GuidelineGame({ seeds: ['a'], garbage: 0.5, maxTurns: 4000 });
  const risen = [];
  while (!game.over) {
    game.sides[0].field = [];
    risen.push(game.step(game.sides.map(lowest))[0].holes.length);
  }
  expect([new Set(risen), risen.length]).toEqual([new Set([0, 4]), 4000]);
  expect(risen.filter(Boolean).length / 1000).toBeCloseTo(0.5, 1);
});

test('holding takes the next piece or swaps, and the bag says what will be dealt', () => {
  const side = new Side('a');
  const [first, second, third] = side.queue;
  const [left] = side.bag;
  expect([...side.queue, ...side.bag].sort()).toEqual([...PIECES].sort());
  const { dealt } = side.play(side.movesOf(second)[0]);
  expect([side.hold, side.queue[0], side.queue.length, dealt[0], side.bag.length]).toEqual([first, third, 6, left, 6]);
  expect(side.movesOf(side.queue[1])).toEqual([]);
  side.play(side.movesOf(first)[0]);
  expect(side.hold).toBe(third);
});

test('a player loses by locking above the board or by having no move, and two deaths or turn 2,000 are a draw', () => {
  const tower = fieldOf(parseBoard('.######### '.repeat(20), 24));
  const ending = (prepare, moveOf) => {
    const game = new GuidelineGame({ seeds: ['a', 'b'] });
    prepare(game);
    game.step(game.sides.map(moveOf));
    return [game.over, game.winner];
  };
  const onTop = (side) => side.movesOf(side.queue[0]).find(({ turns, x }) => turns === 0 && x === 4);
  const raise =
    (...players) =>
    (game) => {
      for (const player of players) game.sides[player].field = tower;
    };
  expect(ending(raise(), onTop)).toEqual([false, null]);
  expect(ending(raise(0), onTop)).toEqual([true, 1]);
  expect(ending(raise(0, 1), onTop)).toEqual([true, null]);
  expect(ending(raise(), (side, player) => (player === 0 ? onTop(side) : undefined))).toEqual([true, 0]);
  expect(ending((game) => Object.assign(game, { turns: 1999 }), onTop)).toEqual([true, null]);
  expect([tower, [...tower, WELL]].map((field) => Object.assign(new Side('a'), { field }).hasMove)).toEqual([
    true,
    false,
  ]);
});

test('a move costs frames for its keys, its soft drop and its clear', () => {
  expect(framesOf([WELL, WELL, WELL, WELL], TETRIS, 4)).toBe(7 + 2 * 5 + 46);
  expect(framesOf([], { piece: 'O', turns: 0, x: 4, y: 0, spin: 'none' }, 0)).toBe(7);
  expect(framesOf([0, 0, 1 << 4], { piece: 'O', turns: 0, x: 4, y: 0, spin: 'none' }, 0)).toBe(7 + 2 * 19);
});

test('in a timed duel the player who has used less time moves, and garbage rises after a clear too', () => {
  const game = new TimedGame({ seeds: ['a', 'b'] });
  const [first, second] = game.sides;
  readyForTetris(first);
  first.waiting.add([6]);
  expect(game.step([TETRIS, undefined])).toMatchObject([{ sent: [], holes: { length: 2 } }, undefined]);
  for (let move = 0; move < 3; move++) {
    expect([game.isToMove(0), game.isToMove(1), game.over]).toEqual([false, true, false]);
    game.step([undefined, lowest(second)]);
  }
  readyForTetris(second);
  game.step([undefined, TETRIS]);
  expect([first.waiting.packets, game.isToMove(0), game.turns]).toEqual([[4], true, 2]);
});
