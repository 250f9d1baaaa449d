import fc from 'fast-check';
import { expect, test } from 'vitest';
import { optimize, Swarm } from '../../src/pso/index.js';
import { createStream } from '../../src/pso/state/random.js';

const box = (dimensions, range = [-5, 5]) => new Array(dimensions).fill(range);
const sum = (values) => values.reduce((total, value) => total + value, 0);
/** A narrow valley along no axis. */
const valley = (x) => sum(x.map((_, axis) => 10 ** (axis / 2) * sum(x.slice(0, axis + 1).map((one) => one - 1)) ** 2));
const rastrigin = (x) => sum(x.map((one) => (one - 1) ** 2 + 10 - 10 * Math.cos(2 * Math.PI * (one - 1))));
const hybrid = (evaluations, more) => ({ preset: 'hybrid', stop: { evaluations }, ...more });
const ending = ({ best, evaluations, iteration, history, stopReason }) => ({
  best,
  evaluations,
  iteration,
  history,
  stopReason,
});

test('the evolution strategy follows a turned valley that the pattern search cannot', async () => {
  const problem = { objective: valley, bounds: box(7), iterations: 5, polish: 5000 };
  expect((await optimize(problem)).value).toBeGreaterThan(1e-2);
  expect(await optimize({ ...problem, polishBy: 'evolution' })).toMatchObject({
    value: expect.closeTo(0, 10),
    evaluations: 5200,
    stopReason: 'iterations',
  });
});

test('the hybrid solves what either part alone does not', async () => {
  const lowest = async (objective, options) => (await optimize({ objective, bounds: box(8), ...options })).value;
  expect(await lowest(rastrigin, hybrid(20_000))).toBeLessThan(1e-8);
  const alone = [1, 2, 3].map((seed) => lowest(rastrigin, hybrid(20_000, { iterations: 1, seed })));
  expect(Math.max(...(await Promise.all(alone)))).toBeGreaterThan(0.5);
  expect(await lowest(valley, hybrid(6000))).toBeLessThan(1e-8);
  expect(await lowest(valley, { stop: { evaluations: 6000 } })).toBeGreaterThan(1e-3);
});

test('any budget is spent exactly and within the bounds, whatever the objective gives', () => {
  const objectives = [valley, () => 1, () => Number.NaN, ([x]) => x, ([x]) => (x > 0 ? Number.POSITIVE_INFINITY : -x)];
  const ranges = [
    [-5, 5],
    [2, 2],
    [0, 1e-9],
    [0, Number.POSITIVE_INFINITY],
    [-1e300, 1e300],
  ];
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 3000 }),
      fc.constantFrom(...objectives),
      fc.array(fc.constantFrom(...ranges), { maxLength: 2 }).map((others) => [[0, 1], ...others]),
      fc.constantFrom('min', 'max'),
      (evaluations, objective, bounds, goal) => {
        const swarm = new Swarm(hybrid(evaluations, { bounds, goal }));
        let inside = 0;
        for (let trial = swarm.ask(); trial; trial = swarm.ask()) {
          inside += Number(trial.position.every((x, axis) => x >= bounds[axis][0] && x <= bounds[axis][1]));
          swarm.tell(trial, objective(trial.position));
        }
        expect([inside, swarm.evaluations, swarm.stopReason]).toEqual([evaluations, evaluations, 'evaluations']);
      },
    ),
    { numRuns: 60 },
  );
});

test('it finds an optimum on a bound, one just inside it, and one far beyond the first swarm', async () => {
  const objective = ([a, b, c, d]) => a + 1e6 * (b - 4.999) ** 2 + (c - 1) ** 2 + (d - 5000) ** 2;
  const { position } = await optimize(hybrid(5000, { objective, bounds: [...box(3), [-Infinity, Infinity]] }));
  expect(position).toEqual([-5, expect.closeTo(4.999, 6), expect.closeTo(1, 4), expect.closeTo(5000, 4)]);
});

test('it searches integers, choices and logarithmic scales', async () => {
  const space = {
    layers: { type: 'integer', bounds: [1, 50] },
    rate: { type: 'float', bounds: [1e-8, 1], log: true },
    kind: { type: 'categorical', choices: ['a', 'b', 'c'] },
  };
  const objective = ({ layers, rate, kind }) => -((layers - 37) ** 2 + Math.log(rate / 1e-5) ** 2 + (kind !== 'c'));
  const { position } = await optimize(hybrid(1500, { space, objective, goal: 'max' }));
  expect(position).toEqual({ layers: 37, rate: expect.closeTo(1e-5, 9), kind: 'c' });
});

