// Every benchmark still runs. At its tiny size it measures nothing.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { launch } from './support/cli.js';
import { LONG } from './support/long.js';
import { describeWith } from './support/programs.js';
import { freePort } from './support/redis.js';

/** These are parts of other scripts. */
const PARTS =
  /^(support|busy-objective|test-functions|simulated-(matches|programs|workers)|noisy\/(functions|searches))\.js$/;
const MODES = {
  'beam.js': ['scales', 'widths', 'guesses', 'ablation', 'strengths'],
  'constants.js': ['life', 'search', 'finals', 'optimizer', 'programs', 'nes'],
};

async function expectToRun(script, ...words) {
  const env = { BENCH_SIZE: 'tiny' };
  const { code, stdout, stderr } = await launch(process.execPath, [`bench/${script}`, ...words], { cwd: '.', env })
    .ended;
  expect([code, stdout], stderr).toEqual([0, expect.stringMatching(/\d/)]);
}

const commands = readdirSync('bench', { recursive: true })
  .filter((script) => script.endsWith('.js') && !PARTS.test(script) && !['cluster.js', 'frames.js'].includes(script))
  .flatMap((script) => MODES[script]?.map((mode) => `${script} ${mode}`) ?? script);

test.each(commands)('bench/%s runs', LONG, (command) => expectToRun(...command.split(' ')));

describeWith(['redis-server'], 'with Redis', () => {
  test('bench/cluster.js runs', LONG, async () => expectToRun('cluster.js', `${await freePort()}`));
});

describeWith(['chromium', 'chromium-browser', 'google-chrome'], 'with Chromium', (path) => {
  test('bench/frames.js runs', LONG, () => expectToRun('frames.js', path));
});
