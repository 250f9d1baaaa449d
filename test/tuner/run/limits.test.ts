// The one rule for limits and extending.

import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { resume, runJob, tune } from '../../../src/tuner/index.js';
import { progressOf, query, scratch, start, until } from '../../support/cli.js';
import { hill, tuneWords } from '../../support/hill.js';
import { KINDS, pieceClock } from '../../support/kinds.js';
import { LONG } from '../../support/long.js';
import { sharedThreads } from '../../support/tuning.js';

const { environment } = sharedThreads();
const LOW = { height: 6, preview: 0, schedule: 'ordered' };

/** A place for runs on a machine of this speed, which keeps what it is told. */
function machine(piecesPerSecond, cwd = scratch()) {
  const notices = [];
  return [{ ...environment(cwd), clock: pieceClock(piecesPerSecond), onNotice: (one) => notices.push(one) }, notices];
}

test('a time limit is planned for: every stage is played, and more time or budget goes on from there', async () => {
  const cwd = scratch();
  const [place] = machine(200_000, cwd);
  const first = await tune({ ...LOW, maxTime: 3 }, place);
  expect(first).toMatchObject({ status: 'finished', best: { life: { climbs: expect.any(Number) } } });
  expect(first.seconds / 3).toBeCloseTo(0.9, 0.5);
  const second = await resume({ maxTime: first.seconds + 2 }, place);
  expect(second.finals.spent).toBeGreaterThan(first.finals.spent);
  const third = await resume({ finalsBudget: Math.ceil(second.finals.budget) + 300_000 }, place);
  expect(third).toMatchObject({ evaluations: second.evaluations, finals: { stage: 'done' } });
  expect(third.finals.spent).toBeGreaterThan(second.finals.spent + 200_000);
  const [incumbent] = query(cwd, "SELECT finals -> 'incumbent' FROM runs").map(JSON.parse);
  expect(incumbent.weights).toEqual(second.best.weights);
});

test('a time limit with no limit on iterations ends the search, and more time takes it further', async () => {
  const [place] = machine(20_000);
  const first = await tune({ ...LOW, iterations: 0, maxTime: 1, finals: false }, place);
  expect(first).toMatchObject({ status: 'finished', stopReason: 'time', finals: null });
  expect((await resume({ maxTime: first.seconds + 1 }, place)).evaluations).toBeGreaterThan(first.evaluations);
});

test("a time limit alone sizes a program's run, and leaves time for the verdict", async () => {
  const [{ evaluator: _, ...place }] = machine(10_000);
  const run = await tune({ command: hill(), params: 'x=1.0,y=1.0', maxTime: 3 }, place);
  expect(run).toMatchObject({ status: 'finished', stopReason: 'time', best: { versusStart: { verdict: 'better' } } });
  await expect(resume({ goal: 'min' }, place)).rejects.toThrow(/cannot change goal/);
});

test.each([
  ['score', 500],
  ['attack', 200],
  ['wins', 500],
])('20 s for %s on a slow machine give a figure', async (kind, piecesPerSecond) => {
  const { iterations: _, finalsBudget: __, ...options } = KINDS[kind]();
  const { figure } = await tune({ ...options, particles: 200, maxTime: 20 }, machine(piecesPerSecond)[0]);
  expect(figure).toMatchObject({ mean: expect.any(Number) });
});

test('a run says its plan first, and before that any limit that lapses', async () => {
  const [place, notices] = machine(50_000);
  await tune({ ...LOW, particles: 10, maxTime: 1 }, place);
  expect(notices.splice(0)).toEqual(['The plan: up to 100 iterations, and 1.0 s. That is about 1.0 s from now.']);
  await resume({ iterations: 101 }, place);
  expect(notices).toEqual([
    expect.stringMatching(/^The limit of 1.0 s has run out, and no longer applies/),
    expect.stringMatching(/^The plan: up to 101 iterations. That is about [\d.]+ s from now/),
  ]);
});

test('more iterations and more time together take a run further that has ended before its time', async () => {
  const [place] = machine(50_000);
  const first = await tune({ ...KINDS.lines(), finalsBudget: 50_000 }, place);
  const second = await resume({ iterations: 8, maxTime: first.seconds + 2 }, place);
  expect([second.evaluations, second.seconds < first.seconds + 2.5]).toEqual([2 * first.evaluations, true]);
});

test.each([
  [{ finalsBudget: 40_000, maxTime: 0.001 }, /--max-time is a total.*--finals-budget is a total/],
  [{ iterations: 8, maxTime: 0.001 }, /--max-time is a total, and this run has had/],
])('%j adds nothing to a finished run, takes nothing away, and says why', async (limits, why) => {
  const [place, notices] = machine(50_000);
  const first = await tune({ ...KINDS.lines(), finalsBudget: 50_000 }, place);
  notices.length = 0;
  expect([await resume(limits, place), notices.join()]).toEqual([first, expect.stringMatching(why)]);
});

test('a finished run that gets more iterations, and is stopped at once, keeps its measured answer', async () => {
  const place = environment();
  const first = await tune(KINDS.lines(), place);
  const { status, best, figure } = await resume({ iterations: 50 }, { ...place, signal: AbortSignal.abort() });
  expect([status, best.weights, best.life, figure]).toEqual([
    'interrupted',
    first.best.weights,
    first.best.life,
    first.figure,
  ]);
});

test("time does not run while a caller's evaluator has no workers, and that evaluator gets the finals too", async () => {
  const [waiting, kinds] = [[], new Set()];
  let now = 0;
  const evaluator = {
    threads: 0,
    capacity: 2,
    piecesPlayed: 0,
    async run(job) {
      if (this.threads === 0) await new Promise((resolve) => waiting.push(resolve));
      kinds.add(job.kind);
      return runJob(job);
    },
    cancel: () => {},
  };
  const onProgress = () => {
    if (now < 200) now += 100;
    else if (evaluator.threads === 0) for (const go of [() => (evaluator.threads = 1), ...waiting]) go();
  };
  const options = { ...KINDS.lines(), maxTime: 30 };
  const run = await tune(options, { ...environment(), evaluator, clock: () => now, onProgress });
  expect([run.evaluations, run.seconds, [...kinds].sort()]).toEqual([32, 0, ['game', 'replication']]);
});

test('suspended time counts neither for the run nor for a timeout', LONG, async () => {
  const cwd = scratch();
  const run = start(cwd, tuneWords(`sleep 0.05; ${hill()}`, '--max-time 6 --timeout 4 --json'));
  await until(() => expect(progressOf(cwd).gamesPlayed).toBeGreaterThan(0));
  run.child.kill('SIGSTOP');
  await sleep(8000);
  run.child.kill('SIGCONT');
  const summary = JSON.parse((await run.ended).stdout);
  expect([summary.failures, summary.seconds < 8, summary.best.mean]).toEqual([undefined, true, expect.anything()]);
});

test('the hybrid has as many evaluations as any other swarm of its size', async () => {
  const options = { ...LOW, optimizer: 'hybrid', particles: 20, iterations: 25, finals: false };
  expect((await tune(options, environment())).evaluations).toBe(500);
});

test('an endless run ends at a time limit that it has already passed', async () => {
  const [[place], stop] = [machine(1000), new AbortController()];
  const onProgress = ({ seconds }) => seconds > 1 && stop.abort();
  const first = await tune({ ...LOW, iterations: 0 }, { ...place, signal: stop.signal, onProgress });
  expect(await resume({ maxTime: 0.5 }, place)).toMatchObject({
    status: 'finished',
    best: { weights: first.best.weights },
  });
});
