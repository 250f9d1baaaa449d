import { expect, test } from 'vitest';
import { randomStream } from '../../../src/game/randomizer.js';
import { LifeEstimator } from '../../../src/tuner/measure/life-estimator.js';
import {
  addReplication,
  compareLives,
  estimateLife,
  NO_REPLICATIONS,
  supportedLife,
} from '../../../src/tuner/stats/life-statistics.js';
import { typicalDeath } from '../../../src/tuner/stats/typical-death.js';
import { LONG } from '../../support/long.js';

const lifeFrom = (deaths, lines = 1000) =>
  estimateLife(deaths.reduce((tally, one) => addReplication(tally, { lines, deaths: one }), NO_REPLICATIONS));
const steady = (rate, count = 40) => Array.from({ length: count }, (_, index) => rate * (index % 2 ? 0.5 : 1.5));

/** With a mean of 1. */
function logNormal(random, spread) {
  const normal = Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  return Math.exp(spread * normal - spread ** 2 / 2);
}

/** It has a quarter of all deaths. */
function trapFoundBy(replications) {
  return (random) => logNormal(random, 0.7) * (0.75 + (random() < 1 / replications ? replications / 4 : 0));
}

test.each([
  ['mild replications', (random) => logNormal(random, 0.5)],
  ['skewed replications', (random) => logNormal(random, 1.3)],
  ['a trap that one replication in twenty finds', trapFoundBy(20)],
  // One measurement in eight never sees this one.
  ['a trap that one replication in forty finds', trapFoundBy(40), 0.84],
])('stopping at the wanted precision keeps the interval honest with %s', LONG, async (_, draw, least = 0.9) => {
  let covered = 0;
  for (let seed = 0; seed < 300; seed++) {
    const random = randomStream(seed);
    const estimator = new LifeEstimator({ rules: { height: 20 } }, '', 0.2);
    await estimator.run({
      run: async () => ({ lines: 10_000, deaths: draw(random) / 100, pieces: 1, equations: null }),
    });
    const [low, high] = estimator.life.interval;
    covered += Number(low <= 1e6 && 1e6 <= high);
  }
  expect(covered / 300).toBeGreaterThan(least);
});

test('a sample says when it is small or skewed, and then gives no verdict', () => {
  const [few, skewed] = [lifeFrom(steady(1, 8)), lifeFrom([...steady(1), 15])];
  expect([few.doubt, skewed.doubt, lifeFrom(steady(1)).doubt]).toEqual(['few climbs', 'skewed', null]);
  for (const doubtful of [few, skewed]) expect(compareLives(doubtful, lifeFrom(steady(100))).verdict).toBe('unclear');
});

test('too few replications, too small ones or too wide an interval give only a bound, which rises with the sample', () => {
  const supported = (deaths, lines) =>
    supportedLife(deaths.reduce((tally, one) => addReplication(tally, { lines, deaths: one }), NO_REPLICATIONS));
  const [few, small, enough] = [
    supported(steady(1e-4, 8), 1e4),
    supported(steady(1e-5), 1e3),
    supported(steady(1e-4), 1e4),
  ];
  const wide = supported(
    steady(1e-4).map((deaths, index) => deaths * 100 ** -(index % 4)),
    1e4,
  );
  expect([few, small, wide, enough].map(({ interval }) => interval[1] === null)).toEqual([true, true, true, false]);
  // Eight replications of 10,000 lines are 8.05 of full effort, which is 69 at this life.
  expect(few.meanLines / 1e8).toBeCloseTo(Math.exp(-5 / Math.sqrt(8.05)), 3);
  expect([small.meanLines < few.meanLines, enough.meanLines]).toEqual([true, expect.closeTo(1e8)]);
});

test('no death gives a lower bound, and no line a life of 0', () => {
  expect(lifeFrom([0, 0, 0])).toMatchObject({ interval: [expect.closeTo(1001.4, 1), null] });
  expect(lifeFrom(steady(10), 0)).toMatchObject({ meanLines: 0, interval: [0, expect.closeTo(0.009, 3)] });
});

test('verdicts', () => {
  const [long, short, endless, dead] = [
    lifeFrom(steady(1)),
    lifeFrom(steady(2)),
    lifeFrom([0], 1e6),
    lifeFrom(steady(1), 0),
  ];
  const pairs = [
    [long, short],
    [short, long],
    [long, long],
    [endless, long],
    [long, endless],
    [endless, endless],
    [dead, long],
    [dead, dead],
  ];
  expect(pairs.map(([a, b]) => compareLives(a, b).verdict).join()).toBe(
    'better,worse,unclear,better,worse,unclear,worse,unclear',
  );
  expect(compareLives(long, short).ratio).toBeCloseTo(2);
});

test('the typical death is the one that most deaths look like, mirrored or not', () => {
  const replication = (lastBoard, deaths) => ({ death: { lastBoard }, deaths });
  const replications = [
    replication('#####.....', 3),
    replication('.#########', 2),
    replication('#########.', 2),
    { death: null, deaths: 0 },
  ];
  expect(typicalDeath(replications).lastBoard).toBe('.#########');
  expect(typicalDeath([...replications, replication('.....#####', 2)]).lastBoard).toBe('#####.....');
});
