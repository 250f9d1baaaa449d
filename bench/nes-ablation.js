// What each feature of the NES game is worth to some weights, with the others as they are.
// node bench/nes-ablation.js [WEIGHTS] [GAMES] [PLIES] [GROUP…], where a group is a list such as readyRows,readyWhenHigh

import { loadWeights, measureNes } from '../dist/tuner/index.js';
import { allOrFirst, sized } from './support.js';

const [spec = 'tuned-nes12', games = sized(2000, 2), plies = 2, ...asked] = process.argv.slice(2);
const { weights, nes } = loadWeights(spec);

async function scoreWithout(group) {
  const kept = Object.entries(weights).filter(([name]) => !group.split(',').includes(name));
  const player = kept.map((pair) => pair.join('=')).join();
  const options = { ...nes, player, plies: Number(plies), games: Number(games), seed: 461 };
  const { meanScore, scoreInterval, lostShare } = await measureNes(options, { maximize: false });
  const thousands = [meanScore, ...scoreInterval].map((points) => `${Math.round(points / 1000)}`.padStart(6));
  return [group.padEnd(16), ...thousands, `${(100 * lostShare).toFixed(1)}% lost`].join(' ');
}

for (const group of allOrFirst(['nothing', ...(asked.length > 0 ? asked : Object.keys(weights))]))
  console.log(await scoreWithout(group));
