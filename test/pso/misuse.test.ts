// Options and objectives as people get them wrong, and problems that change under a snapshot.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OptionError, optimize } from '../../src/pso/index.js';
import sphere from '../support/objectives.js';

const bounds = [
  [-5, 5],
  [-5, 5],
];
const saved = async (options) => JSON.parse(JSON.stringify((await optimize(options)).snapshot()));

describe('resuming', () => {
  const rate = { type: 'float', bounds: [1, 9] };
  const kind = (...choices) => ({ type: 'categorical', choices });
  const problem = { space: { rate, kind: kind('a', [1, 2]) }, objective: ({ rate }) => rate, iterations: 3 };

  test.each([
    [{ rate, kind: kind('new', 'a', [1, 2]) }, /space.kind the choice "a", which cannot change to the choice "new"/],
    [{ rate, kind: kind('a', [2, 1]) }, /the choice \[1, 2\], which cannot change to the choice \[2, 1\]/],
    [{ rate, kind: kind('a') }, /cannot change to none/],
    [{ kind: kind('a', [1, 2]), rate }, /dimension 1 space.rate, which cannot change to space.kind/],
    [{ rate: { ...rate, type: 'integer' }, kind: kind('a', [1, 2]) }, /float, which cannot change to integer/],
    [{ rate: { ...rate, log: true }, kind: kind('a', [1, 2]) }, /cannot change to logarithmic float/],
  ])('refuses change %# of the space, and names it', async (space, message) => {
    await expect(optimize({ ...problem, space, resume: await saved(problem) })).rejects.toThrow(message);
  });

  test('allows a choice to be added at the end', async () => {
    const space = { rate, kind: kind('a', [1, 2], 'new') };
    expect((await optimize({ ...problem, space, iterations: 5, resume: await saved(problem) })).evaluations).toBe(200);
  });

  test('never gives a position outside narrowed bounds', async () => {
    const tuning = fc.record({
      schedule: fc.constantFrom('async', 'ordered', 'sync'),
      preset: fc.constantFrom('default', 'pos_pso', 'matlab'),
      rescore: fc.constantFrom(0, 2),
      polish: fc.constantFrom(0, 10),
      seed: fc.nat(),
    });
    const property = fc.asyncProperty(tuning, async (options) => {
      const seen = [];
      const common = { ...options, particles: 8, objective: ([x]) => (x - 1) ** 2 };
      const resume = await saved({ ...common, bounds: [[-5, 5]], iterations: 20 });
      const on = { evaluation: ({ position }) => seen.push(position) };
      const result = await optimize({ ...common, bounds: [[2, 5]], iterations: 40, resume, on });
      const positions = [...seen, result.position, ...result.leaders(8).map(({ position }) => position)];
      expect(positions.flat().filter((x) => x < 2 || x > 5)).toEqual([]);
      expect(result.value).toBe((result.position[0] - 1) ** 2);
    });
    await fc.assert(property, { numRuns: 60 });
  });

  test('another objective starts from the old positions, as the manual says', async () => {
    const first = await optimize({ objective: sphere, bounds, iterations: 50 });
    const initial = first.leaders(20).map(({ position }) => position);
    const second = await optimize({ objective: (x) => sphere(x) + 1, bounds, initial, iterations: 1 });
    expect(second.value).toBe(first.value + 1);
  });
});

test.each([
  [
    [
      [-5, -5],
      [5, 5],
    ],
  ],
  [
    [
      [-5, -5, -5],
      [5, 5, 5],
    ],
  ],
  [[[-5], [5]]],
  [[-5, 5]],
])('bounds %j are refused', async (wrong) => {
  await expect(optimize({ objective: sphere, bounds: wrong })).rejects.toThrow(/one \[low, high\] for each dimension/);
});

test('one dimension may be held fixed', async () => {
  expect(
    (
      await optimize({
        objective: sphere,
        bounds: [
          [2, 2],
          [-5, 5],
        ],
        iterations: 2,
      })
    ).position[0],
  ).toBe(2);
});

