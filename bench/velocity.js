// Which swarm finds the best Tetris weights by itself? Each answer is measured on 500 fresh games.
import { evaluate, tune } from '../dist/tuner/index.js';
import { threadEvaluator } from '../dist/tuner/jobs/open.js';
import { median, scratchDatabase, sized, times } from './support.js';

const SEEDS = sized(5, 1);
const PROBLEMS = {
  'three features, 10×7': { features: 'classic', iterations: 50, rules: { height: 7 } },
  'nine features, 10×10': { features: 'dt', iterations: 100, rules: { height: 10, preview: 0, randomizer: 'uniform' } },
};

const evaluator = threadEvaluator();
const rows = {};
for (const [name, { rules, ...problem }] of Object.entries(PROBLEMS)) {
  rows[name] = {};
  for (const optimizer of ['default', 'classic', 'hidamari']) {
    const lives = await times(SEEDS, async (seed) => {
      const options = {
        ...problem,
        ...rules,
        optimizer,
        seed,
        particles: sized(100, 2),
        schedule: 'ordered',
        finals: false,
      };
      const { best } = await tune(options, { db: scratchDatabase(), evaluator });
      return Math.round(
        (await evaluate({ weights: best.weights, ...rules, games: sized(500, 2) }, { evaluator })).meanLines,
      );
    });
    rows[name][optimizer] = `${median(lives)} (${Math.min(...lives)} to ${Math.max(...lives)})`;
  }
}
await evaluator.close();
console.table(rows);