/** Keeps some trials out, tells them in a random order, and now and then starts over from a snapshot. */
function runOut(options, workers, restoreChance, seed) {
  const random = createStream(`${seed}`);
  let swarm = new Swarm(options);
  let out = [];
  while (!swarm.stopReason) {
    out.push(...Array.from({ length: workers - out.length }, () => swarm.ask()).filter(Boolean));
    if (random() < restoreChance) {
      swarm = new Swarm(options, JSON.parse(JSON.stringify(swarm.snapshot())));
      swarm.reopen();
      out = [];
    } else {
      const [trial] = out.splice(Math.floor(random() * out.length), 1);
      swarm.tell(trial, trial.position[0] > 4 ? Number.NaN : rastrigin(trial.position));
    }
  }
  return ending(swarm);
}

test.each([
  ['async', 1],
  ['ordered', 5],
  ['sync', 5],
])('under %s with %d workers, a hybrid restored at any points ends as an undisturbed one', (schedule, workers) => {
  fc.assert(
    fc.property(fc.integer(), (seed) => {
      const options = hybrid(2000, { bounds: box(2), schedule, seed, rescore: seed % 2 ? 4 : 0 });
      expect(runOut(options, workers, 0.1, seed)).toEqual(runOut(options, 1, 0, seed));
    }),
    { numRuns: 4 },
  );
});

test('under async a slow evaluation holds up no other', () => {
  const swarm = new Swarm(hybrid(2000, { bounds: box(4), iterations: 1 }));
  const slow = [];
  for (let trial = swarm.ask(); trial; trial = swarm.ask()) {
    if (trial.particle < 0 && slow.length < 2) slow.push(trial);
    else swarm.tell(trial, valley(trial.position));
  }
  expect([swarm.evaluations, swarm.best.value < 1e-6]).toEqual([1998, true]);
  for (const trial of slow) swarm.tell(trial, valley(trial.position));
  expect(swarm.stopReason).toBe('evaluations');
});

test('a target, the caller and the clock each stop it once, and a larger budget takes it further', async () => {
  const stops = [];
  const problem = { objective: valley, bounds: box(4), preset: 'hybrid', on: { stop: (reason) => stops.push(reason) } };
  const reached = await optimize({ ...problem, stop: { evaluations: 2000, target: 1e-3 }, workers: 4 });
  expect(reached.value).toBeGreaterThan(1e-5);
  await optimize({ ...problem, stop: { evaluations: 2000 }, stopWhen: ({ iteration }) => iteration === 9 });
  const { objective, ...options } = problem;
  const swarm = new Swarm({ ...options, stop: { evaluations: 2000, seconds: 5 } });
  for (let trial = swarm.ask(); trial; trial = swarm.ask()) {
    swarm.tell(trial, objective(trial.position));
    swarm.tick(0.1);
  }
  expect(stops).toEqual(['target', 'callback', 'time']);

  const first = await optimize({ ...problem, stop: { evaluations: 300 } });
  const longer = await optimize({ ...problem, stop: { evaluations: 3000 }, resume: first.snapshot() });
  expect([longer.evaluations, longer.value < first.value / 1000]).toEqual([3000, true]);
});

test('a snapshot carries on within narrower bounds', () => {
  const before = new Swarm(hybrid(400, { bounds: box(2), schedule: 'ordered' }));
  while (before.evaluations < 50) {
    const trial = before.ask();
    before.tell(trial, valley(trial.position));
  }
  const [, second] = [before.ask(), before.ask(), before.ask()];
  before.tell(second, 0);
  const swarm = new Swarm(hybrid(400, { bounds: box(2, [2, 3]), schedule: 'ordered' }), before.snapshot());
  for (let trial = swarm.ask(); trial; trial = swarm.ask()) swarm.tell(trial, valley(trial.position));
  expect([swarm.evaluations, swarm.best.position]).toEqual([400, [2, 2]]);
});

test('a budget that is raised in ten small steps ends about as well as one that is given at once', async () => {
  const problem = { objective: valley, bounds: box(4) };
  let stepwise;
  for (let step = 1; step <= 10; step++)
    stepwise = await optimize({ ...hybrid(600 * step, problem), resume: stepwise?.snapshot() });
  expect([stepwise.evaluations, stepwise.value < 1e-8]).toEqual([6000, true]);
});

test('with a short polish, the swarm has the rest of the budget', async () => {
  const { evaluations } = await optimize(hybrid(1000, { objective: valley, bounds: box(4), polish: 50 }));
  expect(evaluations).toBe(1000);
});
