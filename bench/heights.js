// Do whole games agree with `life`? On boards low enough to play to the end: node bench/heights.js [first seed]

import { evaluate, loadWeights, measureLife } from '../dist/tuner/index.js';
import { sized } from './support.js';

const seed = Number(process.argv[2] ?? 1);
const { weights, rules } = loadWeights('tuned-survival');
const GAMES_BY_HEIGHT = sized({ 10: 2000, 12: 400, 14: 80, 16: 20 }, { 6: 10 });

const describe = ({ meanLines, interval }) => [meanLines, ...interval].map((lines) => lines.toPrecision(3)).join(' ');
for (const [height, games] of Object.entries(GAMES_BY_HEIGHT)) {
  const player = { weights, ...rules, height: Number(height), seed };
  const whole = await evaluate({ ...player, games, maxLines: 1e12 });
  const life = await measureLife({ ...player, precision: 0.1 });
  console.log(`height ${height}: ${games} whole games ${describe(whole)}; life ${describe(life)}`);
}
