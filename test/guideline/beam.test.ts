// @module-tag property
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { BEAM_FEATURES, ENDING_FEATURES, endingOf } from '../../src/ai/beam/features.js';
import { beamMove } from '../../src/ai/beam/move.js';
import { plainBeam } from '../../src/ai/beam/search.js';
import { fillSlots } from '../../src/ai/beam/t-slots.js';
import { fastestBeam } from '../../src/ai/kernel/beam-kernel.js';
import { FULL_ROW, fieldOf } from '../../src/game/guideline/field.js';
import { GuidelineGame } from '../../src/game/guideline/game.js';
import { movesOf } from '../../src/game/guideline/moves.js';
import { RULESETS } from '../../src/game/guideline/ruleset.js';
import { formatBoard, parseBoard, reachable } from '../../src/game/index.js';
import { PIECES } from '../../src/game/pieces.js';
import { beamSignature } from '../../src/tuner/measure/beam-benchmark.js';
import { loadPreset } from '../../src/tuner/weights/presets.js';
import { propertyRuns } from '../support/long.js';

const { weights: tuned } = loadPreset('tuned-attack');
const boardOf = (drawing) => parseBoard(drawing, 24);
const viewOf = (drawing, queue, hold) => ({
  field: fieldOf(boardOf(drawing)),
  queue: [...queue],
  hold,
  combo: 0,
  streak: 0,
});

const NOTHING = { hold: 'O', combo: 0, streak: 0, waiting: 0, risen: 0, garbageRows: 0 };
const DOUBLE = '#......... ##........ #...###### ##.#######';
const TRIPLE = '##........ #......... #.######## #..####### #.########';

test.each([
  ['a double', DOUBLE, [2], '#......... ##........'],
  ['a triple', TRIPLE, [3], '##........ #.........'],
  ['a single, which stays empty', '##........ #...#####. ##.#######', [1]],
  ['no slot without a roof', '#...###### ##.#######', []],
  ['a double over a double', '##........ #...###### ##.####### #...###### ##.#######', [2, 2], '##........'],
])('%s is found, also in a mirror', (_name, drawing, slots, left) => {
  const { columns } = boardOf(drawing);
  expect([fillSlots(columns).slots, fillSlots(columns.toReversed()).slots]).toEqual([slots, slots]);
  if (left) expect(formatBoard({ columns: fillSlots(columns).columns, height: 24 })).toBe(formatBoard(boardOf(left)));
  const spins = reachable(boardOf(drawing), 'T').filter(({ spin }) => spin === 'full');
  expect(spins.length > 0).toBe(slots.length > 0);
});

test('the features of a board, counted by hand', () => {
  const { columns } = boardOf(`
    ##........
    #.....####
    ####.#####
    ####.#####
    ##.####.##
    ##.#######`);
  const ending = endingOf(columns, { ...NOTHING, combo: 2 });
  const values = Object.entries(ENDING_FEATURES).map(([name, feature]) => [name, feature(ending)]);
  expect(Object.fromEntries(values.filter(([, value]) => value !== 0))).toEqual({
    holes: 4,
    rowsWithHoles: 3,
    shafts: 3,
    rowTransitions: 50,
    readyRows: 2,
    combo: 2,
    fourWideAttack: 1,
  });
});

test.each([
  ['a row with a gap of two under a roof', '####..#### ###..#####', 1],
  ['a gap of three', '####...### ###...####', 1],
  ['a gap of four', '####....## ###....###', 0],
  ['a hole with no sky beside it', '#####.#### ###.######', 0],
])('the rows for a spin: %s', (_name, drawing, rows) => {
  expect(ENDING_FEATURES.spinRows(endingOf(boardOf(drawing).columns, NOTHING))).toBe(rows);
});

test('garbage that has risen counts as height, and what waits as a threat', () => {
  const standing = { hold: 'I', combo: 0, streak: 7, waiting: 6, risen: 8, garbageRows: 2 };
  const ending = endingOf(boardOf('.######### '.repeat(4)).columns, standing);
  const names = ['rowsOver10', 'threatRows', 'waiting', 'garbageRows', 'streak'];
  expect(names.map((name) => ENDING_FEATURES[name](ending))).toEqual([2, 3, 6, 10, 5]);
});

const OPEN = '###....### ';

