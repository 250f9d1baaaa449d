import fc from 'fast-check';
import { expect, test } from 'vitest';
import { replayDeath } from '../../src/ai/life/death.js';
import { IMPORTANCE_FEATURES, measureImportanceFeatures } from '../../src/ai/life/importance-features.js';
import { Replication, replicate } from '../../src/ai/life/replication.js';
import { plainEngine } from '../../src/ai/search/engine.js';
import { columnHeight, placements } from '../../src/game/board.js';
import { formatBoard, parseBoard } from '../../src/game/index.js';
import { PIECES } from '../../src/game/pieces.js';
import { dealerFor, randomStream } from '../../src/game/randomizer.js';
import { FIRST_MODEL, importanceFor } from '../../src/tuner/stats/importance.js';

const weights = { height: 10_000, bumpiness: 3680, holes: 6098 };
const importance = importanceFor(FIRST_MODEL, 1e6, { height: 20 });
const anyRules = (height) =>
  fc.record({
    height,
    preview: fc.constantFrom(0, 1),
    randomizer: fc.constantFrom('bag', 'uniform', 'nes'),
    hold: fc.boolean(),
  });

test('a replication on the plain search is the same replication', () => {
  fc.assert(
    fc.property(anyRules(fc.integer({ min: 6, max: 7 })), fc.string(), (rules, seed) => {
      const spec = { weights, rules, seed, effort: 1, importance };
      expect(replicate(spec, plainEngine)).toEqual(replicate(spec));
    }),
    { numRuns: 4 },
  );
});

test('replications that take turns on the kernel end as they do alone', () => {
  const specs = [8, 12].map((height) => ({
    weights: { ...weights, wells: height },
    rules: { height },
    seed: 'a',
    effort: 2,
    importance,
  }));
  const replications = specs.map((spec) => new Replication(spec));
  while (replications.some(({ over }) => !over)) for (const replication of replications) replication.advance();
  expect(replications.map(({ result }) => result)).toEqual(specs.map((spec) => replicate(spec)));
});

test('a losing sequence starts from a low stack and, on the plain search, ends the game at its last piece', () => {
  let replayed = 0;
  fc.assert(
    fc.property(anyRules(fc.integer({ min: 6, max: 22 })), fc.string(), fc.boolean(), (rules, seed, split) => {
      const player = { weights: split ? weights : { bumpiness: 1 }, rules };
      const { death } = replicate({ ...player, seed, effort: 6, importance: split ? importance : null });
      fc.pre(death !== null);
      const moves = [...replayDeath(player, death)].map(({ placement }) => placement);
      const last = moves.at(-1).board;
      expect(Math.max(...parseBoard(death.board, rules.height).columns.map(columnHeight))).toBeLessThanOrEqual(5);
      expect(moves).toHaveLength(death.pieces.length - 1 - rules.preview);
      const unplayed = [...`${death.hold ?? ''}${death.pieces.slice(0, moves.length + 1)}`];
      for (const { move } of moves) unplayed.splice(unplayed.indexOf(move.orientation.piece), 1);
      expect(unplayed.map((piece) => placements(last, piece))).toEqual(rules.hold ? [[], []] : [[]]);
      expect(formatBoard(last)).toBe(death.lastBoard);
      replayed++;
    }),
    { numRuns: 30 },
  );
  expect(replayed).toBe(30);
});

test('the pieces of a losing sequence could have come from a bag', () => {
  const rules = { height: 12, preview: 1, randomizer: 'bag' };
  for (const seed of 'abcdef') {
    const { pieces } = replicate({ weights, rules, seed, effort: 10, importance }).death;
    const bagsFrom = (start) => [pieces.slice(0, start), ...pieces.slice(start).match(/.{1,7}/g)];
    expect(PIECES.some((_, start) => bagsFrom(start).every((bag) => new Set(bag).size === bag.length))).toBe(true);
  }
});

test.each(['bag', 'uniform', 'nes'])('the %s dealer knows how long the next I takes, also after going back', (name) => {
  const dealer = dealerFor(name, randomStream(1));
  for (let turn = 0; turn < 14; turn++) {
    const { memory, waitForI } = dealer;
    let draws = 0;
    for (let trial = 0; trial < 20_000; trial++) {
      do draws++;
      while (PIECES[dealer.draw()] !== 'I');
      dealer.memory = memory;
    }
    expect(Math.abs(draws / 20_000 - waitForI)).toBeLessThan(0.2);
    dealer.draw();
  }
});

test('wells that have been covered still show in the cells', () => {
  const board = parseBoard('##.......# .#######.# .########. .########. .########.', 20);
  const values = measureImportanceFeatures(board, 4);
  expect(Object.fromEntries(IMPORTANCE_FEATURES.map((name, index) => [name, values[index]]))).toMatchObject({
    'heights.firstWell': 1,
    'heights.secondWell': 0,
    'heights.higherEdge': 5,
    'cells.firstWell': 4,
    'cells.secondWell': 1,
    'cells.secondBasin': 3,
    'cells.secondLowest': 2,
    'cells.mean': 3.5,
    rowsWithHoles: 4,
    waitForI: 4,
  });
});
