// What each group of features is worth under `tetrio`, once the other weights have been tuned again without it.
// node bench/retuned-beam.js [WEIGHTS] [SEED] [GROUP…], where a group is a list such as streak,brokenStreaks

import { loadWeights, match, tune } from '../dist/tuner/index.js';
import { describeRating } from '../dist/tuner/stats/wording.js';
import { allOrFirst, scratchDatabase, sized } from './support.js';

const [spec = 'tuned-tetrio', seedText = '1', ...asked] = process.argv.slice(2);
const [{ weights }, seed, db] = [loadWeights(spec), Number(seedText), scratchDatabase()];
const SOLO = { rules: 'tetrio', garbage: 0.7, maxPieces: sized(150, 10), searchWidth: 8 };
const GROUPS = ['spinRows', 'streak', 'brokenStreaks', 'waiting', 'threatRows', 'garbageRows'];

async function retunedWithout(group) {
  const start = Object.fromEntries(Object.entries(weights).filter(([name]) => !group.split(',').includes(name)));
  const size = { particles: 1, iterations: 1, finalsBudget: sized(300_000, 1000) };
  const { best } = await tune({ ...SOLO, ...size, features: Object.keys(start), start, seed }, { db });
  return JSON.stringify({ game: 'guideline', weights: best.weights });
}

// The weights with every feature are tuned for just as long, and then meet each of the others.
const whole = await retunedWithout('');
for (const group of allOrFirst(asked.length > 0 ? asked : GROUPS)) {
  const players = [await retunedWithout(group), whole];
  const result = await match({ players, rules: 'tetrio', searchWidth: 8, games: sized(1200, 2), seed }, { db });
  console.log(`without ${group}: ${describeRating(result) ?? `no rating from ${result.games} games`}`);
}
