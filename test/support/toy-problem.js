// A problem that has nothing to do with Tetris: the noisy height of a hill, whose top is 100 at (3, −2).
import { setTimeout as sleep } from 'node:timers/promises';
import { randomStream } from '../../dist/game/randomizer.js';
import { byMean } from '../../dist/tuner/problems/by-mean.js';
import { CHEAP_SAMPLES } from '../../dist/tuner/problems/plans.js';
import { PROBLEMS } from '../../dist/tuner/problems/registry.js';

const RANGE = [-5, 5];

function sample({ x, y }, jobs, seed) {
  return jobs.remember(['hill', `${x},${y}`, seed, ''], async () => {
    await sleep(Number(process.env.TOY_MS ?? 0));
    const noise = 0.8 + 0.4 * randomStream(`${x},${y},${seed}`)();
    return { value: (100 * noise) / (1 + Math.hypot(x - 3, y + 2) ** 2 / 4), cost: 1 };
  });
}

PROBLEMS.hill = {
  resolve: () => ({ features: ['x', 'y'], bounds: [RANGE, RANGE], initial: [] }),
  open: () => ({
    space: {
      scales: [5, 5],
      degreesOfFreedom: 2,
      normOf: () => 1,
      paramsAt: ([x, y]) => ({ x: Number(x.toFixed(3)), y: Number(y.toFixed(3)) }),
      contains: (position) => position.every((value) => Math.abs(value) <= 5),
    },
    fingerprint: 'hill',
    plan: CHEAP_SAMPLES,
    conditions: {},
    budget: { least: 20_000, most: 20_000, entrant: 100 },
    judge: byMean({ cost: 1, sample: (...job) => sample(...job).then(({ value, cost }) => ({ value, cost })) }),
    terms: {
      measure: 'height',
      unit: 'metres',
      costUnit: 'looks',
      lead: 'It is',
      timesAs: 'times as high as',
    },
    sample,
    costOf: (_, samples) => samples,
  }),
};
