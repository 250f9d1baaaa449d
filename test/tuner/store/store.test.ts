import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { replicate } from '../../../src/ai/life/replication.js';
import { tune } from '../../../src/tuner/index.js';
import { rulebookOf } from '../../../src/tuner/jobs/keys.js';
import { cacheKeyOf } from '../../../src/tuner/jobs/kinds.js';
import { FIRST_MODEL } from '../../../src/tuner/stats/importance.js';
import { underCap } from '../../../src/tuner/store/cache.js';
import { openDatabase } from '../../../src/tuner/store/database.js';
import { MIGRATIONS } from '../../../src/tuner/store/schema.js';
import { Store } from '../../../src/tuner/store/store.js';
import { expectRefusal, json, query, scratch, withDatabase } from '../../support/cli.js';
import { LONG } from '../../support/long.js';
import { newStore } from '../../support/store.js';

const rules = { height: 8, preview: 1, randomizer: 'bag' };
const game = {
  kind: 'game',
  weights: { height: 10_000, bumpiness: 3680, holes: 6098 },
  rules,
  seed: '1',
  maxLines: 50,
};

test('a game that ended answers any cap, and one that was capped any lower cap', () => {
  const [ended, capped] = [false, true].map((cut) => ({ lines: 100, capped: cut }));
  expect([50, 100, 200].map((cap) => underCap(ended, cap))).toEqual([{ lines: 50, capped: true }, capped, ended]);
  expect([50, 100, 200].map((cap) => underCap(capped, cap))).toEqual([{ lines: 50, capped: true }, capped, undefined]);
});

test('the longer of two results stays', () => {
  const { cache } = newStore();
  const key = cacheKeyOf(game);
  for (const [lines, capped] of [
    [50, true],
    [80, true],
    [60, true],
    [80, false],
    [70, true],
  ])
    cache.add({ games: [[key, { lines, capped }]], others: [] });
  expect(cache.find(key)).toEqual({ lines: 80, capped: false });
});

test('a cached game serves no other rules, features, seed or rules version', () => {
  const { cache } = newStore();
  cache.add({ games: [[cacheKeyOf(game), { lines: 5, capped: false }]], others: [] });
  const others = [
    ...[{ height: 9 }, { preview: 0 }, { randomizer: 'uniform' }].map((change) =>
      cacheKeyOf({ ...game, rules: { ...rules, ...change } }),
    ),
    cacheKeyOf({ ...game, weights: { height: 10_000, bumpiness: 3680, wells: 6098 } }),
    cacheKeyOf({ ...game, seed: '11' }),
    cacheKeyOf(game).with(0, rulebookOf({ rules, features: Object.keys(game.weights), rulesVersion: 0 })),
  ];
  expect(others.map((key) => cache.find(key))).toEqual(others.map(() => undefined));
  expect(cache.find(cacheKeyOf({ ...game, weights: { holes: 6098, height: 10_000, bumpiness: 3680 } }))).toBeDefined();
});

test('cache keys are those under which earlier releases stored their results', () => {
  const stored = new Store(join(withDatabase('ccebe1b/tuner.db'), 'data/tuner.db'));
  onTestFinished(() => stored.close());
  const played = { ...game, rules: { height: 8, preview: 1, randomizer: 'bag' }, seed: '0' };
  expect(stored.cache.find(cacheKeyOf(played))).toMatchObject({ lines: 500, capped: true });
});

test('a cached replication comes back exactly, and serves no other effort or importance', () => {
  const { cache } = newStore();
  const replication = { ...game, kind: 'replication', effort: 3, importance: [FIRST_MODEL.score] };
  const result = replicate(replication);
  cache.add({ games: [], others: [[cacheKeyOf(replication), result]] });
  const changes = [
    {},
    { effort: 4 },
    { importance: null },
    { importance: [FIRST_MODEL.score.with(1, 0.001)] },
    { seed: '2' },
  ];
  expect(changes.map((change) => cache.findOther(cacheKeyOf({ ...replication, ...change })))).toEqual([
    result,
    ...new Array(4),
  ]);
});

test('a commit that fails takes its games and its step with it', async () => {
  const cwd = scratch();
  const db = join(cwd, 'data/tuner.db');
  new Store(db, 'create').close();
  query(
    cwd,
    "CREATE TRIGGER trip BEFORE INSERT ON games WHEN (SELECT count(*) FROM games) = 70 BEGIN SELECT RAISE(ABORT, 'tripped'); END",
  );
  await expect(tune({ height: 6, threads: 1, particles: 20 }, { db })).rejects.toThrow('tripped');
  const counts = [
    'count(*) FROM games',
    'count(*) FROM history',
    "sum(state ->> 'iterations') FROM particles",
    "progress ->> 'evaluations' FROM checkpoints",
  ];
  const [games, ...steps] = counts.flatMap((count) => query(cwd, `SELECT ${count}`));
  expect(steps).toEqual([games, games, games]);
  expect(games).toBeGreaterThan(0);
  expect(games).toBeLessThanOrEqual(70);
});

test('a migration runs once and keeps the data, and one that fails changes nothing', () => {
  const cwd = withDatabase('tuner-v1.db');
  const open = (migration) =>
    openDatabase(join(cwd, 'data/tuner.db'), 'write', [...MIGRATIONS, { sql: migration }]).close();
  expect(() => open('DELETE FROM runs; SELECT * FROM nowhere')).toThrow(/nowhere/);
  expect(query(cwd, 'PRAGMA user_version')).toEqual([1]);
  for (const _ of [1, 2]) open("ALTER TABLE runs ADD COLUMN label TEXT DEFAULT 'old'");
  expect(query(cwd, 'SELECT label FROM runs')).toEqual(['old', 'old']);
  expect(query(cwd, 'PRAGMA user_version')).toEqual([MIGRATIONS.length + 1]);
});

test('a migration that the disk has no room for is refused, and the file stays as it was', () => {
  const path = join(withDatabase('tuner-v1.db'), 'data/tuner.db');
  const before = readFileSync(path);
  expect(() => openDatabase(path, 'write', [...MIGRATIONS, { sql: '', room: 1e15 }])).toThrow(
    /needs [\d,.]+ [MGT]B of free disk space.*has not been changed/,
  );
  expect(readFileSync(path).equals(before)).toBe(true);
});

test.each([
  ['tuner-v1.db', 1],
  ['eecd797/tuner.db', 3],
])("under an older release's live run, %s is read as it is, and is not written", LONG, async (fixture, version) => {
  const cwd = withDatabase(fixture);
  const holder = JSON.stringify({ token: 't', pid: process.pid, host: hostname() });
  const beat = () => query(cwd, `UPDATE checkpoints SET holder = '${holder}', heartbeat = ${Date.now()} WHERE run = 2`);
  for (const command of ['runs', 'runs done', 'export done', 'export done --format csv', 'play done --max-lines 5']) {
    beat();
    await json(cwd, command);
  }
  for (const command of ['tune --particles 2', 'delete done', 'prune']) {
    beat();
    await expectRefusal(cwd, command, new RegExp(`an older release is running .* as process ${process.pid}`));
  }
  expect(query(cwd, 'PRAGMA user_version')).toEqual([version]);
  query(cwd, 'UPDATE checkpoints SET holder = NULL');
  await json(cwd, 'prune');
  expect(query(cwd, 'PRAGMA user_version')).toEqual([MIGRATIONS.length]);
});
