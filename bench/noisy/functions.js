// Noisy functions for comparing searches. Each is maximised within ±5 on every axis, and the seed moves its optimum.
// `loss` is the true distance from the best, without noise; for lines it is the logarithm of a ratio.

import { FEATURE_SETS } from '../../dist/ai/features/features.js';
import { playGame } from '../../dist/ai/index.js';
import { createStream, randomNormal } from '../../dist/pso/state/random.js';

const range = [-5, 5];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const meanSquare = (values) => sum(values.map((value) => value ** 2)) / values.length;
const stretched = (x, ratio) => x.map((value, axis) => value / ratio ** (axis / (x.length - 1)));

/** A Householder reflection, which couples all axes. */
function reflected(x) {
  const shift = (2 * sum(x)) / x.length;
  return x.map((value) => value - shift);
}

const rosenbrock = (x) =>
  sum(x.slice(1).map((next, axis) => 100 * (next / 2 + 1 - (x[axis] / 2 + 1) ** 2) ** 2 + (x[axis] / 2) ** 2));
const rastrigin = (x) => sum(x.map((value) => value ** 2 + 3 * (1 - Math.cos(2 * Math.PI * value)))) / x.length;
/** Flat where play is hopeless, and e⁸ times as long at the optimum. */
const logLinesLost = (x) => 8 - 8 / (1 + meanSquare(stretched(reflected(x), 4)) * 2);

const added = (deviation) => (loss, random) => deviation * randomNormal(random) - loss;
const multiplied = (deviation) => (loss, random) => -loss * Math.exp(deviation * randomNormal(random));
const exponential = (loss, random) => Math.floor(-Math.log(1 - random()) * 2 * Math.exp(8 - loss));

function testFunction(dimensions, lossAt, noisy) {
  return (instance) => {
    const random = createStream(`optimum/${instance}`);
    const optimum = Array.from({ length: dimensions }, () => 6 * random() - 3);
    const loss = (x) => lossAt(x.map((value, axis) => value - optimum[axis]));
    // As in a game, other parameters make other luck of the same seed.
    return { dimensions, range, loss, run: (x, seed) => noisy(loss(x), createStream(`${seed}/${x}`)) };
  };
}

/** Our own game on a low board, where `most` is about the mean of the best weights. */
function tetris(features, most) {
  const rules = { height: 8, preview: 0, randomizer: 'uniform' };
  const run = (x, seed) => {
    const weights = Object.fromEntries(features.map((feature, axis) => [feature, x[axis] || 1e-9]));
    return playGame({ weights, rules, seed: `${seed}` }).lines;
  };
  const loss = (x) =>
    Math.log(most / (1 + sum(Array.from({ length: 400 }, (_, game) => run(x, `true/${game}`))) / 400));
  return () => ({ dimensions: features.length, range, run, loss });
}

export const FUNCTIONS = {
  'sphere 3': testFunction(3, meanSquare, added(1)),
  'sphere 50': testFunction(50, meanSquare, added(0.3)),
  'ellipsoid 10': testFunction(10, (x) => 10 * meanSquare(stretched(x, 30)), multiplied(0.5)),
  'rotated ellipsoid 8': testFunction(8, (x) => 10 * meanSquare(stretched(reflected(x), 10)), added(1)),
  'Rosenbrock 5': testFunction(5, rosenbrock, multiplied(0.5)),
  'Rastrigin 5': testFunction(5, rastrigin, added(1)),
  'exponential 6': testFunction(6, logLinesLost, exponential),
  'exponential 25': testFunction(25, logLinesLost, exponential),
  'Tetris 3': tetris(FEATURE_SETS.classic, 70),
  'Tetris 9': tetris(FEATURE_SETS.dt, 700),
};
