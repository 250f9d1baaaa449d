import { expect, test } from 'vitest';
import { randomStream } from '../../../src/game/randomizer.js';
import { mirrored } from '../../../src/pso/generations/mirrored.js';
import { GenerationalSearch } from '../../../src/pso/generations/search.js';
import { effectsIn } from '../../../src/tuner/stats/effects.js';

const [PARAMETERS, ACTIVE, SEEDS] = [6, 3, 12];
const loss = (x) => (x[0] - 2.5) ** 2 + (x[1] + 0.5) ** 2 + (x[2] - 2) ** 2;

/** The generations of the real search. */
function search(resultOf, runs, seed) {
  const axes = new Array(PARAMETERS).fill({ start: 1, step: 0.5, stepLimits: [1e-6, 1e6], bounds: [-1e9, 1e9] });
  const [random, generations, lucks] = [randomStream(`noise/${seed}`), [], []];
  const onEvaluation = ({ iteration, position, value }) => {
    generations[iteration] = [...(generations[iteration] ?? []), { values: position, result: value }];
  };
  const optimizer = new GenerationalSearch({
    method: mirrored(axes),
    seed,
    goal: 'max',
    room: () => runs - generations.flat().length,
    onEvaluation,
  });
  for (let trial = optimizer.ask(); trial; trial = optimizer.ask()) {
    lucks[trial.iteration] ??= random();
    optimizer.tell(trial, resultOf(trial.position, random, lucks[trial.iteration]) ?? Number.NaN);
  }
  return generations;
}

test.each([
  ['exact results', (x) => -loss(x)],
  ['luck that a generation shares', (x, _, luck) => 100 * luck - loss(x)],
  ['lines of single games', (x, random) => Math.floor(-Math.log(random()) * 5000 * Math.exp(-loss(x)))],
  ['duels', (x, random) => Number(random() < 1 / (1 + Math.exp(loss(x) / 2 - 1)))],
  ['failures', (x, random) => (random() < 0.02 ? null : random() - loss(x))],
])('the parameters that act are told from those that drift, with %s', (_, resultOf) => {
  const effects = Array.from({ length: SEEDS }, (_, seed) => effectsIn(search(resultOf, 1000, seed), PARAMETERS));
  const share = (from) =>
    effects.flatMap((one) => one.slice(from, from + ACTIVE)).filter(Boolean).length / (ACTIVE * SEEDS);
  expect(share(0)).toBeGreaterThan(0.7);
  expect(share(ACTIVE)).toBeLessThan(0.1);
});

test.each([
  ['no results', []],
  ['too few', search((x) => -loss(x), 10, 1)],
  ['equal results', search(() => 5, 200, 1)],
  ['failures alone', search(() => null, 200, 1)],
])('nothing is said to matter from %s', (_, generations) => {
  expect(effectsIn(generations, PARAMETERS)).toEqual(new Array(PARAMETERS).fill(0));
});
