// Splitting on walks whose life is known exactly.

import { expect, test } from 'vitest';
import { Splitting, totalWeight } from '../../src/ai/life/splitting.js';
import { randomStream } from '../../src/game/randomizer.js';
import { addReplication, estimateLife, NO_REPLICATIONS } from '../../src/tuner/stats/life-statistics.js';
import { LONG } from '../support/long.js';

/** Starts at 0, which it cannot fall below, rises with the chance `up(place)`, and dies at `top`. Every step earns 1. */
function ladder({ up, top, importance }, random) {
  let place = 0;
  return {
    gain: 1,
    get scores() {
      return [importance(place)].flat();
    },
    restart() {
      place = 0;
    },
    step() {
      place = random() < up(place) ? place + 1 : Math.max(place - 1, 0);
      return place < top;
    },
    save: () => place,
    restore(saved) {
      place = saved;
    },
  };
}

/** The time from each place to the next follows from that of the place before. */
function exactLife({ up, top }) {
  let [total, rise] = [0, 0];
  for (let place = 0; place < top; place++) {
    rise = (1 + (1 - up(place)) * rise) / up(place);
    total += rise;
  }
  return total;
}

function lifeOf({ effort = 20, ...walk }, replications, seed, method = 'split') {
  const random = randomStream(seed);
  let tally = NO_REPLICATIONS;
  for (let replication = 0; replication < replications; replication++) {
    const splitting = new Splitting(ladder(walk, random), effort, random);
    for (const _ of splitting[method]());
    tally = addReplication(tally, { lines: splitting.tree.gain, deaths: totalWeight(splitting.tree.deaths) });
  }
  return estimateLife(tally);
}

const RARE = { up: () => 0.25, top: 12, importance: (place) => 1.1 * place };

test.each([
  ['a good importance score', RARE],
  ['a score that is far too steep', { ...RARE, importance: (place) => 3 * place }],
  ['a score that is far too flat', { ...RARE, importance: (place) => 0.4 * place }],
  ['a blind score beside a good one', { ...RARE, importance: (place) => [-place, 1.1 * place] }],
  ['a life of 10¹⁵', { ...RARE, top: 31 }],
  ['a short life', { ...RARE, top: 3 }],
  ['a short life in whole lives', { ...RARE, top: 3 }, 'wholeLives'],
])('is unbiased with %s', LONG, (_, walk, method) => {
  const { meanLines, interval } = lifeOf(walk, 400, 1, method);
  expect(Math.abs(Math.log(meanLines / exactLife(walk)))).toBeLessThan(Math.log(interval[1] / interval[0]));
  expect(interval[1] / interval[0]).toBeLessThan(1.6);
});

test('is unbiased where the main path holds only a few slow rises', LONG, () => {
  const slow = { up: () => 0.47, top: 20, importance: (place) => 0.17 * place };
  expect(Math.abs(lifeOf(slow, 1500, 1).meanLines / exactLife(slow) - 1)).toBeLessThan(0.035);
});

test('the interval holds the exact life at least 93% of the time', LONG, () => {
  const intervals = Array.from({ length: 100 }, (_, seed) => lifeOf({ ...RARE, effort: 10 }, 32, seed).interval);
  const life = exactLife(RARE);
  expect(intervals.filter(([low, high]) => low <= life && life <= high).length).toBeGreaterThanOrEqual(93);
});

test('a replication ends even where branches can neither fall back nor get higher', () => {
  const stuck = { up: (place) => [0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 1, 0][place], top: 12 };
  expect(lifeOf({ ...stuck, effort: 3, importance: (place) => Math.min(place, 8) }, 2, 1).interval[1]).toBeNull();
});
