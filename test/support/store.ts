import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Store } from '../../src/tuner/store/store.js';
import { scratch } from './cli.js';

export function newStore() {
  const store = new Store(join(scratch(), 'test.db'), 'create');
  onTestFinished(() => store.close());
  return store;
}
