import { expect, test } from 'vitest';
import { briefFigure, describeFigure, describeVerdict } from '../../../src/tuner/stats/wording.js';

test.each([
  [227_400_000, [180_100_000, 291_900_000], '227 million points (95% interval 180 million to 292 million)'],
  [1_238_412, [1_235_100, 1_241_700], '1.238 million points (95% interval 1.235 million to 1.242 million)'],
  [1_238_412, [1_238_110, 1_238_720], '1.2384 million points (95% interval 1.2381 million to 1.2387 million)'],
  [1_238_412, [1_238_412, 1_238_412], '1.24 million points (95% interval 1.24 million to 1.24 million)'],
  [5070.4, [5068.2, 5072.9], '5,070 points (95% interval 5,068 to 5,073)'],
])('a mean of %d within %j has the digits that its interval needs', (mean, interval, words) => {
  expect(describeFigure({ mean, interval }, 'points')).toBe(words);
  expect(briefFigure({ mean, interval }, 'points')).toBe(words.replace('95% interval ', ''));
});

test.each([
  [3.14, [2.21, 4.43], '3.14 times yours (95% interval 2.21 to 4.43)'],
  [1.0041, [1.0012, 1.0074], '1.004 times yours (95% interval 1.001 to 1.007)'],
  [1234, [456.7, 7891], '1,230 times yours (95% interval 457 to 7,890)'],
])('a ratio of %d within %j has the digits that its interval needs', (ratio, interval, words) => {
  expect(describeVerdict({ verdict: 'better', ratio, interval }, { other: 'yours' })).toBe(`better: ${words}`);
});
