// How often the interval of `life` holds the mean of whole games: node bench/coverage.js [first seed]

import { evaluate, loadWeights, measureLife } from '../dist/tuner/index.js';
import { threadEvaluator } from '../dist/tuner/jobs/open.js';
import { sized } from './support.js';

const firstSeed = Number(process.argv[2] ?? 1);
/** Weights, rules, whole games and measurements. */
const PLAYERS = [
  ['dt10', { height: 10, randomizer: 'uniform', preview: 0 }, 2000],
  ['dellacherie', { height: 7, randomizer: 'bag', preview: 0 }, 3000],
  ['hidamari', { height: 7, randomizer: 'bag', preview: 1 }, 3000],
  ['hidamari', { height: 8, randomizer: 'uniform', preview: 1 }, 3000],
  ['hidamari', { height: 20, randomizer: 'uniform', preview: 0 }, 3000],
  ['height=1,holes=1', { height: 10, randomizer: 'uniform', preview: 0 }, 100_000],
  // These two die with a deep well at each wall.
  ['height=1000,bumpiness=1000,holes=10000', { height: 20, randomizer: 'bag', preview: 1 }, 400, 10],
  ['height=10000,bumpiness=1000,holes=3000', { height: 20, randomizer: 'bag', preview: 1 }, 400, 10],
];

const evaluator = threadEvaluator();
const rows = [];
for (const [name, rules, games, each = 30] of sized(PLAYERS, [[...PLAYERS[1].slice(0, 2), 10, 1]])) {
  const player = { weights: loadWeights(name).weights, ...rules };
  const { meanLines: truth } = await evaluate({ ...player, games, maxLines: 1e12 }, { evaluator });
  const lives = await Promise.all(
    Array.from({ length: each }, (_, index) => measureLife({ ...player, seed: firstSeed + index }, { evaluator })),
  );
  const mean = (value) => lives.reduce((sum, life) => sum + value(life), 0) / each;
  rows.push({
    player: `${name} ${Object.values(rules)}`,
    wholeGames: Number(truth.toPrecision(4)),
    life: Number(mean((life) => life.meanLines).toPrecision(4)),
    measurements: each,
    covered: lives.filter(({ interval: [low, high] }) => low <= truth && truth <= high).length,
    pieces: Math.round(mean((life) => life.pieces)),
  });
}
await evaluator.close();
console.table(rows);
const total = (column) => rows.reduce((sum, row) => sum + row[column], 0);
console.log(`${total('covered')} of ${total('measurements')} intervals hold the mean.`);
