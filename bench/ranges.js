// What a feature's `range` gains in speed, and how often one that is too narrow changes a game unnoticed.
// node bench/ranges.js [GAMES]

import { playGame } from '../dist/ai/index.js';
import { loadWeights } from '../dist/tuner/index.js';
import { sized } from './support.js';

const [games = sized(200, 2)] = process.argv.slice(2).map(Number);
const { weights } = loadWeights('dt10');
const rules = { height: 10, preview: 0, randomizer: 'uniform' };

/** Each call gives a function of its own, which has had no spot checks yet. */
const withRange = (feature, range) => Object.assign((board) => feature(board), range && { range });
const play = (feature, weight, seed, maxLines) =>
  playGame({ weights: { ...weights, mine: weight }, ownFeatures: { mine: feature }, rules, seed, maxLines });

for (const range of [undefined, [0, 10]]) {
  const tallest = withRange(({ heights }) => Math.max(...heights), range);
  const began = performance.now();
  let pieces = 0;
  for (let seed = 0; seed < games; seed++) pieces += play(tallest, 100, seed).pieces;
  console.log(
    range ? 'With a range:' : 'Without a range:',
    Math.round((1000 * pieces) / (performance.now() - began)),
    'pieces a second',
  );
}

const RARE_FEATURES = {
  'a triple': ({ cleared }) => Number(cleared === 3),
  'a tall left wall': ({ heights }) => Number(heights[0] - heights[1] >= 7),
  'one exact outline': ({ heights }) => Number(heights[0] === 5 && heights[4] === 7 && heights[9] === 1),
};
for (const [name, feature] of Object.entries(RARE_FEATURES)) {
  const counts = { caught: 0, harmless: 0, missed: 0 };
  for (let seed = 0; seed < games; seed++) {
    const truth = play(withRange(feature), -1e6, seed, 200);
    try {
      counts[play(withRange(feature, [0, 0]), -1e6, seed, 200).pieces === truth.pieces ? 'harmless' : 'missed']++;
    } catch {
      counts.caught++;
    }
  }
  console.log(`A range that leaves out ${name}, in single games:`, counts);
}
