import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: ['test/**/*.test.ts'],
    tags: [{ name: 'long' }, { name: 'property' }],
    setupFiles: ['test/support/setup.ts'],
    // Tests often wait for a process, a lock or a browser, so one more than there are cores keeps them all busy.
    maxWorkers: availableParallelism() + 1,
    // Many tests run real processes, and a busy machine must not fail them.
    testTimeout: mode === 'long' ? 600_000 : 120_000,
    hookTimeout: 120_000,
  },
}));
