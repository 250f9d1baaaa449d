import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cacheKeyOf } from '../../../src/tuner/jobs/kinds.js';
import { threadEvaluator } from '../../../src/tuner/jobs/open.js';
import { newJobs, newStore } from '../../support/store.js';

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
  const games = newJobs(evaluator);
  expect((await Promise.all([games.run(game), games.run(game)])).map(({ cached }) => cached)).toEqual([false, true]);
  expect(play).toHaveBeenCalledOnce();
  await expect(games.run({ ...game, rules: { ...rules, height: 99 } })).rejects.toThrow(/no score/);
  expect(games.takeUnsaved().games).toEqual([[cacheKeyOf(game), { lines: 50, capped: true }]]);
});

test('a series that is cut off goes on from its total, plays nothing twice, and leaves one row', async () => {
  const [store, played] = [newStore(), []];
  const rows = () => new Sqlite(store.path).prepare('SELECT count(*) FROM climbs').pluck().get();
  const sumUpTo = async (cut) => {
    const jobs = newJobs(undefined, store);
    const square = async (index) => {
      if (index >= cut) throw new Error('cut');
      played.push(index);
      return { value: index ** 2 };
    };
    const play = (index, own) => own.remember(['test', '', `${index}`, 'square'], () => square(index));
    const series = { inputs: [], count: 7000, play, empty: 0, add: (sum, { value }) => sum + value };
    return jobs.sum({ ...series, finish: (sum) => ({ sum }) }).finally(() => store.cache.add(jobs.takeUnsaved()));
  };
  await expect(sumUpTo(5000)).rejects.toThrow('cut');
  expect(rows()).toBe(1 + 5000 - 4096);
  const sum = (6999 * 7000 * 13_999) / 6;
  expect([await sumUpTo(7000), await sumUpTo(0)]).toEqual([
    { sum, cached: false },
    { sum, cached: true },
  ]);
  expect([played.length, rows()]).toEqual([7000, 1]);
});
