import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fastestNes } from '../../src/ai/kernel/nes-kernel.js';
import { NES_FEATURES } from '../../src/ai/nes/features.js';
import { plainNes } from '../../src/ai/nes/search.js';
import { canSpawn } from '../../src/game/nes/shapes.js';
import { PIECES } from '../../src/game/pieces.js';
import { nesSignature } from '../../src/tuner/measure/nes-benchmark.js';
import { propertyRuns } from '../support/long.js';
import { anyPiece, anyRules, roughColumns } from './support.js';

const anyWeights = fc.record(
  Object.fromEntries(NES_FEATURES.map((name) => [name, fc.integer({ min: -10_000, max: 10_000 })])),
);
/** The lines are near a change of gravity, near the cap, or neither. */
const anyPosition = fc
  .record({
    rules: anyRules,
    columns: roughColumns,
    lines: fc.constantFrom(0, 99, 123, 128, 139, 217, 226, 229),
    piece: anyPiece,
  })
  .filter(({ columns, piece }) => canSpawn(columns, piece));

function agreesAt(plies) {
  return fc.property(anyWeights, anyPosition, anyPiece, (weights, position, next) => {
    const player = { weights, plies };
    expect(fastestNes().choose(player, position, next)).toEqual(plainNes.choose(player, position, next));
  });
}

test('the fastest engine is the kernel', () => {
  expect(fastestNes().name).toBe('kernel');
});

test.each([1, 2])(
  'the kernel agrees with the plain search on rough boards, at %i plies',
  { tags: ['property'] },
  (plies) => {
    fc.assert(agreesAt(plies), propertyRuns(30, 300));
  },
);

test.each([
  [3, 20],
  [4, 5],
  [5, 2],
])('the kernel agrees with the plain search on rough boards, at %i plies', { tags: ['long'] }, (plies, numRuns) => {
  fc.assert(agreesAt(plies), { numRuns });
});

test('the opening does not depend on the next piece', { tags: ['property'] }, () => {
  fc.assert(
    fc.property(anyWeights, anyPosition, (weights, position) => {
      const openings = PIECES.map((next) => fastestNes().choose({ weights, plies: 3 }, position, next).opening);
      expect(new Set(openings).size).toBe(1);
    }),
  );
});

test('the signature stays, in the kernel and in the plain search', () => {
  expect([fastestNes(), plainNes].map(nesSignature)).toEqual(['400a0f6dadd80645', '400a0f6dadd80645']);
});
