import { expect, test } from 'vitest';
import { byLife } from '../../../src/tuner/problems/weights/by-life.js';
import { newJobs } from '../../support/store.js';
import { ownEvaluator } from '../../support/tuning.js';

const rules = { height: 20, preview: 0, randomizer: 'uniform' };
const judge = byLife((weights) => ({ weights, rules }), rules, 1000);

// A round with no game would be asked for again and again.
test.each([0.01, 0.3, 5, 1e9])('whole games are played where the races found a typical life of %d', async (typical) => {
  const setup = { jobs: newJobs(ownEvaluator()), seed: 'confirm', calibration: { ...judge.firstCalibration, typical } };
  expect((await judge.confirm({ holes: 1 }, judge.emptyTally, setup, 20_000)).games).toBeGreaterThan(0);
});
