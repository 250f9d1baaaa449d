// The published methods, as the library offers them.

import { describe, expect, test } from 'vitest';
import { crossEntropy } from '../../src/pso/generations/cross-entropy.js';
import { genetic } from '../../src/pso/generations/genetic.js';
import { axisOver } from '../../src/pso/generations/method.js';
import { METHOD_NAMES } from '../../src/pso/generations/methods.js';
import { MethodSearch, optimize } from '../../src/pso/index.js';
import { createStream } from '../../src/pso/state/random.js';
import { near } from '../support/numbers.js';

const space = {
  layers: { type: 'integer', bounds: [1, 8] },
  rate: { type: 'float', bounds: [1e-4, 1], log: true },
};
const objective = ({ layers, rate }) => (layers - 4) ** 2 + Math.log10(rate / 0.02) ** 2;

describe.each(METHOD_NAMES)('%s', (method) => {
  const options = { method, space, objective, iterations: 30 };

  test('searches named dimensions, and gives a point that it has evaluated', async () => {
    const { position, value, history, iterations, stopReason } = await optimize(options);
    expect([position.layers, value, value < 0.001]).toEqual([4, objective(position), true]);
    expect([history.length, iterations, stopReason]).toEqual([30, 30, 'iterations']);
  });

  test('ends as an undisturbed search after a snapshot in mid-generation', async () => {
    const first = new MethodSearch({ method, space });
    for (let told = 0; told < 133; told++) {
      const trial = first.ask();
      first.tell(trial, objective(trial.position));
    }
    first.ask();
    const resumed = await optimize({
      ...options,
      iterations: 40,
      resume: JSON.parse(JSON.stringify(first.snapshot())),
    });
    expect({ ...resumed, seconds: 0 }).toEqual({ ...(await optimize({ ...options, iterations: 40 })), seconds: 0 });
  });

  test('heeds its stop rules', async () => {
    expect((await optimize({ ...options, iterations: 0, stop: { evaluations: 450 } })).evaluations).toBeLessThanOrEqual(
      450,
    );
    expect((await optimize({ ...options, stop: { target: 0.5 } })).stopReason).toBe('target');
  });

  test('finds nothing where every value is NaN', async () => {
    expect((await optimize({ ...options, objective: () => Number.NaN })).found).toBe(false);
  });
});

test.each([
  [{ method: 'cem', topology: { kind: 'ring' } }, /topology/],
  [{ method: 'genetic', noise: 'none' }, /noise.* cem/],
  [{ elite: 0.2 }, /elite/],
  [{ method: 'cem', resume: new MethodSearch({ method: 'random', space }).snapshot() }, /same method/],
])('%# is refused', async (options, message) => {
  await expect(optimize({ space, objective, ...options })).rejects.toThrow(message);
});

test.each([
  ['none', 0, 1],
  ['constant', 70, 5],
  ['decreasing', 20, 4],
  ['decreasing', 70, 1],
])('with %s noise, cem fits generation %d to its elite with a variance of %d', (noise, generations, variance) => {
  const method = crossEntropy([axisOver([-50, 50])], { population: 4, elite: 0.5, noise });
  const results = [9, 1, -20, 3].map((x) => ({ position: [x], merit: -Math.abs(x - 2) }));
  expect(method.update({ ...method.start(), generations }, {}, results)).toMatchObject({
    mean: [2],
    variances: [near(variance)],
  });
});

test('a child of the genetic algorithm averages its parents by their fitness, and mutates one time in twenty', () => {
  const members = [
    { position: [1], merit: 3 },
    { position: [-1], merit: 1 },
  ];
  const generation = { number: 1, size: 4000, random: () => createStream('children') };
  const children = genetic([axisOver([-1, 1])], { population: 2 })
    .draw({ members }, generation, 0)
    .flat();
  const mutants = children.filter((x) => x !== 0.5);
  expect([mutants.length / 4000, Math.min(...mutants), Math.max(...mutants)]).toEqual([
    near(0.05, 2),
    near(0.3, 1),
    near(0.7, 1),
  ]);
});
