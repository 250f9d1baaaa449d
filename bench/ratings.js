// How often the intervals of a tournament of six hold the true ratings.
// node bench/ratings.js [SEED]

import { createStream } from '../dist/pso/state/random.js';
import { ratingsCovered } from './simulated-matches.js';
import { sized } from './support.js';

const random = createStream(`ratings/${process.argv[2] ?? 1}`);
const TOURNAMENTS = sized(1000, 1);

for (const step of [0, 40, 120])
  for (const kind of [{}, { luck: 0.7 }, { luck: 0.3, draws: 0.05 }]) {
    const elos = [0, 1, 2, 3, 4, 5].map((rank) => rank * step);
    const coverage = (games) => {
      const shares = Array.from({ length: TOURNAMENTS }, () => ratingsCovered({ ...kind, elos }, games, random));
      return `${((100 * shares.reduce((sum, share) => sum + share)) / TOURNAMENTS).toFixed(1)}%`;
    };
    console.log(
      JSON.stringify({ step, ...kind }),
      'covered with 10, 40, 200 games for each two:',
      ...[10, 40, 200].map(coverage),
    );
  }
