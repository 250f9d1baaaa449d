// What each later feature of tuned-survival earns. Features overlap, so the other weights stand in for the one that is
// left out as well as they can: by least squares, in the metric that the finals search by.
// node bench/refitted-ablation.js [seed]

import { LATER_FEATURES } from '../dist/ai/features/features.js';
import { canonicalWeights } from '../dist/ai/features/weights.js';
import { loadWeights, measureLife } from '../dist/tuner/index.js';
import { dropCovariance } from '../dist/tuner/problems/weights/sensitivity.js';
import { sized } from './support.js';

const seed = Number(process.argv[2] ?? 1);
const preset = loadWeights('tuned-survival');
// Life costs a third as much to measure there.
const rules = { ...preset.rules, height: 13 };
const names = Object.keys(preset.weights);
/** Large, so that the other weights are free to move. */
const SCALE = 10;
const wholeCovariance = dropCovariance({ weights: preset.weights, rules }, new Array(names.length).fill(SCALE));

/** The mean of a Gaussian around the weights, given that these features have none. */
function without(features) {
  let [vector, covariance] = [Object.values(preset.weights), wholeCovariance];
  for (const axis of features.map((feature) => names.indexOf(feature))) {
    const pivot = covariance[axis];
    const eliminate = (row) => row.map((entry, other) => entry - (row[axis] * pivot[other]) / pivot[axis]);
    [vector, covariance] = [eliminate(vector), covariance.map(eliminate)];
  }
  const entries = names.map((name, axis) => [name, vector[axis]]).filter(([name]) => !features.includes(name));
  return canonicalWeights(Object.fromEntries(entries));
}

const fits = LATER_FEATURES.filter((feature) => /fit/i.test(feature));
const digging = LATER_FEATURES.filter((feature) => feature.startsWith('dig'));
const columns = LATER_FEATURES.filter((feature) => ![...fits, ...digging].includes(feature));
for (const features of sized(
  [[], LATER_FEATURES, fits, digging, columns, ...LATER_FEATURES.map((feature) => [feature])],
  [fits],
)) {
  const { meanLines, interval } = await measureLife({
    weights: without(features),
    ...rules,
    seed,
    precision: 0.06,
    maxTime: sized(600, 0.1),
  });
  console.log(...[meanLines, ...interval].map((lines) => `${Math.round(lines / 1000)}k`), features.join());
}
