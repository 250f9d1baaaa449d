// @module-tag property

import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { listRuns, resume, tune } from '../../src/tuner/index.js';
import { problemOf } from '../../src/tuner/problems/registry.js';
import { bestToExport } from '../../src/tuner/run/export.js';
import { finalistWith } from '../../src/tuner/run/finals-state.js';
import { Journal } from '../../src/tuner/store/journal.js';
import { withStore } from '../../src/tuner/store/store.js';
import { detailOf } from '../../src/web/views.js';
import { KINDS, pieceClock } from '../support/kinds.js';
import { LONG, propertyRuns } from '../support/long.js';
import { sharedThreads } from '../support/tuning.js';

const { environment } = sharedThreads();

const STAGES = ['swarm', 'heats', 'refine', 'final', 'confirm'];
const PIECES_A_SECOND = 10_000;
const answerIn = (standing) => standing?.params ?? standing?.weights;

/** Stops the run at the given commit of the stage, if it has that many. */
async function stopped(go, place, { stage, commits }) {
  const [stop, { commit }] = [new AbortController(), Journal.prototype];
  let [present, count] = [undefined, 0];
  const spy = vi.spyOn(Journal.prototype, 'commit').mockImplementation(function (takeEntry) {
    const entry = takeEntry();
    present = entry.progress.phase === 'swarm' ? 'swarm' : (entry.finals?.stage ?? present);
    if (stage && present === stage && ++count === commits) stop.abort();
    return commit.call(this, () => entry);
  });
  return go({ ...place, signal: stop.signal, onProgress: expectRanked }).finally(() => spy.mockRestore());
}

function expectRanked({ best, finals }) {
  if (finals?.ranking.length) expect(answerIn(finals.ranking[0])).toEqual(answerIn(best));
}

async function expectOneAnswer(summary, { db }) {
  expectRanked(summary);
  const [listed] = await listRuns({ db });
  expect([listed.best, listed.finals]).toEqual([summary.best, summary.finals]);
  if (!summary.best) return;
  const shown = await withStore(db, (store) => [bestToExport(store.run()), detailOf(store, store.run(), db).best]);
  for (const { weights } of shown) expect(weights).toEqual(answerIn(summary.best));
}

/** The answer of a finished run keeps its figure, or gives way to one that has done better on the same measure. */
async function expectNoWorse(summary, finished, { db }) {
  if (!finished?.figure) return;
  const { settings, finals } = await withStore(db, (store) => store.run());
  if (isDeepStrictEqual(finals.leaderboard[finals.answer].weights, finished.weights))
    return expect(summary.figure).toBeDefined();
  const { judge } = problemOf(settings);
  const [now, before] = [finals.leaderboard[finals.answer], finalistWith(finals, finished.weights)];
  const meansOf = ({ tally, confirmation }) => [
    judge.standingOf(tally)?.mean,
    confirmation && (judge.reportOf(confirmation.tally).figure?.mean ?? 0.5),
  ];
  expect(meansOf(now).some((mean, measure) => mean > meansOf(before)[measure])).toBe(true);
}

const RAISES = {
  nothing: () => ({}),
  budget: ({ evaluations, finals }, options, step) =>
    options.evaluations
      ? { evaluations: Math.max(evaluations, options.evaluations) + options.evaluations + step }
      : { finalsBudget: Math.ceil(finals?.spent ?? 0) + options.finalsBudget + step + 1 },
  time: ({ seconds }) => ({ maxTime: seconds + 0.5 }),
  'no time': () => ({ maxTime: 0.001 }),
  iterations: (_, { iterations }, step) => (iterations ? { iterations: iterations + step + 1 } : {}),
};

const stop = fc.record({ stage: fc.constantFrom(...STAGES, undefined), commits: fc.integer({ min: 1, max: 12 }) });
const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(RAISES)), stop), { minLength: 2, maxLength: 3 });

const CASES = [
  ['lines', {}, 3],
  ['lines', { start: 'hidamari' }, 2],
  ['score', {}, 2],
  ['score', { start: 'lee', features: undefined }, 1],
  ['attack', {}, 1],
  ['wins', {}, 1],
  ['program', {}, 2],
  ['bot', {}, 0],
];

for (const [kind, more, quickRuns] of CASES) {
  const title = `${kind} ${JSON.stringify(more)}: however a run is stopped, extended and resumed, it has one answer, which never gets worse`;
  test(title, quickRuns ? {} : LONG, async () => {
    const clock = pieceClock(PIECES_A_SECOND);
    const property = fc.asyncProperty(fc.nat(), stop, steps, async (seed, firstStop, later) => {
      const options = { ...KINDS[kind](), ...more, seed };
      const place = { ...environment(), ...(options.params && { evaluator: undefined }), clock };
      let [summary, finished] = [await stopped((where) => tune(options, where), place, firstStop)];
      for (const [index, [raise, nextStop]] of [...later, ['nothing', {}], ['budget', {}]].entries()) {
        await expectOneAnswer(summary, place);
        if (summary.status === 'finished') {
          const { finals } = await withStore(place.db, (store) => store.run());
          finished = { weights: finals?.leaderboard[finals.answer]?.weights, figure: summary.figure };
        }
        const limits = RAISES[raise](summary, options, index);
        const unfinished = summary.status !== 'finished';
        summary = await stopped((where) => resume(limits, where), place, nextStop);
        // A second pass has the first one's answer as its incumbent, even if that pass did not finish.
        if (unfinished && Object.keys(limits).length > 0) finished = undefined;
        await expectNoWorse(summary, finished, place);
      }
      await expectOneAnswer(summary, place);
      expect([summary.status, summary.figure ?? summary.best.versusStart.elo]).toEqual(['finished', expect.anything()]);
    });
    await fc.assert(property, { numRuns: propertyRuns(quickRuns, 1 + 4 * quickRuns), endOnFailure: true });
  });
}
