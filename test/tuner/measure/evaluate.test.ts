import { afterAll, expect, test } from 'vitest';
import { evaluate, loadWeights, threadEvaluator } from '../../../src/tuner/index.js';

const evaluator = threadEvaluator();
afterAll(() => evaluator.close());

test.each([
  ['dellacherie', 2371, 44],
  ['dt10', 5010, 94],
])('%s on 10×10 agrees with the figure of mdptetris', async (preset, mean, error) => {
  const { weights, rules } = loadWeights(preset);
  const { meanLines } = await evaluate({ weights, ...rules, height: 10, games: 3000 }, { evaluator });
  expect(Math.abs(meanLines - mean)).toBeLessThan(3 * Math.hypot(error, meanLines / Math.sqrt(3000)));
});
