import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { evaluate, resume, threadEvaluator, tune } from '../../../src/tuner/index.js';
import { findings, query, scratch } from '../../support/cli.js';

const evaluator = threadEvaluator();
afterAll(() => evaluator.close());
const environment = (cwd = scratch()) => ({ db: join(cwd, 'data/tuner.db'), evaluator });

test('ties at the cap are settled on lower boards, and the winner is confirmed on seeds of its own', async () => {
  const play = vi.spyOn(evaluator, 'play');
  const { best, finals } = await tune({ particles: 60, maxLines: 20_000, schedule: 'ordered' }, environment());
  const played = play.mock.calls.map(([game]) => game);
  play.mockRestore();

  expect(finals.height).toBeLessThan(20);
  expect(best).toMatchObject({
    fitness: 20_000,
    weights: finals.ranking[0].weights,
    confirmed: { interval: [expect.any(Number), null] },
  });
  const confirming = played.filter(({ seed }) => seed.includes('confirm'));
  expect(confirming).toHaveLength(best.confirmed.games);
  expect(
    confirming.every(
      ({ rules, weights }) => rules.height === 20 && `${Object.values(weights)}` === `${Object.values(best.weights)}`,
    ),
  ).toBe(true);
  const against = best.provenance.swarmBest.weights;
  expect(
    (await evaluate({ weights: best.weights, against, height: 6, games: 600 }, { evaluator })).comparison.ratio,
  ).toBeGreaterThan(1);
});

test.each([
  { particles: 1, iterations: 1 },
  { particles: 3, iterations: 3, height: 6 },
  { particles: 20, maxLines: 1 },
  { particles: 20, maxLines: 500 },
  { particles: 20, iterations: 20, height: 6, games: 3 },
  { particles: 10, iterations: 5, features: 'holes', height: 6 },
  { particles: 20, iterations: 20, features: 'dt', height: 6, preview: 0 },
])('by default the finals cost no more than the swarm: %j', async (options) => {
  const cwd = scratch();
  const { finals, status } = await tune({ maxLines: 2000, schedule: 'ordered', ...options }, environment(cwd));
  expect([status, finals.stage]).toEqual(['finished', 'done']);
  expect(finals.spent).toBeLessThanOrEqual(query(cwd, "SELECT progress ->> 'swarmCost' FROM checkpoints")[0]);
});

test('a larger budget holds the finals again, and refining respects the bounds', async () => {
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
  expect(findings(second)).toEqual(findings(await tune({ ...options, finalsBudget: 2_000_000 }, environment())));
});
