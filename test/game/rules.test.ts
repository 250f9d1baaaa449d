import { expect, test } from 'vitest';
import { playGame, rankMoves } from '../../src/ai/index.js';
import { Pilot } from '../../src/ai/play/pilot.js';
import { plainEngine } from '../../src/ai/search/engine.js';
import { Arcade } from '../../src/game/arcade.js';
import { emptyBoard } from '../../src/game/board.js';
import { Game, parseBoard } from '../../src/game/index.js';
import { MOVES, PIECES } from '../../src/game/pieces.js';
import { dealerFor, pieceStream } from '../../src/game/randomizer.js';
import { pointsFor } from '../../src/game/scoring.js';

const weights = { height: 10_000, bumpiness: 3680, holes: 6098 };
const pieceOf = ({ placement }) => placement.move.orientation.piece;

test('NES pieces follow each other by the table, and the first is uniform', () => {
  const countsAfter = (memory, parts) => {
    const counts = new Array(7).fill(0);
    for (let part = 0; part < parts; part++) {
      const dealer = dealerFor('nes', () => (part + 0.5) / parts);
      dealer.memory = memory ?? dealer.memory;
      counts[dealer.draw()]++;
    }
    return counts;
  };
  expect(countsAfter(undefined, 70)).toEqual(new Array(7).fill(10));
  expect(Object.fromEntries(PIECES.map((piece, index) => [piece, countsAfter(index, 64)]))).toEqual({
    I: [2, 10, 10, 12, 10, 10, 10],
    O: [10, 4, 10, 10, 10, 10, 10],
    T: [10, 10, 2, 10, 12, 10, 10],
    S: [10, 10, 10, 4, 10, 10, 10],
    Z: [10, 10, 10, 10, 2, 12, 10],
    J: [10, 10, 12, 10, 10, 2, 10],
    L: [10, 10, 12, 10, 10, 10, 2],
  });
});

test('each scoring has its points', () => {
  expect([0, 1, 2, 3, 4].map((lines) => pointsFor('nes', lines))).toEqual([0, 40, 100, 300, 1200]);
  expect([0, 1, 2, 3, 4].map((lines) => pointsFor('guideline', lines))).toEqual([0, 100, 300, 500, 800]);
});

test('a scoring changes no move, and its games end at 230 lines', () => {
  const { score, clears, ...scored } = playGame({ weights, rules: { scoring: 'nes' } });
  expect(scored).toEqual(playGame({ weights, maxLines: 230 }));
  expect(score).toBe(40 * clears[0] + 100 * clears[1] + 300 * clears[2] + 1200 * clears[3]);
});

test('the first piece starts in the hold, and playing it keeps the one dealt', () => {
  const draw = pieceStream('bag', 1);
  const [first, second, third, fourth] = [0, 1, 2, 3].map(() => PIECES[draw()]);
  const game = new Game({ hold: true }, 1);
  expect([game.hold, game.piece, game.preview]).toEqual([first, second, third]);
  expect(() => game.play(MOVES[third][0])).toThrow(`the ${first} in the hold`);
  game.play(MOVES[first][0]);
  expect([game.hold, game.piece]).toEqual([second, third]);
  game.play(MOVES[third][0]);
  expect([game.hold, game.piece]).toEqual([second, fourth]);
});

test('with hold, ties go to the piece dealt, and a reply may be the piece that was kept', () => {
  expect(pieceOf(rankMoves({ lines: 1 }, emptyBoard(20), 'S', undefined, { hold: 'I' })[0])).toBe('S');
  const well = parseBoard('#########. '.repeat(4), 20);
  const [best] = rankMoves({ tetrises: -1 }, well, 'O', 'S', { hold: 'I' });
  expect([pieceOf(best), best.cost]).toEqual(['O', -10_000]);
});

test('with hold, the game ends only when neither piece fits', () => {
  const game = new Game({ height: 6, hold: true }, 1);
  Object.assign(game, { board: parseBoard('.#.#.#.#.# '.repeat(6), 6), piece: 'O', hold: 'I' });
  expect(game.over).toBe(false);
  game.hold = 'T';
  expect(game.over).toBe(true);
});

test("an engine of one's own that knows no hold is refused", () => {
  const engine = { ...plainEngine, play: (chunk) => plainEngine.play({ ...chunk, hold: undefined }) };
  expect(() => playGame({ weights, engine, rules: { hold: true } })).toThrow('does not know hold');
});

test('the playable game holds once for each piece', () => {
  const arcade = new Arcade(1);
  const [first, second] = [arcade.falling.piece, arcade.next];
  arcade.tap('hold');
  arcade.tap('hold');
  expect([arcade.hold, arcade.falling.piece]).toEqual([first, second]);
  arcade.tap('hardDrop');
  const [third, fourth] = [arcade.falling.piece, arcade.next];
  arcade.tap('hold');
  expect([arcade.hold, arcade.falling.piece, arcade.next]).toEqual([third, first, fourth]);
});

test('the pilot holds only if its style says so', () => {
  const play = (hold) => {
    const arcade = new Arcade(1);
    const pilot = new Pilot(arcade, 1);
    let holds = 0;
    while (!arcade.over && arcade.pieces < 300) holds += Number(pilot.step({ weights, preview: 0, hold }) === 'hold');
    return { holds, lines: arcade.lines };
  };
  expect(play(false).holds).toBe(0);
  const { holds, lines } = play(true);
  expect(holds).toBeGreaterThan(50);
  expect(lines).toBeGreaterThan(110);
});

test('the SZ randomizer deals only S and Z, each at random', () => {
  const next = pieceStream('sz', 1);
  const pairs = Array.from({ length: 4000 }, () => PIECES[next()] + PIECES[next()]);
  const shares = ['SS', 'SZ', 'ZS', 'ZZ'].map((pair) => pairs.filter((one) => one === pair).length / 4000);
  expect([new Set(pairs).size, shares.filter((share) => Math.abs(share - 0.25) > 0.03)]).toEqual([4, []]);
});