test("the objective's scale makes no difference to a stall, but for MATLAB's rule", async () => {
  const run = (scale, preset) =>
    optimize({ objective: (x) => scale * sphere(x), bounds, preset, stop: { stall: { iterations: 20 } } });
  const [plain, ...scaled] = await Promise.all([1, 2 ** -30, 2 ** 30].map((scale) => run(scale)));
  expect(plain.stopReason).toBe('stall');
  for (const { position, iterations } of scaled)
    expect([position, iterations]).toEqual([plain.position, plain.iterations]);
  expect((await run(2 ** -30, 'matlab')).iterations).toBe(21);
});

test.each([
  ['stopWhen', async () => false],
  ['stopWhen', () => Promise.resolve(false)],
  ['create', async () => [0, 0]],
])('a promise from %s is refused', async (option, callback) => {
  const attempt = optimize({ objective: sphere, bounds, [option]: callback });
  await expect(attempt).rejects.toThrow(
    new OptionError(option, 'gave a promise, and must answer at once; do not make it async'),
  );
});

test.each([
  [() => '3.25', /gave the string "3.25"/],
  [() => [3.25], /gave the array \[3.25\]/],
  [async () => ({ loss: 3 }), /gave the object \{loss: 3\}/],
  [() => 3n, /gave the bigint 3n/],
  [() => Float64Array.of(3), /gave a Float64Array/],
  [() => {}, /gave undefined/],
  [{ batch: (all) => all.map(() => true) }, /gave the boolean true/],
])('objective %# is told the type that it gave', async (objective, message) => {
  await expect(optimize({ objective, bounds })).rejects.toThrow(message);
});

test('choices in initial and create are matched by value', async () => {
  const space = { shape: { type: 'categorical', choices: [[1, 2], { a: 1, b: [2] }, Number.NaN] } };
  const start = { initial: [{ shape: [1, 2] }, { shape: Number.NaN }], create: () => ({ shape: { b: [2], a: 1 } }) };
  const seen = [];
  await optimize({ space, ...start, objective: ({ shape }) => seen.push(shape), particles: 3, iterations: 1 });
  expect(seen).toEqual([[1, 2], Number.NaN, { a: 1, b: [2] }]);
  await expect(optimize({ space, objective: () => 1, initial: [{ shape: ['1', 2] }] })).rejects.toThrow(
    /has the array \["1", 2\], outside/,
  );
});

describe('evaluationSeconds', () => {
  const never = new Promise(() => {});
  const small = { bounds, particles: 4, iterations: 2, initial: [[4, 4]], workers: 2 };

  test.each([
    ['a promise', (x) => (x[0] === 4 ? never : Promise.resolve(sphere(x))), 0.05],
    ['a batch', { batch: (all) => (all[0][0] === 4 ? never : all.map(sphere)) }, 0.05],
    ['a thread', { module: 'test/support/objectives.js', exportName: 'hangsAtFour' }, 3],
  ])('gives up %s that never settles', async (_, objective, evaluationSeconds) => {
    const result = await optimize({ ...small, objective, evaluationSeconds, velocity: { rule: 'inertia' } });
    expect(result).toMatchObject({ found: true, evaluations: 8, stopReason: 'iterations' });
    expect(result.timeouts).toBeGreaterThan(0);
  });
});

test('a logarithmic dimension gives each order of magnitude the same room', async () => {
  const space = {
    rate: { type: 'float', bounds: [1e-8, 1], log: true },
    size: { type: 'integer', bounds: [1, 4096], log: true },
  };
  const seen = [];
  const objective = (point) => seen.push(point) && Math.log(point.rate / 3e-7) ** 2 + Math.abs(point.size - 3);
  const { position } = await optimize({
    space,
    objective,
    particles: 200,
    iterations: 40,
    initial: [{ rate: 1e-8, size: 4096 }],
  });
  expect(position).toEqual({ rate: expect.closeTo(3e-7, 8), size: 3 });
  expect(seen[0]).toEqual({ rate: expect.closeTo(1e-8, 20), size: 4096 });
  expect(Math.abs(seen.slice(0, 200).filter(({ rate }) => rate < 1e-4).length - 100)).toBeLessThan(25);
  expect(seen.every(({ rate, size }) => rate >= 1e-8 && rate <= 1 && Number.isInteger(size) && size >= 1)).toBe(true);
  await expect(optimize({ space: { rate: { ...space.rate, bounds: [0, 1] } }, objective })).rejects.toThrow(
    /above 0 for log/,
  );
});
