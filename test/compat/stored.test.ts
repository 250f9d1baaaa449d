// What users stored with a release opens whole, and carries on.

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { optimize } from '../../src/pso/index.js';
import { findings, json, query, scratch, withDatabase } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { furnishProject, RELEASES, SNAPSHOT_PROBLEM } from './releases.js';

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/${name}`, 'utf8'));

function projectOf(release) {
  const cwd = withDatabase(`${release}/tuner.db`);
  furnishProject(cwd);
  return cwd;
}

/** What a run has done and found. Intervals and verdicts are left out, as today's statistics give them from the stored games. */
function contentOf({ best, finals, figure, ...run }) {
  const { status, phase, stopReason, evaluations, cacheHits, gamesPlayed, pieces, seconds, failures, forfeits } = run;
  const candidate = (one) => one.params ?? one.weights;
  return {
    ...{ status, phase, stopReason, evaluations, cacheHits, gamesPlayed, pieces, seconds, failures, forfeits },
    best: best && [
      candidate(best),
      best.rules,
      best.fitness,
      best.mean?.value,
      best.life?.climbs,
      best.provenance.foundBy,
    ],
    confirmed: best?.confirmed?.games,
    finals: finals && [finals.stage, finals.games, finals.spent, finals.budget],
    mean: figure?.mean,
  };
}

describe.each(RELEASES)('from %s', (release) => {
  const { cachedGames, runs } = fixture(`${release}/database.json`);

  test('a snapshot of the optimizer resumes to the same end', async () => {
    const { snapshot, after20Iterations } = fixture(`${release}/snapshot.json`);
    let calls = 0;
    const objective = (point) => ++calls && SNAPSHOT_PROBLEM.objective(point);
    expect(await optimize({ ...SNAPSHOT_PROBLEM, objective, iterations: 20, resume: snapshot })).toMatchObject(
      after20Iterations,
    );
    expect(calls).toBe(after20Iterations.evaluations / 2);
  });

  test('every run reads as it did', async () => {
    const cwd = withDatabase(`${release}/tuner.db`);
    const listed = await json(cwd, 'runs');
    expect(listed.map(({ run }) => run)).toEqual(Object.keys(runs));
    for (const now of listed) {
      const then = runs[now.run];
      // A run's name ends with the stage in which it was left.
      expect(now.finals?.stage ?? now.phase).toBe(now.run === 'score' ? 'done' : now.run.split('-').at(-1));
      expect(contentOf({ ...now, figure: then.figure && now.figure }), now.run).toEqual(contentOf(then));
      if (then.status === 'finished') expect(now.best.versusStart?.verdict).toBe(then.best.versusStart?.verdict);
    }
    expect(query(cwd, 'SELECT count(*) FROM games')).toEqual([cachedGames]);
  });

  test.each(Object.keys(runs))('the run "%s" keeps its settings and its curve', LONG, async (name) => {
    const { settings, curve } = await json(withDatabase(`${release}/tuner.db`), `runs ${name}`);
    const { features, seed, bounds } = runs[name].settings;
    expect({ settings, curve }).toMatchObject({ settings: { features, seed, bounds }, curve: runs[name].curve });
  });

  test.each(Object.keys(runs))('the run "%s" finishes with a measured answer', LONG, async (name) => {
    const resumed = await json(
      projectOf(release),
      `resume ${name} ${name.startsWith('module') ? '--feature-module tower.js' : '--trust'}`,
    );
    expect(resumed).toMatchObject({ status: 'finished', figure: { mean: expect.any(Number) } });
    expect(resumed.evaluations).toBeGreaterThanOrEqual(runs[name].evaluations);
    if (runs[name].status === 'finished') expect(contentOf(resumed).best).toEqual(contentOf(runs[name]).best);
  });
});

test.each(['lines', 'score', 'attack', 'wins', 'module'])("ccebe1b's weights for %s play as they are", async (kind) => {
  const file = `ccebe1b/weights-${kind}.json`;
  const flags = { lines: '--max-lines 5', score: '--max-lines 5', module: '--max-lines 5 --feature-module tower.js' };
  const command = `play --weights ${resolve('test/fixtures', file)} ${flags[kind] ?? '--max-pieces 5'}`;
  expect((await json(projectOf('ccebe1b'), command)).weights).toEqual(fixture(file).weights);
});

test("ccebe1b's saved game replays to the same end", async () => {
  expect(await json('.', 'play --replay test/fixtures/ccebe1b/saved-game.json')).toEqual({
    ...fixture('ccebe1b/saved-game-result.json'),
    rules: 'guideline',
  });
});

test('a version 1 database opens whole, and its interrupted run ends as a fresh one does', LONG, async () => {
  const cwd = withDatabase('tuner-v1.db');
  expect((await json(cwd, 'runs')).map(({ run, status }) => [run, status])).toEqual([
    ['done', 'finished'],
    ['halfway', 'interrupted'],
  ]);
  const exported = fixture('weights-v1.json');
  expect((await json(cwd, 'export done')).best).toMatchObject(exported);
  const resumed = await json(cwd, 'resume');
  const repeat = resumed.best.provenance.command.replace('tetris-tuner ', '');
  expect(findings(resumed)).toEqual(findings(await json(scratch(), repeat)));
});

test('a version 1 weights file plays as it did', async () => {
  const { weights, rules: own } = fixture('weights-v1.json');
  expect(await json('.', 'play --weights test/fixtures/weights-v1.json --max-lines 10')).toMatchObject({
    weights,
    rules: own,
  });
});
