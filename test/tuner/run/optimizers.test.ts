// One contract for every optimizer that can be a run's search.

import { describe, expect, test } from 'vitest';
import { mirrored } from '../../../src/pso/generations/mirrored.js';
import { GenerationalSearch } from '../../../src/pso/generations/search.js';
import { OPTIMIZERS } from '../../../src/tuner/run/optimizers.js';
import { resolveSwarm } from '../../../src/tuner/run/search-settings.js';

const EVALUATIONS = 1200;
/** Random search and a genetic algorithm that only averages come near the optimum, and do not settle on it. */
const REACH = { random: 0.3, genetic: 0.3, cem: 0.1 };
const BOUNDS = [
  [-5, 5],
  [-5, 5],
];
const distance = ([x, y]) => Math.hypot(x - 3, y + 2);

describe.each(Object.entries(OPTIMIZERS))('the %s', (optimizer, type) => {
  function open({ goal = 'min', heard = [], snapshot } = {}) {
    const settings = { optimizer, features: ['x', 'y'], bounds: BOUNDS, initial: [], seed: 7, schedule: 'ordered' };
    const sized = optimizer === 'swarm' && {
      swarm: resolveSwarm({ particles: 20, iterations: EVALUATIONS / 20, schedule: 'ordered' }, settings),
    };
    const setup = {
      settings: { ...settings, ...sized },
      problem: { goal, space: {}, costOf: () => 1 },
      costLeft: () => EVALUATIONS - heard.length,
      threads: () => 1,
      onEvaluation: (evaluation) => heard.push(evaluation),
    };
    return type.open(setup, snapshot);
  }

  function play(search, objective, count = Number.POSITIVE_INFINITY) {
    for (let told = 0; told < count; told++) {
      const trial = search.ask();
      if (!trial) break;
      search.tell(trial, objective(trial.position));
    }
    return search;
  }

  test.each([
    ['min', distance],
    ['max', (position) => -distance(position)],
  ])('finds the %s inside the bounds, within its limit, and says why it stopped', (goal, objective) => {
    const heard = [];
    const search = play(open({ goal, heard }), objective);
    expect(distance(search.best.position)).toBeLessThan(REACH[optimizer] ?? 0.05);
    expect([heard.length <= EVALUATIONS, heard.length > 0.95 * EVALUATIONS]).toEqual([true, true]);
    expect(heard.flatMap(({ position }) => position).filter((value) => Math.abs(value) > 5)).toEqual([]);
    expect([search.stopReason, search.leaders(2).length]).toEqual([expect.any(String), 2]);
    expect(search.leaders(1)[0].position).toEqual(search.best.position);
  });

  test('has no answer before its first result', () => {
    expect([open().best, open().leaders(3), open().stopReason]).toEqual([undefined, [], undefined]);
  });

  test('takes a failure for the worst result', () => {
    const failsInTheEast = (position) => (position[0] > 3.5 ? Number.POSITIVE_INFINITY : distance(position));
    expect(distance(play(open(), failsInTheEast).best.position)).toBeLessThan(REACH[optimizer] ?? 0.1);
  });

  test.each([1, 37, 300])('ends as an undisturbed one when it is stored after %d results', (results) => {
    const heard = [];
    const before = play(open({ heard }), distance, results);
    before.ask();
    const snapshot = JSON.parse(JSON.stringify(before.takeChanges()));
    expect(play(open({ heard, snapshot }), distance).best).toEqual(play(open(), distance).best);
  });
});

test('a checkpoint of the evolution strategy has only what has changed, and the parts add up to the whole', () => {
  const axes = new Array(50).fill({ start: 1, step: 0.5, stepLimits: [1e-6, 1], bounds: [-9, 9] });
  const options = { method: mirrored(axes), goal: 'min', seed: 1 };
  const [search, parts, sizes] = [new GenerationalSearch(options), new Map(), []];
  let snapshot;
  for (let told = 0; told < 100; told++) {
    const trial = search.ask();
    search.tell(trial, Math.hypot(...trial.position));
    const changes = JSON.stringify(search.takeChanges());
    snapshot = JSON.parse(changes);
    for (const part of snapshot.particles) parts.set(part.id, part);
    sizes.push(changes.length);
  }
  expect(sizes.filter((size) => size > 3000).length).toBeLessThan(7);
  const restored = new GenerationalSearch(options, { ...snapshot, particles: [...parts.values()] });
  expect([restored.ask(), restored.best, parts.size < 40]).toEqual([search.ask(), search.best, true]);
});
