// Which way of handling noisy fitness finds the best weights? Each answer is measured on 1,000 fresh games.
import { evaluate, tune } from '../dist/tuner/index.js';
import { threadEvaluator } from '../dist/tuner/jobs/open.js';
import { median, scratchDatabase, sized, times } from './support.js';

const SEEDS = sized(9, 1);
const rules = { height: 7, preview: 0, randomizer: 'uniform' };
const METHODS = {
  'one fixed seed': { freshSeeds: false },
  'fresh seeds': { rescore: 0 },
  'fresh seeds, rescore 2': { rescore: 2 },
  'fresh seeds, rescore 4': { rescore: 4 },
  'fresh seeds, rescore 8': { rescore: 8 },
};

const evaluator = threadEvaluator();
const truth = async (weights) =>
  (await evaluate({ weights, ...rules, games: sized(1000, 5) }, { evaluator })).meanLines;
const rows = {};
for (const [name, method] of Object.entries(METHODS)) {
  const runs = await times(SEEDS, async (seed) => {
    const options = {
      features: 'dt',
      ...rules,
      particles: 100,
      iterations: sized(100, 2),
      schedule: 'ordered',
      seed,
      ...method,
    };
    const { best } = await tune({ ...options, finals: false }, { db: scratchDatabase(), evaluator });
    return truth(best.weights);
  });
  rows[name] = Math.round(median(runs));
}
await evaluator.close();
console.table(rows);