test.each([
  ['none on an empty board', '..........', 0, 0, 0],
  ['none with a gap in a side', '##.....### ###....###', 0, 1, 0],
  ['a residue of three costs no clear', `${OPEN.repeat(4)} ####.#####`, 0, 4, 4],
  ['a residue of four costs one', `${OPEN.repeat(4)} ####...### ####.#####`, 0, 4, 4],
  ['a combo under way is worth more', `${OPEN.repeat(4)} ####.#####`, 9, 4, 4 + 4 + 5 + 5 + 5],
  ['garbage under the residue does not count', `${OPEN.repeat(3)} .######### #####.####`, 0, 3, 1],
  ['a lid over the middle closes it', `...##..... ${OPEN.repeat(5)}`, 0, 0, 4],
  ['each clear after the eleventh sends five', OPEN.repeat(20), 0, 20, 24 + 9 * 5],
])('the 4-wide: %s', (_name, drawing, combo, rows, attack) => {
  const ending = endingOf(boardOf(drawing).columns, { ...NOTHING, combo });
  expect([ENDING_FEATURES.fourWideRows(ending), ENDING_FEATURES.fourWideAttack(ending)]).toEqual([rows, attack]);
});

function expectAgreement(player, view) {
  const [kernel, plain] = [fastestBeam(), plainBeam].map((engine) => {
    const before = engine.boardsJudged;
    return { move: beamMove(player, view, engine), boards: engine.boardsJudged - before };
  });
  expect(kernel).toEqual(plain);
  return kernel.move;
}

const weight = fc.oneof(fc.integer({ min: -10_000, max: 10_000 }), fc.constant(0));
const anyWeights = fc.record(Object.fromEntries(BEAM_FEATURES.map((feature) => [feature, weight])));
const piece = fc.constantFrom(...PIECES, 'T');
const row = fc.oneof(
  fc.integer({ min: 1, max: FULL_ROW - 1 }),
  fc.tuple(fc.nat(9), fc.constantFrom(1, 3, 7)).map(([x, gap]) => FULL_ROW & ~(gap << x)),
  fc.tuple(fc.nat(FULL_ROW - 1), fc.nat(FULL_ROW)).map(([a, b]) => a & b || 1),
);
const MIDDLE = 0b0001111000;
const fourWide = fc
  .tuple(fc.array(row, { maxLength: 12 }), fc.array(fc.nat(14), { maxLength: 3 }), fc.nat(22), fc.array(row))
  .map(([below, residue, open, top]) => [
    ...below,
    ...[...residue, ...new Array(open).fill(0)].map((cells) => (FULL_ROW ^ MIDDLE) | (cells << 3)),
    ...top.slice(0, 3).map((cells) => cells & ~MIDDLE || 1),
  ]);

const small = fc.nat(12);
const byLines = fc.array(small, { minLength: 4, maxLength: 4 });
/** Every field that the search reads is drawn at random. */
const anyRules = fc.record({
  moves: fc.record({
    kicks: fc.constantFrom('srs', 'srs+'),
    halfTurns: fc.boolean(),
    spawnRows: fc.array(fc.integer({ min: 4, max: 23 }), { minLength: 1, maxLength: 3 }),
    fullKickFrom: fc.subarray(['north', 'east', 'south', 'west']),
    immobileSpin: fc.constantFrom('none', 'mini', 'full'),
  }),
  attack: fc.record({
    ...Object.fromEntries(['plain', 'mini', 'full', 'combo'].map((name) => [name, byLines])),
    ...Object.fromEntries(
      ['backToBack', 'comboFactor', 'comboFloor', 'garbageBonus', 'allClear', 'surgeFrom'].map((name) => [name, small]),
    ),
    allClearAdds: fc.boolean(),
  }),
  garbage: fc.record({ clearBlocks: fc.boolean(), cap: small }),
  topOut: fc.record({ lockOut: fc.boolean(), blockOut: fc.boolean(), clutch: fc.boolean() }),
});

