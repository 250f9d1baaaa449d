import { expect, test, vi } from 'vitest';
import { measureLife, resume, tune } from '../../../../src/tuner/index.js';
import { problemOf } from '../../../../src/tuner/problems/registry.js';
import { newFinals } from '../../../../src/tuner/run/finals-state.js';
import { resolveSettings } from '../../../../src/tuner/run/settings.js';
import { budgetFor, quotaOf } from '../../../../src/tuner/run/stages/budget.js';
import { refine } from '../../../../src/tuner/run/stages/refine.js';
import { compareLives } from '../../../../src/tuner/stats/life-statistics.js';
import { query, scratch } from '../../../support/cli.js';
import { LONG } from '../../../support/long.js';
import { sharedThreads } from '../../../support/tuning.js';

const { evaluator, environment } = sharedThreads();

test(
  "ties at the cap are settled by life under the run's rules, and the winner is measured on seeds of its own",
  LONG,
  async () => {
    const run = vi.spyOn(evaluator, 'run');
    const options = { particles: 30, height: 7, maxLines: 100, finalsBudget: 4e6, schedule: 'ordered' };
    const { best, finals } = await tune(options, environment());
    const [games, replications] = ['game', 'replication'].map((kind) =>
      run.mock.calls.flat().filter((job) => job.kind === kind),
    );
    vi.restoreAllMocks();

    expect(best).toMatchObject({ fitness: 100, weights: finals.ranking[0].weights, life: { doubt: null } });
    expect(new Set([...games, ...replications].map(({ rules }) => JSON.stringify(rules)))).toEqual(
      new Set([JSON.stringify(best.rules)]),
    );
    const seeds = replications.map(({ seed }) => seed).filter((seed) => !seed.includes('probe'));
    expect(new Set(seeds).size).toBe(seeds.length);
    const confirming = (jobs) => jobs.filter(({ seed }) => seed.includes('confirm')).map(({ weights }) => weights);
    expect(confirming(games)).toEqual(new Array(best.confirmed.games).fill(best.weights));
    expect(confirming(replications)).toEqual(new Array(best.life.climbs).fill(best.weights));

    const against = best.provenance.swarmBest.weights;
    const separate = await measureLife({ weights: best.weights, against, height: 7 }, { evaluator });
    expect(separate.comparison.verdict).toBe('better');
    expect(compareLives(best.life, separate).verdict).toBe('unclear');
  },
);

test.each([
  { particles: 1, iterations: 1 },
  { particles: 3, iterations: 3, height: 6 },
  { particles: 20, maxLines: 1 },
  { particles: 20, maxLines: 500 },
  { particles: 20, iterations: 20, height: 6, games: 3 },
  { particles: 10, iterations: 5, features: 'holes', height: 6 },
  { particles: 20, iterations: 20, features: 'dt', height: 6, preview: 0 },
])('by default the finals give a life, and cost no more than the swarm or 300,000 pieces: %j', async (options) => {
  const cwd = scratch();
  const { best, finals, status } = await tune({ maxLines: 2000, schedule: 'ordered', ...options }, environment(cwd));
  expect([status, finals.stage, best.life.climbs > 1]).toEqual(['finished', 'done', true]);
  const [searchCost] = query(cwd, "SELECT progress ->> 'searchCost' FROM checkpoints");
  expect(finals.spent).toBeLessThanOrEqual(Math.max(searchCost, 300_000));
});

test('a large swarm ends once it has filled the heats, and its finals are those of one that plays on', async () => {
  // Games with so high a cap are too long for a test, so this evaluator scores the weights themselves.
  const reallyRun = evaluator.run.bind(evaluator);
  const play = vi.spyOn(evaluator, 'run').mockImplementation(async (job) => {
    if (job.kind !== 'game') return reallyRun(job);
    const [{ height, holes }, { maxLines }] = [job.weights, job];
    const capped = height > 0 && holes > 0;
    return { lines: capped ? maxLines : 10, pieces: 1, capped };
  });
  const options = { features: 'height,holes', height: 6, particles: 120, iterations: 6, schedule: 'ordered' };
  const run = (more) => tune({ ...options, finalsBudget: 1e6, ...more }, environment());
  const [early, whole, alone] = [
    await run(),
    await run({ retire: false }),
    await run({ finals: false, finalsBudget: undefined }),
  ];
  play.mockRestore();
  expect([early.stopReason, early.evaluations < alone.evaluations / 2]).toEqual(['retired', true]);
  expect([early.finals, early.best.weights]).toEqual([whole.finals, whole.best.weights]);
});

