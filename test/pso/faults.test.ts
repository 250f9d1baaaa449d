// Faults that users of other optimizers report.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { optimize, Swarm } from '../../src/pso/index.js';
import { PRESET_NAMES } from '../../src/pso/options/tuning.js';
import sphere from '../support/objectives.js';
import { folderWith, writeFiles } from '../support/projects.js';

const bounds = [
  [-5, 5],
  [-5, 5],
];
const outcome = ({ position, value, evaluations, stopReason, history }) => ({
  position,
  value,
  evaluations,
  stopReason,
  history,
});

describe.each(PRESET_NAMES)('preset %s', (preset) => {
  test.each([Number.POSITIVE_INFINITY, Number.NaN])(
    'an objective that is %d everywhere finds nothing, and says so',
    async (value) => {
      const result = await optimize({ objective: () => value, bounds, preset, iterations: 30 });
      expect(result).toMatchObject({
        found: false,
        value: Number.POSITIVE_INFINITY,
        stopReason: preset === 'hybrid' ? 'evaluations' : 'iterations',
      });
      expect(result.particles.flatMap(({ position }) => position).every(Number.isFinite)).toBe(true);
    },
  );

  test('NaN on the first call ranks worst and spreads nowhere', async () => {
    const seen = [];
    const result = await optimize({
      objective: (x) => (seen.push(...x) === 2 ? Number.NaN : sphere(x)),
      bounds,
      preset,
      iterations: 100,
    });
    expect(seen.every(Number.isFinite)).toBe(true);
    expect(result.found).toBe(true);
    expect(result.value).toBeLessThan(0.01);
  });
});

test.each(['halfway', 'stop', 'bounce'])(
  'with w = 2 and %s walls every position is finite and in bounds',
  async (kind) => {
    const seen = [];
    const velocity = { rule: 'inertia', inertia: 2, growth: kind === 'stop' ? 2 : 1 };
    await optimize({
      objective: ([x]) => seen.push(x) && (x - 3) ** 2,
      bounds: [[0, 10]],
      particles: 5,
      iterations: 2000,
      velocity,
      walls: { kind, ...(kind === 'bounce' && { keep: 1 }) },
    });
    expect(seen).toHaveLength(10_000);
    expect(seen.every((x) => x >= 0 && x <= 10)).toBe(true);
  },
);

test('one flat iteration does not stop a run with a tolerance', async () => {
  const { history, value, stopReason } = await optimize({
    objective: sphere,
    bounds,
    particles: 8,
    stop: { stall: { tolerance: 1e-10 } },
  });
  const firstFlat = history.findIndex((point, index) => point.value === history[index - 1]?.value);
  expect(history[firstFlat].value).toBeGreaterThan(1e-6);
  expect(value).toBeLessThan(1e-10);
  expect(stopReason).toBe('stall');
});

test.each(['async', 'ordered', 'sync'])('%s: 20 iterations equal 10, a new process, and 10 more', async (schedule) => {
  const options = { bounds, schedule, preset: 'matlab', swarms: { count: 2, shareEvery: 3, spread: 0.2 }, seed: 7 };
  const half = await optimize({ ...options, objective: sphere, iterations: 10 });
  const program = `
    import { readFileSync } from 'node:fs';
    import { optimize } from 'tetris-tuner/pso';
    import objective from './test/support/objectives.js';
    console.log(JSON.stringify(await optimize({ ...JSON.parse(readFileSync(0)), objective })));`;
  const input = JSON.stringify({ ...options, iterations: 20, resume: half.snapshot() });
  const continued = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', program], { input }));
  expect(outcome(continued)).toEqual(outcome(await optimize({ ...options, objective: sphere, iterations: 20 })));
});

describe.each(['ordered', 'sync'])('%s', (schedule) => {
  test.each([
    ['a sphere', sphere],
    ['a constant', () => 1],
  ])('one seed gives one result with 1 and 4 workers on %s', async (_, measure) => {
    const objective = async (x) => sleep(Math.random() * 2, measure(x));
    const run = (workers) =>
      optimize({ objective, bounds, schedule, workers, particles: 8, iterations: 12, polish: 12 });
    const [one, four] = await Promise.all([run(1), run(4)]);
    expect(outcome(four)).toEqual(outcome(one));
    expect(four.particles).toEqual(one.particles);
  });
});

test('the state stays the same size over 100,000 iterations', async () => {
  const run = (iterations) =>
    optimize({ objective: () => Math.random(), bounds, particles: 2, iterations, stop: { plateau: { burnIn: 1e6 } } });
  const [short, long] = [await run(1000), await run(100_000)];
  expect(long.history.length).toBeLessThanOrEqual(1000);
  expect(long.history.at(-1).iteration).toBeGreaterThan(99_000);
  expect(JSON.stringify(long.snapshot()).length).toBeLessThan(1.1 * JSON.stringify(short.snapshot()).length);
});

test('under async no worker waits when one evaluation in ten takes 100 times longer', () => {
  // On a simulated clock: the share of four workers' time that is spent evaluating while turns remain.
  const busyShare = (schedule) => {
    const swarm = new Swarm({ bounds, schedule, particles: 20, iterations: 0 });
    const running = [];
    let [now, busy, asked] = [0, 0, 0];
    while (swarm.evaluations < 2000) {
      for (let trial; running.length < 4; running.push({ trial, ends: now + (asked++ % 10 === 0 ? 100 : 1) })) {
        trial = swarm.ask();
        if (!trial) break;
      }
      running.sort((a, b) => a.ends - b.ends);
      busy += running.length * (running[0].ends - now);
      const { trial, ends } = running.shift();
      now = ends;
      swarm.tell(trial, sphere(trial.position));
    }
    return busy / (4 * now);
  };
  expect(busyShare('async')).toBe(1);
  expect(busyShare('sync')).toBeLessThan(0.6);
});

test('a snapshot is refused once its objective module or its context has changed', async () => {
  const cost = 'export default (x, { centre }) => Math.abs(x[0] - centre);';
  const cwd = folderWith({ 'cost.mjs': cost });
  const problem = { objective: { module: `${cwd}/cost.mjs` }, context: { centre: 2 }, bounds: [[-5, 5]], workers: 1 };
  const resume = (await optimize({ ...problem, iterations: 2 })).snapshot();
  expect((await optimize({ ...problem, iterations: 3, resume })).iterations).toBe(3);
  await expect(optimize({ ...problem, context: { centre: 3 }, resume })).rejects.toThrow(/another objective/);
  writeFiles(cwd, { 'cost.mjs': cost.replace('- centre', '+ centre') });
  await expect(optimize({ ...problem, resume })).rejects.toThrow(/another objective/);
});
