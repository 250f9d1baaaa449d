// How far do a few replications overstate a life, and does the bound that is reported for them hold? About two minutes.

import { randomStream } from '../dist/game/randomizer.js';
import { loadWeights, measureLife } from '../dist/tuner/index.js';
import { threadEvaluator } from '../dist/tuner/jobs/open.js';
import { effortFor, FIRST_MODEL, importanceFor } from '../dist/tuner/stats/importance.js';
import { addReplication, estimateLife, NO_REPLICATIONS, supportedLife } from '../dist/tuner/stats/life-statistics.js';
import { allOrFirst, sized } from './support.js';

const SEED = process.argv[2] ?? 1;
const PLAYERS = ['tuned', 'hidamari', 'lee', 'dt20', 'el-tetris', 'height=10,bumpiness=1,holes=3'];
const POOL = sized(128, 2);
const RESAMPLES = sized(2000, 2);

const evaluator = threadEvaluator();
const random = randomStream(SEED);
const rows = {};
for (const spec of allOrFirst(PLAYERS)) {
  const { weights, rules } = loadWeights(spec);
  const { meanLines: life } = await measureLife(
    { weights, ...rules, seed: Number(SEED), maxTime: sized(600, 1) },
    { evaluator },
  );
  for (const share of [0.06, 0.25, 1]) {
    // An importance function that has not been fitted is the worst case.
    const job = {
      weights,
      rules,
      effort: Math.round(share * effortFor(life)),
      importance: importanceFor(FIRST_MODEL, life, rules),
    };
    const pool = await Promise.all(
      Array.from({ length: POOL }, (_, index) =>
        evaluator.run({ kind: 'replication', ...job, seed: `${SEED}/${index}` }),
      ),
    );
    for (const size of [2, 8, 16, 48]) {
      const label = `${size} replications of ${share} effort`;
      rows[label] ??= { plain: 0, reported: 0 };
      const row = rows[label];
      for (let sample = 0; sample < RESAMPLES; sample++) {
        const tally = Array.from({ length: size }, () => pool[Math.floor(random() * POOL)]).reduce(
          addReplication,
          NO_REPLICATIONS,
        );
        const holds = ({ interval: [low, high] }) => Number(low <= life && life <= (high ?? life));
        row.plain += holds(estimateLife(tally));
        row.reported += holds(supportedLife(tally));
      }
    }
  }
}
await evaluator.close();
const percent = (count) => `${((100 * count) / RESAMPLES / PLAYERS.length).toFixed(1)}%`;
console.table(
  Object.entries(rows).map(([sample, { plain, reported }]) => ({
    sample,
    'plain interval holds': percent(plain),
    'reported figure holds': percent(reported),
  })),
);