test.each([
  [{}, 8],
  [{ features: 'dt', maxLines: 2e6 }, 8],
  [{ maxLines: 100_000 }, undefined],
  [{ particles: 8, maxLines: 1e8 }, undefined],
  [{ objective: 'score', maxLines: 1e7 }, undefined],
])('with %j the quota is %s', (options, quota) => {
  const settings = resolveSettings({ particles: 200, ...options });
  expect(quotaOf({ settings, problem: problemOf(settings) })).toBe(quota);
});

test('a search that has outgrown its games earns the finals their largest budget', () => {
  const settings = resolveSettings({});
  const context = { settings, problem: problemOf(settings) };
  expect([budgetFor(context, 1e7, true), budgetFor(context, 1e7, false)]).toEqual([96e6, 8e6]);
});

test('weights that play the very same games race as one', async () => {
  const start = [
    { height: 1, holes: 1000 },
    { height: 1, holes: 2000 },
    { height: 1, holes: 1 },
  ];
  const options = { features: 'height,holes', particles: 3, iterations: 1, height: 6, finalsBudget: 2e6, start };
  const replication = vi.spyOn(evaluator, 'run');
  await tune(options, environment());
  const raced = replication.mock.calls.filter(([{ seed }]) => /heats|final|confirm/.test(seed));
  vi.restoreAllMocks();
  const heavyOnHoles = raced.map(([{ weights }]) => weights.height).filter((height) => height <= 10);
  expect(new Set(heavyOnHoles).size).toBe(1);
});

test('with many features the refining beats a published start', LONG, async () => {
  const options = { start: 'dellacherie', features: 'survival', height: 7, particles: 1, iterations: 1 };
  const { best } = await tune({ ...options, finalsBudget: 30e6, schedule: 'ordered' }, environment());
  expect([best.provenance.foundBy, best.versusStart.verdict]).toEqual(['finals', 'better']);
});

test('a budget that pays for no replication still ends the run', async () => {
  const { best, status } = await tune({ particles: 5, iterations: 2, height: 6, finalsBudget: 1000 }, environment());
  expect([status, best.life, best.confirmed.games > 0]).toEqual(['finished', null, true]);
});

test('a larger budget takes the finals further, and refining respects the bounds', async () => {
  const options = {
    particles: 20,
    iterations: 10,
    height: 6,
    schedule: 'ordered',
    bounds: { height: [1, 1], holes: [0, 0.2], bumpiness: [0, 1] },
  };
  const place = environment();
  const first = await tune(options, place);
  const second = await resume({ finalsBudget: 2_000_000 }, place);
  expect(second.evaluations).toBe(first.evaluations);
  expect(second.finals.spent).toBeGreaterThan(1_500_000);
  expect(second.finals.spent).toBeLessThanOrEqual(2_000_000);
  for (const { weights } of second.finals.ranking) expect(weights.holes / weights.height).toBeLessThan(0.201);
  expect(second.best.provenance.notRepeatable).toMatch(/extended/);
});

test('refining goes on in fewer rounds when its games have become longer than was planned', async () => {
  const settings = resolveSettings({ objective: 'wins' });
  const context = { settings, problem: problemOf(settings) };
  const costing = (state, cost) => ({ ...state, calibration: { effort: 16, cost } });
  const fresh = {
    ...newFinals(settings, context.problem),
    stage: 'refine',
    field: [{ weights: { holes: 1 } }],
    budget: 2e6,
    games: 1,
  };
  const planned = refine.enter(costing(fresh, 50), context);
  const { stage, refining } = await refine.playRound(costing(planned, 500), context);
  // Refining has 62% of the budget, and its smallest round is 7 trials of 8 samples.
  const affordable = Math.floor((0.62 * 2e6) / (7 * 8 * 500));
  expect([planned.refining.rounds, stage, refining.rounds]).toEqual([
    8 * settings.features.length,
    'refine',
    affordable,
  ]);
});
