import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { CachedJobs } from '../../src/tuner/store/cached-jobs.js';
import { Store } from '../../src/tuner/store/store.js';
import { scratch } from './cli.js';

/** Jobs with a cache of their own, which nothing commits. */
export function newJobs(evaluator, store = newStore()) {
  return new CachedJobs(store.cache, evaluator, () => {}, { rulebook: 'test', settings: {} });
}

export function newStore() {
  const store = new Store(join(scratch(), 'test.db'), 'create');
  onTestFinished(() => store.close());
  return store;
}
