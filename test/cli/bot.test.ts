import { expect, test } from 'vitest';
import { PIECES } from '../../src/game/pieces.js';
import { cellsOf, footprintOf } from '../../src/game/srs.js';
import { scratch, start } from '../support/cli.js';
import { Frontend, minoOf } from '../support/frontend.js';

async function connect(weights = 'hidamari') {
  const bot = start(scratch(), `bot --weights ${weights}`);
  const frontend = new Frontend(bot.child);
  expect(await frontend.ask()).toMatchObject({ type: 'info', name: 'tetris-tuner', features: ['versus'] });
  expect(await frontend.ask('rules')).toEqual({ type: 'ready' });
  return { bot, frontend };
}

const at = (type, orientation, x, y) => ({ location: { type, orientation, x, y }, spin: 'none' });

test("piece centres agree with tetris-fumen's in every orientation", () => {
  for (const piece of PIECES) {
    for (const [turns, orientation] of ['north', 'east', 'south', 'west'].entries()) {
      const theirs = minoOf(at(piece, orientation, 4, 9))
        .positions()
        .map(({ x, y }) => [x, y]);
      expect(footprintOf(cellsOf({ piece, turns, x: 4, y: 9 }))).toBe(footprintOf(theirs));
    }
  }
});

test.each(['hidamari', 'dt20'])(
  '%s digs through garbage and plays on, with every suggestion legal',
  async (weights) => {
    const { bot, frontend } = await connect(weights);
    await frontend.playPieces(500, { rows: ['XXXX_XXXXX', 'X_XXXXXXXX', 'XXXXXXXX_X'] });
    expect(frontend.field.str({ garbage: false })).not.toContain('X');
    frontend.send({ type: 'quit' });
    expect((await bot.ended).code).toBe(0);
  },
);

test('with hold the bot uses it, and every suggestion is legal', async () => {
  const { frontend } = await connect('hidamari --hold');
  await frontend.playPieces(200, { mayHold: true });
  expect(frontend.holds).toBeGreaterThan(20);
});

test('hold is inferred from the piece that is played', async () => {
  const { frontend } = await connect();
  const inHand = async () => (await frontend.ask('suggest')).moves[0].location.type;
  frontend.start(['T', 'O', 'S', 'Z', 'I']);
  frontend.play(at('O', 'north', 0, 0));
  expect(await inHand()).toBe('S');
  frontend.play(at('T', 'north', 5, 0));
  expect(await inHand()).toBe('Z');
  frontend.play(at('S', 'north', 1, 2));
  expect(await inHand()).toBe('I');
});

test('unknown and broken messages are ignored, and a position that makes no sense gets no moves', async () => {
  const { bot, frontend } = await connect();
  frontend.start(['I'], { rows: new Array(4).fill('XXXXXXXXX_') });
  for (const noise of [{ type: 'dance' }, 'not json', '', 'null', '[]']) frontend.send(noise);
  expect(
    minoOf((await frontend.ask('suggest')).moves[0])
      .positions()
      .map(({ x }) => x),
  ).toEqual([9, 9, 9, 9]);
  frontend.send({ type: 'play', move: at('I', 'north', 4, 0) });
  expect(await frontend.ask('suggest')).toEqual({ type: 'suggestion', moves: [] });
  bot.child.stdin.end();
  expect(await bot.ended).toMatchObject({ code: 0, stderr: expect.stringContaining('send start again') });
});
