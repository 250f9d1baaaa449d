import { expect, test } from 'vitest';
import { CLEAR_FEATURES, STACK_FEATURES } from '../../src/ai/nes/features.js';
import { outlookAt, stackOf } from '../../src/ai/nes/stack.js';
import { BOARDS } from './support.js';

function featuresOf(board, { level = 18, lines = 0 } = {}) {
  const stack = stackOf(BOARDS[board].columns, outlookAt({ rules: { level, hz: 12, maxLines: 230 }, lines }));
  return Object.fromEntries(Object.entries(STACK_FEATURES).map(([name, feature]) => [name, feature(stack)]));
}

test('the features of a hill are as the manual defines them', () => {
  // biome-ignore format: a table
  expect(featuresOf('hill')).toEqual({
    holes: 0, wellCells: 0, cellsToDig: 0, readyRows: 4, readyWhenHigh: 7,
    steps: 15, cliffs: 2, deepPits: 0, shallowPits: 1, noSkewFit: 1, missingPairs: 3,
    leftBlocked: 0, nearMiss: 0, highStack: 9, highWhenEarly: 9, lowLeft: 7, edgeCells: 1, slope: -15, spread: 23,
  });
});

test('holes must be dug out through every row that covers one', () => {
  expect(featuresOf('caves')).toMatchObject({ holes: 3, cellsToDig: 12, readyRows: 3, readyWhenHigh: 0 });
});

test('at level 29 the hill puts both walls out of reach', () => {
  expect(featuresOf('hill', { level: 29 })).toMatchObject({ leftBlocked: 36, nearMiss: 64 });
});

test('less is at stake as the cap nears', () => {
  expect(featuresOf('hill', { lines: 115 })).toMatchObject({ highStack: 9, highWhenEarly: 4 });
  expect(featuresOf('hill', { lines: 229 }).highWhenEarly).toBe(0);
});

test.each([
  [1, 1, 1],
  [1, 4, 0],
  [1, 5, 1],
  [2, 6, 1],
  [4, 5, 0],
  [1, 17, 0],
])('a clear of %i, with %i lines left, loses %i tetrises', (cleared, linesLeft, lost) => {
  expect(CLEAR_FEATURES.lostTetrises({ cleared, linesLeft })).toBe(lost);
});
