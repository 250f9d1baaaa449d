// The expected values were worked out in NumPy from the equations of the two papers, with the departures that
// cma-es.ts lists. Its weights, μ_eff, c_1 and c_c were checked against those of pycma 4.5.
import { expect, test } from 'vitest';
import { CmaEs } from '../../src/pso/evolution/cma-es.js';
import { createStream } from '../../src/pso/state/random.js';
import { near } from '../support/numbers.js';

const stateWith = (pSigma) => ({
  mean: [1, 2, 3],
  scales: [0.5, 1, 2],
  // biome-ignore format: a matrix
  covariance: [[1, 0.3, 0], [0.3, 2, -0.4], [0, -0.4, 0.8]],
  pSigma,
  pC: [-0.3, 0.1, 0.2],
  population: 6,
  generation: 3,
});
// biome-ignore format: a matrix
const RANKED = [[1.4, 2.5, 2], [0.8, 3, 3.5], [1.2, 1, 4], [0.5, 2.2, 1], [1.9, 0.5, 3.2], [6, 9, -9]];

function updated(state, ranked = RANKED) {
  new CmaEs(state).update(ranked);
  return state;
}

test('one generation moves the mean, both paths, the step size and the covariance as the equations say', () => {
  expect(updated(stateWith([0.2, -0.1, 0.4]))).toEqual({
    mean: near([1.21358041, 2.52470437, 2.58362973]),
    scales: near([0.39573591, 0.81802076, 1.62664388]),
    pSigma: near([0.62715989, 0.30452817, 0.01668638]),
    pC: near([0.41426196, 0.71506683, -0.17822402]),
    covariance: near([
      [0.67684485, 0.29552504, 0.05556858],
      [0.29552504, 1.90716525, -0.3177747],
      [0.05556858, -0.3177747, 0.70631104],
    ]),
    population: 6,
    generation: 4,
  });
});

test('a long p_σ raises the step size, h_σ = 0 keeps the step out of p_c, and δ(h_σ) makes up for that', () => {
  expect(updated(stateWith([7, 0, 0]))).toMatchObject({
    scales: near([0.80503883, 1.66333365, 3.31901683]),
    pC: near([-0.13204111, 0.0440137, 0.0880274]),
    covariance: near([
      [0.74040678, 0.2896618, 0.06163217],
      [0.2896618, 2.0146945, -0.33641098],
      [0.06163217, -0.33641098, 0.76684228],
    ]),
  });
});

test('without a covariance, each σ still learns', () => {
  expect(updated({ ...stateWith([0.2, -0.1, 0.4]), covariance: [] })).toMatchObject({
    scales: near([0.41048517, 0.84748486, 1.68736077]),
    covariance: [],
  });
});

test('a best point that lies far away counts at the longest length, √n + 2', () => {
  const { mean } = updated(stateWith([0, 0, 0]), [[1, 2, 3e9], ...new Array(5).fill([1, 2, 3])]);
  // The first weight is 0.63704257, and (C⁻¹)₃₃ = 1.91 ÷ 1.368.
  expect(mean).toEqual(near([1, 2, 3 + (2 * 0.63704257 * (Math.sqrt(3) + 2)) / Math.sqrt(1.91 / 1.368)]));
});

test('draws have the covariance σ C σ', () => {
  const state = stateWith([0, 0, 0]);
  const [strategy, random] = [new CmaEs(state), createStream('1')];
  const steps = Array.from({ length: 40_000 }, () =>
    strategy.draw(random).map((x, axis) => (x - state.mean[axis]) / state.scales[axis]),
  );
  const entry = (row, column) => steps.reduce((sum, y) => sum + y[row] * y[column], 0) / steps.length;
  expect(state.covariance.map((entries, row) => entries.map((_, column) => entry(row, column)))).toEqual(
    near(state.covariance, 1),
  );
});
