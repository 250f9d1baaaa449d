// How often a program's verdict is falsely "better", and how often a sure gain is called.
// node bench/verdicts.js [SEED]
import { createStream } from '../dist/pso/state/random.js';
import { SHAPES, shareCalledBetter } from './simulated-programs.js';
import { sized } from './support.js';

const random = createStream(`verdicts/${process.argv[2] ?? 1}`);
const rows = Object.entries(SHAPES).flatMap(([shape, { start, noBetter, sureGain }]) =>
  [4, 10, 22, 49, 122].map((games) => {
    const percent = (found) => (100 * shareCalledBetter(found, start, games, sized(4000, 2), random)).toFixed(1);
    return { shape, games, 'false better, %': percent(noBetter), 'sure gain called, %': percent(sureGain) };
  }),
);
console.table(rows);
