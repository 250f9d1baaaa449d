// Programs whose true means are known. In each shape, `noBetter` has a mean no higher than the start's.
import { randomNormal } from '../dist/pso/state/random.js';
import { comparePaired } from '../dist/tuner/stats/paired.js';

const normal = (mean, deviation) => (random) => mean + deviation * randomNormal(random);
const exponential = (mean) => (random) => -mean * Math.log(1 - random());
const logNormal = (mean, spread) => (random) => mean * Math.exp(spread * randomNormal(random) - spread ** 2 / 2);
const capped = (play, cap) => (random) => Math.min(play(random), cap);
const disastrous = (play, rate) => (random) => (random() < rate ? 0 : play(random));

export const SHAPES = {
  normal: { start: normal(0, 10), noBetter: normal(0, 10), sureGain: normal(20, 10) },
  skewed: { start: exponential(100), noBetter: exponential(100), sureGain: exponential(500) },
  'steady against skewed': { start: logNormal(100, 1), noBetter: normal(100, 5), sureGain: normal(300, 5) },
  capped: { start: capped(exponential(700), 1000), noBetter: capped(exponential(700), 1000), sureGain: () => 1000 },
  'a cap, with 3% disasters': { start: normal(980, 10), noBetter: disastrous(() => 1000, 0.03), sureGain: () => 1400 },
  'noisy, with 10% disasters': {
    start: normal(900, 20),
    noBetter: disastrous(normal(1000, 20), 0.1),
    sureGain: normal(1300, 20),
  },
};

export function shareCalledBetter(found, start, games, tries, random) {
  const results = (play) => Array.from({ length: games }, () => play(random));
  const isCalledBetter = () => comparePaired(results(found), results(start), { goal: 'max' }).verdict === 'better';
  return Array.from({ length: tries }).filter(isCalledBetter).length / tries;
}
