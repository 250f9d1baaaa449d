// The true loss of each search's answer on noisy functions: the median of ten seeds, at 300 and at 3,000 runs.
// `third` is our search on a third of the runs. node bench/noisy/compare.js [first seed]
import { median, sized, times } from '../support.js';
import { FUNCTIONS } from './functions.js';
import { genetic, ours, spsa, swarm } from './searches.js';

const firstSeed = Number(process.argv[2] ?? 1);
const searches = {
  ours: (f, runs, seed) => ours(f, runs, seed + 100),
  genetic,
  third: (f, runs, seed) => ours(f, runs / 3, seed + 1100),
  swarm,
  spsa,
};

console.log(['function', 'runs', ...Object.keys(searches)].join('\t'));
for (const [name, make] of Object.entries(FUNCTIONS)) {
  for (const runs of sized([300, 3000], [60])) {
    const row = [];
    for (const search of Object.values(searches)) {
      const losses = await times(sized(10, 1), async (index) => {
        const f = make(firstSeed + index);
        return f.loss(await search(f, runs, firstSeed + index));
      });
      row.push(median(losses).toPrecision(2));
    }
    console.log([name, runs, ...row].join('\t'));
  }
}
