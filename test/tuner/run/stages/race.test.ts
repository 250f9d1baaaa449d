import { expect, test } from 'vitest';
import { byMean } from '../../../../src/tuner/problems/by-mean.js';
import { CHEAP_SAMPLES } from '../../../../src/tuner/problems/plans.js';
import { newFinals } from '../../../../src/tuner/run/finals-state.js';
import { race } from '../../../../src/tuner/run/stages/race.js';
import { lineUp } from '../../../../src/tuner/run/stages/stage.js';

import { newJobs } from '../../../support/store.js';

test('finalists that die at once do not lead the final to spend what the confirmation needs', async () => {
  const judge = byMean({ cost: 100, sample: async ({ life }) => ({ value: life, cost: life }) });
  const context = { settings: { seed: 1 }, jobs: newJobs(), problem: { judge, plan: CHEAP_SAMPLES } };
  const entrants = [100, 99, 2, 1].map((life) => ({ weights: { life }, origin: 'swarm' }));
  const [budget, trial] = [1e8, 32 * 100];
  const spent = budget - (256 + 512 + 64) * trial;
  let state = {
    ...newFinals(context.settings, context.problem),
    ...lineUp(entrants, context),
    stage: 'final',
    budget,
    spent,
    games: 1,
  };
  while (state.racing > 1) state = await race.playRound(state, context);
  expect((budget - state.spent) / trial).toBeGreaterThan(350);
});
