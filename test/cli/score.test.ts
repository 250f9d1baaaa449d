import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { placedCells, placements } from '../../src/game/board.js';
import { Game } from '../../src/game/index.js';
import { evaluate, tune } from '../../src/tuner/index.js';
import { cli, findings, json, query, scratch } from '../support/cli.js';
import { LONG } from '../support/long.js';

const QUICK = '--preview 0 --particles 20 --iterations 10 --max-lines 40 --finals-budget 1M --schedule ordered';

test('a run for score picks its features and scoring, retires nobody, and confirms a score', LONG, async () => {
  const cwd = scratch();
  const run = await json(cwd, `tune --objective score --hold --randomizer nes ${QUICK}`);
  const { weights, rules, confirmed, life, provenance } = run.best;
  expect(run).toMatchObject({ objective: 'score', stopReason: 'iterations', evaluations: 200 });
  expect([rules, life]).toEqual([{ height: 20, preview: 0, randomizer: 'nes', hold: true, scoring: 'nes' }, null]);
  expect(weights).toHaveProperty('tetrises');
  expect(run.finals.ranking[0].figure.mean).toBeGreaterThan(0);

  const against = provenance.swarmBest.weights;
  const separate = await evaluate({ weights, against, ...rules, maxLines: 40, games: 1000 });
  expect(separate.comparison.verdict).toBe('better');
  expect(separate.scoreInterval[0]).toBeLessThan(confirmed.scoreInterval[1]);
  expect(separate.scoreInterval[1]).toBeGreaterThan(confirmed.scoreInterval[0]);

  // From the cache, and with another number of threads.
  const again = await json(cwd, `${provenance.command.replace('tetris-tuner ', '')} --threads 1`);
  expect([findings(again), again.gamesPlayed]).toEqual([findings(run), 0]);
  expect(await json(cwd, 'prune')).toMatchObject({ removed: 0 });
  expect((await cli(cwd, 'runs run-1')).stdout).toMatch(/points a line; .* in tetrises; .* of games lost/);
  await json(cwd, 'export');
  expect(await json(cwd, 'play')).toMatchObject({ weights, rules, score: expect.any(Number) });
});

test('games are cached apart by hold, scoring and a scored cap; a scoring costs a run for lines no game', async () => {
  const db = join(scratch(), 'tuner.db');
  const base = { features: 'classic', height: 8, particles: 6, iterations: 1, maxLines: 20, finals: false };
  const played = [];
  for (const change of [
    {},
    { scoring: 'nes', hold: false },
    { hold: true },
    { randomizer: 'nes' },
    { objective: 'score' },
    { objective: 'score', scoring: 'guideline' },
    { objective: 'score', maxLines: 10 },
  ])
    played.push((await tune({ ...base, ...change, threads: 1 }, { db })).gamesPlayed);
  expect(played).toEqual([6, 0, 6, 6, 6, 6, 6]);
});

test('a game under the first rules keeps its cache key', async () => {
  const cwd = scratch();
  await json(cwd, 'tune --particles 1 --iterations 1 --max-lines 5 --no-finals');
  expect(query(cwd, 'SELECT key FROM rulebooks')).toEqual(['v1 height=20 preview=1 bag bumpiness,height,holes']);
});

test('a trace with hold replays, and its clears make the score', async () => {
  const cwd = scratch();
  const { rules, score } = await json(cwd, 'play --weights dt20 --hold --scoring guideline --trace moves.jsonl');
  const game = new Game(rules, 1);
  for (const line of readFileSync(join(cwd, 'moves.jsonl'), 'utf8').trim().split('\n')) {
    const { piece, cells, hold } = JSON.parse(line);
    game.play(placements(game.board, piece).find((one) => `${placedCells(one)}` === `${cells}`).move);
    expect(hold).toBe(game.hold);
  }
  expect([game.score, game.lines >= 230]).toEqual([score, true]);
});

test('life with hold is longer, and its death names the held piece', LONG, async () => {
  const life = (flag) => json(scratch(), `life --weights hidamari --height 6 --preview 0 ${flag}`);
  const [without, held] = await Promise.all([life('--no-hold'), life('--hold')]);
  expect(held.interval[0]).toBeGreaterThan(without.interval[1]);
  expect([without.death.hold, held.death.hold]).toEqual([undefined, expect.stringMatching(/^[IOTSZJL]$/)]);
});
