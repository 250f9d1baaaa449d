// @module-tag property

import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { listRuns, loadWeights, resume, tune } from '../../src/tuner/index.js';
import { bestToExport, formatExport } from '../../src/tuner/run/export.js';
import { withStore } from '../../src/tuner/store/store.js';
import { playersOf } from '../../src/web/players.js';
import { detailOf } from '../../src/web/views.js';
import { propertyRuns } from '../support/long.js';
import { sharedThreads } from '../support/tuning.js';

const { evaluator, environment } = sharedThreads();

const STAGES = ['swarm', 'heats', 'refine', 'final', 'confirm'];
const SMALL = { name: 'run', particles: 8, iterations: 4, height: 6, preview: 0, schedule: 'ordered' };
const KINDS = [
  { finalsBudget: 400_000 },
  { finalsBudget: 400_000, start: 'hidamari' },
  { finalsBudget: 30_000, objective: 'score', features: 'classic,tetrises', maxLines: 10 },
  { finalsBudget: 30_000, objective: 'score', start: 'lee', maxLines: 10 },
];

/** Stops the run once `jobs` of the stage have been played. A job's seed names its stage. */
async function stopped(go, place, { stage, jobs }) {
  const stop = new AbortController();
  let played = 0;
  for (const method of ['play', 'replicate']) {
    const original = evaluator[method].bind(evaluator);
    vi.spyOn(evaluator, method).mockImplementation(async (job) => {
      const result = await original(job);
      if (job.seed.includes(`/${stage}/`) && ++played === jobs) stop.abort();
      return result;
    });
  }
  return go({ ...place, signal: stop.signal, onProgress: expectRanked }).finally(() => vi.restoreAllMocks());
}

function expectRanked({ best, finals }) {
  if (!finals?.ranking.length) return;
  expect(finals.ranking[0].weights).toEqual(best.weights);
  const bounds = finals.ranking.map(({ interval, scoreInterval }) => (scoreInterval ?? interval)[0]);
  expect([finals.rankedBy, bounds]).toEqual(['lower bound', bounds.toSorted((a, b) => b - a)]);
}

async function expectOneAnswer(summary, { db }) {
  expectRanked(summary);
  const [listed] = await listRuns({ db });
  expect([listed.best, listed.finals]).toEqual([summary.best, summary.finals]);
  const [exported, page, player] = await withStore(db, (store) => {
    const run = store.run();
    return [
      JSON.parse(formatExport(bestToExport(run))),
      detailOf(store, run).best,
      playersOf([run], [], 'drop').at(-1),
    ];
  });
  for (const { weights } of [exported, page, player, loadWeights('run', { db })])
    expect(weights).toEqual(summary.best.weights);
  expect(exported.fitness).toEqual(expect.any(Number));
}

const RAISES = {
  nothing: () => ({}),
  budget: ({ finals }, kind) => ({ finalsBudget: Math.ceil(finals?.budget ?? 0) + kind.finalsBudget }),
  time: ({ seconds }) => ({ maxTime: seconds + 0.3 }),
  'no time': () => ({ maxTime: 0.001 }),
  iterations: (_, __, step) => ({ iterations: SMALL.iterations + step + 1 }),
};

test('wherever a run is stopped, and however it is resumed, it has one answer, which heads its ranking', async () => {
  const seen = new Set();
  const stop = fc.record({ stage: fc.constantFrom(...STAGES), jobs: fc.integer({ min: 1, max: 20 }) });
  const step = fc.tuple(fc.constantFrom(...Object.keys(RAISES)), stop);
  const property = fc.asyncProperty(
    fc.constantFrom(...KINDS),
    fc.nat(),
    stop,
    fc.array(step, { minLength: 2, maxLength: 4 }),
    async (kind, seed, firstStop, steps) => {
      const place = environment();
      let summary = await stopped((where) => tune({ ...SMALL, ...kind, seed }, where), place, firstStop);
      for (const [index, [raise, nextStop]] of [...steps, ['nothing', {}], ['budget', {}]].entries()) {
        await expectOneAnswer(summary, place);
        seen.add(summary.phase === 'finals' ? summary.finals?.stage : summary.phase);
        const before = summary;
        const limits = RAISES[raise](before, kind, index);
        summary = await stopped((where) => resume(limits, where), place, nextStop);
        if (raise !== 'iterations' && before.finals?.ranking.length) expect(summary.finals.ranking).not.toEqual([]);
      }
      await expectOneAnswer(summary, place);
      expect(summary).toMatchObject({ status: 'finished', best: { confirmed: { games: expect.any(Number) } } });
    },
  );
  await fc.assert(property, { numRuns: propertyRuns(12, 60), endOnFailure: true });
  expect([...seen]).toEqual(expect.arrayContaining([...STAGES, 'done']));
});
