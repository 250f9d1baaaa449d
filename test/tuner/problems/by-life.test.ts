import { expect, test } from 'vitest';
import { runJob } from '../../../src/tuner/index.js';
import { byLife } from '../../../src/tuner/problems/weights/by-life.js';

const rules = { height: 20, preview: 0, randomizer: 'uniform' };
const judge = byLife((weights) => ({ weights, rules }), rules, 1000);
const jobs = { run: async (game) => runJob(game) };

// A round with no game would be asked for again and again.
test.each([0.01, 0.3, 5, 1e9])('whole games are played where the races found a typical life of %d', async (typical) => {
  const setup = { jobs, seed: 'confirm', calibration: { ...judge.firstCalibration, typical } };
  expect((await judge.confirm({ holes: 1 }, judge.emptyTally, setup, 20_000)).games).toBeGreaterThan(0);
});
