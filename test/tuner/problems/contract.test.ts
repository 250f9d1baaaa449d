// One contract for every kind of problem.

import { describe, expect, test } from 'vitest';
import { withEvaluator } from '../../../src/tuner/jobs/open.js';
import { PROBLEMS, problemOf } from '../../../src/tuner/problems/registry.js';
import { resolveSettings } from '../../../src/tuner/run/settings.js';
import { KINDS } from '../../support/kinds.js';
import { newJobs } from '../../support/store.js';
import { sharedThreads } from '../../support/tuning.js';

const { evaluator } = sharedThreads();
const stored = (value) => JSON.parse(JSON.stringify(value));

/** For each kind, parameters that do well, and others that do badly. */
const DROP = { height: 5000, bumpiness: 1800, holes: 3500 };
const BEAM = { holes: 10_000, attack: -2000, rowsOver10: 5000 };
const negated = (weights) => Object.fromEntries(Object.entries(weights).map(([name, value]) => [name, -value]));
const withOpposite = (good) => [good, negated(good)];
const CANDIDATES = {
  lines: withOpposite(DROP),
  score: withOpposite({ ...DROP, tetrises: -1 }),
  attack: withOpposite(BEAM),
  wins: withOpposite(BEAM),
  nes: withOpposite({ holes: 10_000, steps: 2000, burns: -500 }),
  program: withOpposite({ x: 3, y: -2 }),
  bot: withOpposite({ height: 1, holes: 3 }),
};

/** Opens the problem from settings that have been stored, with a cache of its own. */
function withProblem(kind, use) {
  const options = { ...KINDS[kind](), ...(kind === 'attack' && { maxPieces: 100 }) };
  const settings = stored({ ...resolveSettings(options), id: 'one' });
  const problem = problemOf(settings);
  const play = (workers) => use(problem, newJobs(workers), settings);
  return withEvaluator(problem.needs?.programs ? {} : { evaluator }, play, problem.needs);
}

test('the contract covers every kind', () => {
  expect([Object.keys(KINDS), Object.keys(CANDIDATES)]).toEqual([Object.keys(PROBLEMS), Object.keys(PROBLEMS)]);
});

describe.each(Object.keys(KINDS))('%s', (kind) => {
  const [good, bad] = CANDIDATES[kind];

  test('its space names a position inside it, and its plan ends in a comparison', () =>
    withProblem(kind, ({ space, plan, terms }, _, { features, bounds, initial }) => {
      const position = initial[0] ?? bounds.map(([, high]) => high / 2);
      expect([Object.keys(space.paramsAt(position)), space.contains(position)]).toEqual([features, true]);
      expect([space.scales.length, plan.stages.at(-1).kind]).toEqual([features.length, 'compare']);
      expect(plan.stages.filter(({ allowance }) => !allowance)).toHaveLength(1);
      expect(terms).toMatchObject({ measure: expect.stringMatching(/./), costUnit: expect.stringMatching(/./) });
    }));

  test('a sample is played once, and has a cost', () =>
    withProblem(kind, async ({ sample, costOf }, jobs) => {
      const [first, again] = [await sample(good, jobs, 'seed', 0), await sample(good, jobs, 'seed', 0)];
      expect([first.cached, again]).toEqual([false, { ...first, cached: true }]);
      expect(costOf(first.value, 1)).toBeGreaterThan(0);
    }));

  test('its judge says nothing without trials', () =>
    withProblem(kind, ({ judge }) => {
      const none = stored(judge.emptyTally);
      expect([judge.standingOf(none), judge.reportOf(none).figure]).toEqual([undefined, undefined]);
      expect([judge.compare(none, none).doubt, judge.leads(none, none)]).toEqual(['not compared', false]);
    }));

  test('a round repeats, its tallies can be stored and merged, and the better candidate leads', () =>
    withProblem(kind, async ({ judge }, jobs) => {
      const setup = { jobs, seed: 'round', calibration: judge.firstCalibration, winners: [good] };
      const play = () => judge.playRound([good, bad], setup, { effort: 4, trialsEach: kind === 'bot' ? 1 : 4 });
      const round = stored(await play());
      expect([stored(await play()), round.cost > 0, round.games > 0]).toEqual([{ ...round, cached: true }, true, true]);
      const [better, worse] = round.tallies;
      expect(stored(judge.merge(judge.emptyTally, better))).toEqual(better);
      expect(judge.merit(better)).toBeGreaterThan(judge.merit(worse));
      expect([judge.leads(worse, better), judge.compare(better, better).verdict]).toEqual([false, 'unclear']);
      const opposite = { better: 'worse', unclear: 'unclear' };
      expect(judge.compare(worse, better).verdict).toBe(opposite[judge.compare(better, worse).verdict]);
    }));
});
