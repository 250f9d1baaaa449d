import { expect, test } from 'vitest';
import { Bot } from '../../src/ai/play/bot.js';
import { Pilot, rankLandings, rankRoutes } from '../../src/ai/play/pilot.js';
import { Arcade } from '../../src/game/arcade.js';
import { clearLines, emptyGrid, paint } from '../../src/game/grid.js';
import { PIECES } from '../../src/game/pieces.js';
import { randomStream } from '../../src/game/randomizer.js';
import { cellsOf, footprintOf, routesFrom, spawn } from '../../src/game/srs.js';

const ORIENTATIONS = ['north', 'east', 'south', 'west'];

/** No row is full. */
const stackOf = (heights) =>
  emptyGrid(40).map((row, y) => row.map((_, x) => (y < heights[x] && (y > 17 || x !== y % 10) ? 'G' : null)));

function survives(grid, pose, next) {
  const cells = cellsOf(pose);
  return cells.some(([, y]) => y < 20) && spawn(clearLines(paint(grid, cells, 'G')).grid, next) !== undefined;
}

test.each([0, 1])('near the top, with preview %d, the first suggestion survives if any move does', (preview) => {
  const random = randomStream(1);
  const cases = Array.from({ length: 40 }, () => [
    Array.from({ length: 10 }, () => 18 + Math.floor(3 * random())),
    [0, 1].map(() => PIECES[Math.floor(7 * random())]),
  ]);
  const bot = new Bot({ weights: { height: 2.3, bumpiness: 0.85, holes: 1.4 }, preview });
  for (const [heights, queue] of [
    [
      [19, 18, 19, 19, 20, 20, 18, 19, 19, 20],
      ['O', 'S'],
    ],
    ...cases,
  ]) {
    const board = stackOf(heights);
    bot.receive({ type: 'start', board, queue });
    const { type, orientation, x, y } = bot.receive({ type: 'suggest' }).moves[0].location;
    const first = { piece: type, turns: ORIENTATIONS.indexOf(orientation), x, y };
    const routes = [...routesFrom(board, spawn(board, queue[0])).values()];
    expect([heights, survives(board, first, queue[1])]).toEqual([
      heights,
      routes.some(({ landing }) => survives(board, landing, queue[1])),
    ]);
  }
});

test.each([
  [false, 0],
  [true, 0],
  [false, 15],
  [true, 15],
])('the kernel puts first what the plain ranking does, with hold %s and %d rows of garbage', (holds, garbage) => {
  const arcade = new Arcade(3);
  arcade.incoming = garbage;
  const style = { weights: { height: 5000, holes: 10_000, bumpiness: 1500 }, preview: 1, stray: 0.1 };
  const pilot = new Pilot(arcade, 3);
  while (arcade.falling && arcade.pieces < 40) {
    const view = [style, arcade.grid, arcade.falling, { preview: arcade.next, hold: holds ? 'L' : undefined }];
    const [landings, routes] = [rankLandings(...view), rankRoutes(...view)];
    const places = landings.map((landing) => footprintOf(cellsOf(landing)));
    expect(places[0]).toBe(footprintOf(cellsOf(routes[0].landing)));
    expect(places.toSorted()).toEqual(routes.map(({ landing }) => footprintOf(cellsOf(landing))).sort());
    while (pilot.step(style) !== 'hardDrop');
  }
  expect(arcade.pieces).toBeGreaterThanOrEqual(garbage > 0 ? 8 : 40);
});
