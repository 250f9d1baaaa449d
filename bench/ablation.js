// The life of some weights with each feature left out in turn, and the others as they are.

import { loadWeights, measureLife } from '../dist/tuner/index.js';
import { allOrFirst, sized } from './support.js';

const { weights, rules } = loadWeights(process.argv[2] ?? 'tuned-best');
for (const feature of allOrFirst(['nothing', ...Object.keys(weights)])) {
  const { [feature]: _, ...rest } = weights;
  const { meanLines, interval } = await measureLife({ weights: rest, ...rules, seed: 402, maxTime: sized(8, 0.1) });
  console.log(feature.padEnd(18), ...[meanLines, ...interval].map((lines) => (lines / 1e6).toPrecision(3).padStart(8)));
}