test('the kernel agrees with the plain search on rough boards, and its move is legal', () => {
  expect(fastestBeam().name).toBe('kernel');
  const views = fc.record({
    field: fc.oneof(fc.array(row, { maxLength: 27, size: 'max' }), fourWide),
    queue: fc.array(piece, { minLength: 1, maxLength: 4 }),
    hold: fc.option(piece, { nil: undefined }),
    combo: fc.nat(20),
    streak: small,
    incoming: fc.oneof(fc.constant(0), small),
    garbageRows: small,
    rules: fc.oneof(fc.constantFrom(RULESETS.guideline, RULESETS.tetrio), anyRules),
  });
  const property = fc.property(anyWeights, fc.integer({ min: 1, max: 6 }), views, (weights, searchWidth, view) => {
    const move = expectAgreement({ weights, searchWidth }, view);
    const legal = [view.queue[0], view.hold ?? view.queue[1] ?? view.queue[0]].flatMap((one) =>
      movesOf(view.field, one, view.rules, view.combo > 0),
    );
    if (legal.length > 0) expect(legal).toContainEqual(move);
    else expect(move).toBeUndefined();
  });
  fc.assert(property, { seed: 30, numRuns: propertyRuns(150, 3000) });
});

test('and in whole games, where boards have slots and lines of play meet', () => {
  const property = fc.property(
    fc.nat(),
    fc.constantFrom(2, 5, 20),
    fc.constantFrom(0, 1),
    (seed, searchWidth, garbage) => {
      for (const [weights, rules] of [
        [tuned, RULESETS.guideline],
        [loadPreset('tuned-tetrio').weights, RULESETS.tetrio],
      ]) {
        const game = new GuidelineGame({ seeds: [`${seed}`], garbage, maxTurns: 100 / searchWidth, rules });
        while (!game.over) game.step([expectAgreement({ weights, searchWidth }, game.sides[0])]);
      }
    },
  );
  fc.assert(property, { seed: 30, numRuns: propertyRuns(2, 12) });
});

test('it holds a piece to spin the T that follows', () => {
  const move = beamMove({ weights: { attack: -1 }, searchWidth: 1 }, viewOf(DOUBLE, 'OT'));
  expect(move).toEqual({ piece: 'T', turns: 2, x: 2, y: 1, spin: 'full' });
});

test('under tetrio it spins an S to keep its streak', () => {
  const view = { ...viewOf('####..#### ###..#####', 'S'), streak: 3, rules: RULESETS.tetrio };
  const player = { weights: { streak: -1 }, searchWidth: 1 };
  expect(expectAgreement(player, view)).toMatchObject({ x: 4, y: 0, spin: 'mini' });
});

test('it clears a line that it dislikes, where the garbage that waits would otherwise end the game', () => {
  const view = { ...viewOf('.######### '.repeat(15), 'I'), rules: RULESETS.tetrio };
  const player = { weights: { singles: 9, doubles: 9, triples: 9, tetrises: 9, waiting: 1 }, searchWidth: 1 };
  const inWell = (incoming) => expectAgreement(player, { ...view, incoming }).y < 15;
  expect([inWell(0), inWell(8)]).toEqual([false, true]);
});

test('a wide beam finds a perfect clear that is four pieces away', () => {
  const game = new GuidelineGame({ seeds: ['1'] });
  const [side] = game.sides;
  Object.assign(side, viewOf('######.... ######.... ######.... ######....', 'OJOJSZ'));
  for (let turn = 0; turn < 4; turn++)
    game.step([beamMove({ weights: { attack: -100, holes: 2 }, searchWidth: 4096 }, side)]);
  expect(side).toMatchObject({ field: [], attack: expect.toSatisfy((attack) => attack >= 10) });
});

test.each([1, 2, 14, 100])('it plays with a queue of %d', (length) => {
  const queue = Array.from({ length }, (_, at) => PIECES[(3 * at) % 7]);
  expect(queue.slice(0, 2)).toContain(expectAgreement({ weights: tuned, searchWidth: 2 }, viewOf(DOUBLE, queue)).piece);
});

test.each([
  ['TSZOIL', 'J', /^TSZOILJTS$/],
  ['TSZOIL', undefined, /^SZOILJTS$/],
  ['TSTSZI', 'O', /^TSTSZI(?!.*(.).*\1)[OJL]{3}$/],
  ['TS', 'O', /^TS[^TS]$/],
  ['T', 'O', /^T$/],
])('after %s, with %s held, it guesses the pieces seen longest ago', (shown, hold, expected) => {
  const search = vi.fn();
  beamMove({ weights: tuned, searchWidth: 1 }, viewOf(DOUBLE, shown, hold), { search });
  expect(search.mock.calls[0][1].queue.join('')).toMatch(expected);
});

test.each([
  ['guideline', '85a866022646a8af'],
  ['tetrio', '0ff45e4448b3ec7d'],
])('the signature under %s stays', (rules, signature) => {
  expect(beamSignature(fastestBeam(), RULESETS[rules])).toBe(signature);
});
