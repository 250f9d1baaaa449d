import { afterAll, expect, test } from 'vitest';
import { evaluate, loadWeights, measureLife } from '../../../src/tuner/index.js';
import { threadEvaluator } from '../../../src/tuner/jobs/open.js';
import { LONG } from '../../support/long.js';
import { ownEvaluator } from '../../support/tuning.js';

const evaluator = threadEvaluator();
afterAll(() => evaluator.close());

function player(spec, rules = {}) {
  const { weights, rules: own } = loadWeights(spec);
  return { weights, ...own, ...rules };
}

const errorOf = ({ interval: [low, high] }) => (high - low) / 2 / 1.96;

test.each([
  ['dellacherie', 2371, 44],
  ['dt10', 5010, 94],
])('%s on 10×10 agrees with the figure of mdptetris', LONG, async (preset, mean, error) => {
  const life = await measureLife({ ...player(preset, { height: 10 }), precision: 0.036 }, { evaluator });
  expect(Math.abs(life.meanLines - mean)).toBeLessThan(3 * Math.hypot(error, errorOf(life)));
});

test.each([
  ['lee', 8, 21_500],
  ['el-tetris', 10, 2980],
])("%s lives as long at height %d as its author's player does", LONG, async (preset, height, lines) => {
  const { meanLines } = await measureLife(player(preset, { height }), { evaluator });
  expect(Math.abs(meanLines / lines - 1)).toBeLessThan(0.2);
});

test.each([
  ['hidamari', { height: 6 }],
  ['hidamari', { height: 12, randomizer: 'uniform', preview: 0 }],
  ['height=1,holes=1', { height: 8, preview: 0 }],
])('intervals hold the mean of whole games: %s %j', LONG, async (spec, rules) => {
  const { meanLines } = await evaluate({ ...player(spec, rules), games: 2500 }, { evaluator });
  const lives = await Promise.all(
    [1, 2, 3].map((seed) => measureLife({ ...player(spec, rules), seed }, { evaluator })),
  );
  // Whole games have an error of 2% themselves.
  const missed = lives.filter(({ interval: [low, high] }) => low > 1.04 * meanLines || high < 0.96 * meanLines);
  expect(missed).toEqual([]);
});

test('finds the trap of two wells on the real board', async () => {
  const trapped = { ...player('height=1000,bumpiness=1000,holes=10000'), precision: 0.4 };
  const { meanLines } = await measureLife(trapped, { evaluator });
  // The mean of whole games, from bench/coverage.js.
  expect(Math.abs(Math.log(meanLines / 134_000))).toBeLessThan(0.35);
});

test("one seed gives one result on any threads, and with a caller's own evaluator", LONG, async () => {
  const options = { ...player('dt10', { height: 8 }), against: { holes: 1 }, seed: 5 };

  const [first, ...others] = await Promise.all([
    measureLife({ ...options, threads: 1 }),
    measureLife({ ...options, threads: 3 }),
    measureLife(options, { evaluator: ownEvaluator() }),
  ]);
  expect(first).toMatchObject({ stopReason: 'precision', doubt: null, comparison: { verdict: 'better' } });
  for (const other of others) expect(other).toEqual({ ...first, seconds: other.seconds });
});

test('a signal gives the estimate so far, and leaves the evaluator free', async () => {
  const stop = new AbortController();
  const onProgress = ({ life }) => life.interval[1] !== null && stop.abort();
  const life = await measureLife(
    { ...player('dt10'), precision: 0.001 },
    { evaluator, signal: stop.signal, onProgress },
  );
  expect(life).toMatchObject({ stopReason: 'interrupted', interval: [expect.any(Number), expect.any(Number)] });
  expect((await evaluate({ weights: { holes: 1 }, games: 2 }, { evaluator })).games).toBe(2);
});
