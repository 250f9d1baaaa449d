import { expect, test } from 'vitest';
import { CLEAR_FEATURES, STACK_FEATURES } from '../../src/ai/nes/features.js';
import { outlookAt, stackOf } from '../../src/ai/nes/stack.js';
import { parseBoard } from '../../src/game/board.js';
import { NesGame } from '../../src/game/nes/game.js';
import { DEFAULT_NES_RULES, levelAfter, timingAt } from '../../src/game/nes/rules.js';
import { nesOdds } from '../../src/game/randomizer.js';
import { solid } from './support.js';

test.each([
  [0, 10],
  [9, 100],
  [15, 100],
  [16, 110],
  [18, 130],
  [19, 140],
  [29, 200],
])('a start at level %i first rises at %i lines, and then every ten', (start, lines) => {
  const risen = [0, lines - 1, lines, lines + 9, lines + 10].map((total) => levelAfter(start, total) - start);
  expect(risen).toEqual([0, 0, 1, 1, 2]);
});

test('the frames that a row takes', () => {
  const levels = [0, 8, 9, 10, 12, 13, 15, 16, 18, 19, 28, 29, 60];
  expect(levels.map((level) => timingAt(level, 12).framesARow)).toEqual([48, 8, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1]);
});

test("the odds of the pieces are those of the console's two rolls", () => {
  const [order, offsets] = [[...'TJZOSLI'], [2, 7, 8, 10, 11, 14, 18]];
  for (const [last, offset] of offsets.entries()) {
    const dealt = Array.from({ length: 64 }, (_, rolls) => {
      const [first, second] = [rolls >> 3, rolls & 7];
      return first === 7 || first === last ? (second + offset) % 7 : first;
    });
    const counts = order.map((_, next) => dealt.filter((piece) => piece === next).length);
    expect(order.map((next) => nesOdds(order[last], next))).toEqual(counts);
  }
});

test('the clear that passes the cap counts whole, at the level that it leads to', () => {
  const game = new NesGame(DEFAULT_NES_RULES, 1);
  Object.assign(game, { columns: solid([4, 4, 4, 4, 4, 4, 4, 4, 4, 0]).columns, piece: 'I', lines: 229 });
  expect(game.play({ turn: 1, x: 9, y: 1 })).toBe(4);
  expect([game.score, game.lines, game.level, game.capped, game.over]).toEqual([30 * 1200, 233, 29, true, true]);
});

test('a game is lost when the spawn is blocked', () => {
  const game = new NesGame(DEFAULT_NES_RULES, 1);
  game.columns = solid([0, 0, 0, 0, 0, 19, 0, 0, 0, 0]).columns;
  const isOverWith = (piece) => Object.assign(game, { piece }).over;
  expect([isOverWith('I'), isOverWith('T'), game.capped]).toEqual([false, true, false]);
});

test('the features of a stack', () => {
  const { columns } = parseBoard('#......... #.##...... #.#...#... #.#####... #########. ####.####.', 20);
  const stack = stackOf(columns, outlookAt({ rules: DEFAULT_NES_RULES, lines: 0 }));
  // The second, third and fifth rows cover a hole, and lack none, three and six cells.
  const expected = { holes: 2, cellsToDig: 9, wellCells: 0, steps: 11, cliffs: 3, deepPits: 1 };
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, STACK_FEATURES[name](stack)]))).toEqual(
    expected,
  );
});

test.each([
  [1, 4, 0],
  [3, 4, 0],
  [1, 5, 1],
  [1, 1, 1],
  [4, 1, 0],
  [1, 101, 0],
])('clearing %i lines with %i left loses %i tetrises', (cleared, linesLeft, lost) => {
  expect(CLEAR_FEATURES.lostTetrises({ cleared, linesLeft })).toBe(lost);
});
