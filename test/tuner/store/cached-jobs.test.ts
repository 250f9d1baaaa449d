import { expect, onTestFinished, test, vi } from 'vitest';
import { cacheKeyOf } from '../../../src/tuner/jobs/kinds.js';
import { threadEvaluator } from '../../../src/tuner/jobs/open.js';
import { CachedJobs } from '../../../src/tuner/store/cached-jobs.js';
import { newStore } from '../../support/store.js';

const rules = { height: 8, preview: 1, randomizer: 'bag' };
const game = {
  kind: 'game',
  weights: { height: 10_000, bumpiness: 3680, holes: 6098 },
  rules,
  seed: '1',
  maxLines: 50,
};

test('identical games in flight are played once, and a failure is not cached', async () => {
  const evaluator = threadEvaluator(2);
  onTestFinished(() => evaluator.close());
  const play = vi.spyOn(evaluator, 'run');
  const games = new CachedJobs(newStore().cache, evaluator, () => {});
  expect((await Promise.all([games.run(game), games.run(game)])).map(({ cached }) => cached)).toEqual([false, true]);
  expect(play).toHaveBeenCalledOnce();
  await expect(games.run({ ...game, rules: { ...rules, height: 99 } })).rejects.toThrow(/no score/);
  expect(games.takeUnsaved().games).toEqual([[cacheKeyOf(game), { lines: 50, capped: true }]]);
});
