// What the recorder of a release and the tests of its record share.
import { cpSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The commits that are recorded in test/fixtures, oldest first. */
export const RELEASES = ['9f03f0f', 'eecd797', 'ccebe1b'];

export const SNAPSHOT_PROBLEM = {
  space: {
    rate: { type: 'float', bounds: [-5, 5] },
    depth: { type: 'integer', bounds: [0, 9] },
    kind: { type: 'categorical', choices: ['a', 'b', 'c'] },
  },
  objective: ({ rate, depth, kind }) => (rate - 1) * (rate - 1) + Math.abs(depth - 4) + Number(kind !== 'b'),
  particles: 6,
  schedule: 'ordered',
};

/** Gives a folder the program, the bot and the feature module that the recorded runs tune. */
export function furnishProject(folder, checkout = '.') {
  cpSync(new URL('../fixtures/project', import.meta.url), folder, { recursive: true });
  symlinkSync(resolve(checkout, 'test/support/mock-bot.js'), join(folder, 'bot.js'));
}
