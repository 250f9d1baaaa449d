// The second search at its edges: bounds, integers, noise, size, stop rules and what a caller hands it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optimize, Swarm } from '../../src/pso/index.js';
import { Space } from '../../src/pso/options/space.js';
import { intoBounds, outOfBounds } from '../../src/pso/polish/bounds.js';
import { withMargin } from '../../src/pso/polish/margin.js';
import { createStream, randomNormal } from '../../src/pso/state/random.js';
import { near } from '../support/numbers.js';

const box = (dimensions, range = [-5, 5]) => new Array(dimensions).fill(range);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const sphere = (x) => sum(x.map((one) => (one - 1) ** 2));
const hybrid = (evaluations, more) => ({ preset: 'hybrid', stop: { evaluations }, ...more });
const axisOf = (type, bounds) => new Space(undefined, { x: { type, bounds } }).axes[0];

function noisy(seed) {
  const random = createStream(`noise/${seed}`);
  return (x) => sphere(x) + randomNormal(random);
}

function runFor(swarm, objective, secondsEach) {
  for (let trial = swarm.ask(); trial; trial = swarm.ask()) {
    swarm.tell(trial, objective(trial.position));
    swarm.tick(secondsEach);
  }
  return swarm;
}

test('a point bends on to a bound, is mirrored beyond it, and can be found again from its position', () => {
  const axis = axisOf('float', [0, 100]);
  expect([50, 2, 0, -2, -4, -14, 102, 206].map((x) => intoBounds(axis, x))).toEqual([50, 2, 0.5, 0, 0.5, 10, 100, 0]);
  fc.assert(
    fc.property(fc.double({ min: 0, max: 100, noNaN: true }), (x) => {
      expect(intoBounds(axis, outOfBounds(axis, x))).toBeCloseTo(x, 10);
    }),
  );
});

test.each([1, 0, 99.9])('an optimum at %d in [0, 100]⁵ is found on every seed', async (centre) => {
  const objective = (x) => sum(x.map((one) => (one - centre) ** 2));
  for (let seed = 1; seed <= 8; seed++)
    expect((await optimize(hybrid(2500, { objective, bounds: box(5, [0, 100]), seed }))).value).toBeLessThan(1e-8);
});

test('the margin keeps both neighbours of an integer within reach, and the one of a last value', () => {
  const axis = axisOf('integer', [0, 9]);
  const fitted = (mean, deviation) => Object.values(withMargin(axis, { mean, deviation }, 2));
  expect([fitted(4.1, 0.5), fitted(4, 0.01), fitted(4.4, 0.1), fitted(-3, 0.1)]).toEqual(
    near([
      [4.1, 0.5],
      [4, 0.25],
      [3.5 + 2 / 3, 1 / 3],
      [0.3, 0.1],
    ]),
  );
});

test('60 integers of very different weights are all found', async () => {
  const space = Object.fromEntries(box(60).map((_, axis) => [`x${axis}`, { type: 'integer', bounds: [-10, 10] }]));
  const objective = (point) =>
    sum(Object.values(point).map((one, axis) => 1000 ** (axis / 60) * (one - ((7 * axis) % 11) + 5) ** 2));
  expect((await optimize(hybrid(0, { space, objective, stop: { evaluations: 12_000, target: 0 } }))).value).toBe(0);
});

test.each([
  ['hybrid', hybrid(3000)],
  ['a pattern search', { iterations: 20, polish: 2000 }],
])('under noise, %s reports a fresh mean', async (_, options) => {
  const errors = [];
  for (let seed = 1; seed <= 6; seed++) {
    const { value, position } = await optimize({
      ...options,
      objective: noisy(seed),
      bounds: box(4),
      rescore: 4,
      seed,
    });
    errors.push(value - sphere(position));
  }
  expect(Math.abs(sum(errors) / errors.length)).toBeLessThan(0.2);
});

test('under noise, a limit on time leaves room for the fresh mean', () => {
  const options = { preset: 'hybrid', bounds: box(4), rescore: 4, iterations: 2, stop: { seconds: 3 } };
  const { best, seconds, stopReason } = runFor(new Swarm(options), noisy(1), 0.001);
  expect([stopReason, seconds <= 3, Math.abs(best.value - sphere(best.position)) < 0.5]).toEqual(['time', true, true]);
});

test.each(['pattern', 'evolution'])('a finished run is polished when that is added, by %s', async (polishBy) => {
  const options = { objective: sphere, bounds: box(3), particles: 10, iterations: 5 };
  const resume = (await optimize(options)).snapshot();
  const [later, atOnce] = await Promise.all(
    [resume, undefined].map((from) => optimize({ ...options, polish: 600, polishBy, resume: from })),
  );
  expect([later.value, later.evaluations, later.value < 1e-6]).toEqual([atOnce.value, atOnce.evaluations, true]);
});

test.each(['pattern', 'evolution'])('in 2,000 dimensions, %s holds to the time, and its state is small', (polishBy) => {
  const options = { bounds: box(2000), particles: 4, iterations: 1, polish: 1e6, polishBy, stop: { seconds: 1 } };
  const swarm = new Swarm(options);
  let calls = 0;
  runFor(swarm, (x) => ++calls && sphere(x), 1 / 64);
  expect([swarm.stopReason, calls]).toEqual(['time', 64]);
  expect(JSON.stringify(swarm.snapshot()).length).toBeLessThan(4e6);
});

test('a pattern search holds to the limit on evaluations', async () => {
  const options = { objective: sphere, bounds: box(3), particles: 10, iterations: 5, polish: 600 };
  expect(await optimize({ ...options, stop: { evaluations: 70 } })).toMatchObject({
    evaluations: 70,
    stopReason: 'evaluations',
  });
});

test.each([
  ['stall', { stall: {} }],
  ['plateau', { plateau: {} }],
  ['stall-time', { stallSeconds: 0.3 }],
])('%s ends the evolution strategy too, once it has done its work', (reason, stop) => {
  const swarm = runFor(new Swarm({ preset: 'hybrid', bounds: box(5), stop }), (x) => 1 + sphere(x), 0.001);
  expect([swarm.stopReason, swarm.evaluations < 12_000, swarm.best.value]).toEqual([reason, true, near(1, 4)]);
});

test('a typed array will do for any list of numbers', async () => {
  const run = (list) =>
    optimize({
      objective: sphere,
      bounds: [list(-5, 5), list(-4, 4)],
      initial: [list(1, 2)],
      create: () => list(0, 1),
      maxSpeed: list(1, 2),
      iterations: 3,
    });
  expect((await run((...all) => Float64Array.from(all))).particles).toEqual((await run((...all) => all)).particles);
});

test('a batch objective may do as it likes with both lists', async () => {
  const run = async (batch) => (await optimize({ objective: { batch }, bounds: box(2), iterations: 5 })).position;
  const drained = (positions) => positions.splice(0).map((x) => sphere(x.splice(0)));
  expect(await run(drained)).toEqual(await run((positions) => positions.map(sphere)));
});
