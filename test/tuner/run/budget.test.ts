// A budget counts all that a run spends, whatever its optimizer and its problem.

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { METHOD_NAMES } from '../../../src/pso/generations/methods.js';
import { resume, tune } from '../../../src/tuner/index.js';
import { resolveSettings } from '../../../src/tuner/run/settings.js';
import { findings, scratch } from '../../support/cli.js';
import { KINDS, pieceClock } from '../../support/kinds.js';
import { LONG } from '../../support/long.js';
import { ownEvaluator, sharedThreads } from '../../support/tuning.js';

const newDb = () => join(scratch(), 'tuner.db');
const SMALL = { features: 'classic,wells', height: 7, preview: 0, budget: 150_000, schedule: 'ordered' };
const { evaluator } = sharedThreads();

describe.each(['default', 'swarm', ...METHOD_NAMES])('%s', (optimizer) => {
  test('spends most of its budget and no more, alike on any threads, and goes on under a higher one', async () => {
    const db = newDb();
    const first = await tune({ ...SMALL, optimizer }, { db, evaluator });
    expect([first.pieces <= first.spent, first.spent <= 150_000, first.spent > 100_000]).toEqual([true, true, true]);
    expect(findings(await tune({ ...SMALL, optimizer }, { db: newDb(), evaluator: ownEvaluator() }))).toEqual(
      findings(first),
    );
    const longer = await resume({ budget: 250_000 }, { db, evaluator });
    expect([longer.evaluations > first.evaluations, longer.spent <= 250_000, longer.spent > 200_000]).toEqual([
      true,
      true,
      true,
    ]);
  });
});

test.each(METHOD_NAMES.flatMap((optimizer) => Object.keys(KINDS).map((kind) => [optimizer, kind])))(
  '%s tunes for %s',
  LONG,
  async (optimizer, kind) => {
    const { finalsBudget, evaluations, iterations: _, ...options } = KINDS[kind]();
    const budget = finalsBudget ?? evaluations;
    const run = await tune({ ...options, optimizer, particles: 5, budget }, { db: newDb() });
    expect([run.status, run.spent <= budget, run.evaluations >= 10, run.best.provenance.command]).toEqual([
      'finished',
      true,
      true,
      expect.stringContaining(`--optimizer ${optimizer}`),
    ]);
  },
);

test("with Bertsekas's features and 1.1 million pieces, the default lives 400 lines", LONG, async () => {
  const options = { features: 'bertsekas', height: 10, preview: 0, randomizer: 'uniform', schedule: 'ordered' };
  const { figure } = await tune({ ...options, budget: 1_100_000 }, { db: newDb(), evaluator });
  expect(figure.mean).toBeGreaterThan(400);
});

test('the default search hands over to the finals once its games reach the cap', async () => {
  const run = await tune({ budget: 3_000_000, schedule: 'ordered' }, { db: newDb(), evaluator });
  expect([run.stopReason, run.finals.spent > 1_500_000, run.spent <= 3_000_000]).toEqual(['saturated', true, true]);
});

test.each([
  [{}, 'evolution', 10_000],
  [{ optimizer: 'default', budget: 100_000 }, 'evolution', 780],
  [{ maxLines: 70_000 }, 'evolution', 70_000],
  [{ target: 20_000 }, 'evolution', 20_000],
  [{ particles: 200 }, 'swarm', 500_000],
  [{ iterations: 100, optimizer: 'default' }, 'swarm', 500_000],
  [{ polish: 10 }, 'swarm', 500_000],
  [{ optimizer: 'cem', particles: 50 }, 'cem', 500_000],
  [{ objective: 'score', budget: 10_000 }, 'evolution', 230],
])('%j is searched by %s, up to %d lines', (asked, optimizer, maxLines) => {
  expect(resolveSettings(asked)).toMatchObject({ optimizer, maxLines });
});

test.each([
  [{ budget: 300 }, /--budget counts pieces.* at least 525/],
  [{ budget: 1e6, maxLines: 500_000 }, /at least 12500500, or shorter games/],
  [{ optimizer: 'cem', polish: 5 }, /--polish is for the swarm/],
  [{ ...KINDS.program(), optimizer: 'cem' }, /100 samples.*raise --budget/],
  [{ noise: 'none' }, /--noise is for --optimizer cem/],
  [{ ...KINDS.program(), budget: 10 }, /the same limit/],
])('%j is refused', async (options, message) => {
  await expect(tune(options, { db: newDb() })).rejects.toThrow(message);
});

test('a budget that ends within the first generation still gives an answer', async () => {
  const options = { start: 'tuned', optimizer: 'cem', budget: 8000, finals: false };
  expect(await tune(options, { db: newDb(), evaluator })).toMatchObject({ evaluations: 0, best: { fitness: 44 } });
});

test('under a time limit, the answer of the default search is its mean, and not a sample that was cut off', async () => {
  const options = { features: 'bertsekas', height: 8, preview: 0, maxTime: 1 };
  const { best, stopReason } = await tune(options, { db: newDb(), evaluator, clock: pieceClock(200_000) });
  expect([stopReason, best.weights]).toEqual(['time', best.provenance.swarmBest.weights]);
});
