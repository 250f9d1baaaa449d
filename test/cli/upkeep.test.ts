// The database stays small, and tidying it stops no run.

import { chmodSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { listRuns, tune } from '../../src/tuner/index.js';
import { withStore } from '../../src/tuner/store/store.js';
import {
  CLI,
  cli,
  json,
  launch,
  progressOf,
  query,
  scratch,
  start,
  until,
  untilEvaluated,
  withDatabase,
} from '../support/cli.js';
import { KINDS } from '../support/kinds.js';
import { LONG } from '../support/long.js';
import { sharedThreads } from '../support/tuning.js';
import { startUi } from '../support/ui.js';

const { environment } = sharedThreads();
const ENDLESS = 'tune --iterations 0 --height 6 --particles 10 --threads 1';
const databaseIn = (cwd) => join(cwd, 'data/tuner.db');
const cachedIn = (cwd) => query(cwd, 'SELECT (SELECT count(*) FROM games) + (SELECT count(*) FROM climbs)')[0];

function addStaleGames(cwd, count) {
  query(cwd, "INSERT INTO rulebooks VALUES (999, 'stale')");
  query(
    cwd,
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count}) INSERT INTO games SELECT 999, hex(randomblob(40)), i, 1, 0, NULL FROM n`,
  );
}

test.each([
  ['score', { maxLines: 2, finalsBudget: 60_000 }],
  ['lines', { games: 40, iterations: 2 }],
])('a run for %s keeps totals in place of games, which answer a repeated run', async (kind, more) => {
  const [cwd, options] = [scratch(), { ...KINDS[kind](), ...more }];
  const [first, second] = [await tune(options, environment(cwd)), await tune(options, environment(cwd))];
  expect(cachedIn(cwd)).toBeLessThan(first.gamesPlayed / 5);
  expect([second.gamesPlayed, second.best.weights, second.finals]).toEqual([0, first.best.weights, first.finals]);
});

test("a program's run keeps no single game, and its settings are a few times its file", async () => {
  const cwd = scratch();
  const text = JSON.stringify({ x: 1.5, table: new Array(20_000).fill(0.5) });
  writeFileSync(join(cwd, 'big.json'), text);
  const options = { command: 'echo {x}', params: join(cwd, 'big.json'), only: 'x', evaluations: 30 };
  await tune(options, { db: databaseIn(cwd) });
  expect(query(cwd, "SELECT count(*) FROM climbs WHERE seed != ''")).toEqual([0]);
  expect(query(cwd, 'SELECT length(settings) FROM runs')[0]).toBeLessThan(5 * text.length);
  expect(await withStore(databaseIn(cwd), (store) => store.run().settings.numbers.length)).toBe(20_001);
});

test('deleting a run lets prune drop its results, and only those', async () => {
  const cwd = scratch();
  const tidy = (use) => withStore(databaseIn(cwd), use, 'write');
  const [{ evaluations }, kept] = [await tune(KINDS.lines(), environment(cwd)), cachedIn(cwd)];
  await tune({ ...KINDS.score(), name: 'doomed' }, environment(cwd));
  const removed = cachedIn(cwd) - kept;
  await tidy((store) => store.delete('doomed'));
  expect(await tidy((store) => store.prune(false))).toMatchObject({ removed, kept });
  expect([query(cwd, 'SELECT count(*) FROM history'), query(cwd, 'SELECT name FROM runs')]).toEqual([
    [evaluations],
    ['run-1'],
  ]);
  expect(await tidy((store) => store.prune(true))).toMatchObject({ removed: kept, kept: 0 });
});

test('prune gives space back beside a live run, which goes on, and runs says the size', LONG, async () => {
  const cwd = scratch();
  await tune(KINDS.lines(), environment(cwd));
  addStaleGames(cwd, 200_000);
  expect((await cli(cwd, 'runs')).stdout).toMatch(/The database takes 2\d[\d.]* MB/);
  const run = start(cwd, ENDLESS);
  await until(() => expect(progressOf(cwd).phase).toBe('swarm'));
  const { removed, bytesBefore } = await json(cwd, 'prune --all');
  await untilEvaluated(cwd, progressOf(cwd).evaluations + 100);
  run.child.kill('SIGTERM');
  expect([(await run.ended).code, removed > 200_000]).toEqual([143, true]);
  expect(statSync(databaseIn(cwd)).size).toBeLessThan(bytesBefore / 2);
});

test("an older file loses its finished finals' games to prune, shrinks, and keeps its runs", async () => {
  const cwd = withDatabase('eecd797/tuner.db');
  const before = await listRuns({ db: databaseIn(cwd) });
  query(cwd, "DELETE FROM checkpoints WHERE progress ->> 'phase' != 'done'");
  const { removed, kept, bytes, bytesBefore } = await withStore(
    databaseIn(cwd),
    (store) => store.prune(false),
    'write',
  );
  expect([removed > 0, kept > 0, bytes < bytesBefore, query(cwd, 'PRAGMA auto_vacuum')]).toEqual([
    true,
    true,
    true,
    [2],
  ]);
  expect(await listRuns({ db: databaseIn(cwd) })).toEqual(before.filter(({ status }) => status === 'finished'));
});

test('a plan that the disk cannot hold is warned of', async () => {
  const notices = [];
  const place = { ...environment(), signal: AbortSignal.abort(), onNotice: (one) => notices.push(one) };
  await tune({ particles: 10_000, iterations: 1e9 }, place);
  expect(notices.join()).toMatch(/This plan may add [\d,]+ TB to .*tuner.db, and its disk has/);
});

test('a run waits for a lock and says so, goes on after it, and heeds a signal while it is held', LONG, async () => {
  const cwd = scratch();
  const run = start(cwd, ENDLESS);
  await untilEvaluated(cwd, 10);
  const other = new Sqlite(databaseIn(cwd));
  onTestFinished(() => other.close());
  other.exec('BEGIN IMMEDIATE');
  await until(() => expect(run.output.stderr).toMatch(/Another process has locked the database/));
  other.exec('COMMIT');
  await untilEvaluated(cwd, progressOf(cwd).evaluations + 100);
  other.exec('BEGIN IMMEDIATE');
  const late = start(cwd, ENDLESS);
  await until(() => expect(late.output.stderr).toMatch(/has locked/));
  for (const { child } of [run, late]) child.kill('SIGTERM');
  expect([(await run.ended).code, (await late.ended).code]).toEqual([143, 143]);
  expect(query(cwd, 'SELECT count(*) FROM history')).toEqual([progressOf(cwd).evaluations]);
});

test.each([
  ['folder', 0o555, 0o444],
  ['file', 0o777, 0o444],
])('a read-only %s can be read, and nothing is left beside it', async (_, folderMode, fileMode) => {
  const cwd = withDatabase('tuner-v1.db');
  chmodSync(cwd, 0o755);
  chmodSync(databaseIn(cwd), fileMode);
  chmodSync(join(cwd, 'data'), folderMode);
  // Root may write anywhere, so the process loads what it needs and then becomes nobody.
  const program = `
    const { listRuns } = await import('${new URL('../tuner/index.js', pathToFileURL(CLI))}');
    await listRuns({ db: '${databaseIn(withDatabase('tuner-v1.db'))}' });
    if (process.getuid() === 0) process.setuid(65534);
    console.log((await listRuns()).length);`;
  const { stdout, stderr } = await launch(process.execPath, ['--input-type=module', '-e', program], { cwd }).ended;
  chmodSync(join(cwd, 'data'), 0o755);
  expect([stdout, readdirSync(join(cwd, 'data'))], stderr).toEqual(['2\n', ['tuner.db']]);
});

test("the page's list has only as many runs as it asks for", async () => {
  const { api } = await startUi(withDatabase('ccebe1b/tuner.db'));
  expect((await (await api('runs?latest=2')).json()).map(({ run }) => run)).toEqual(['bot-confirm', 'bot-done']);
});
