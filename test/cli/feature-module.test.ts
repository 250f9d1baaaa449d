import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate, tune } from '../../src/tuner/index.js';
import { cli, expectRefusal, findings, json, query, scratch, start, until } from '../support/cli.js';
import { Frontend } from '../support/frontend.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import { startRedis, startWorker } from '../support/redis.js';
import { ownEvaluator } from '../support/tuning.js';
import { startUi } from '../support/ui.js';

const MINE = '--feature-module mine.js';
const TUNE = `tune ${MINE} --particles 10 --height 6 --preview 0 --schedule ordered`;
const BUMPS = `
  import { scale } from './scale.js';
  export const bumps = ({ heights }) => scale * heights.slice(1).reduce((sum, h, x) => sum + Math.abs(h - heights[x]), 0);`;

function project(files = {}) {
  const cwd = scratch();
  const all = { 'mine.js': BUMPS, 'scale.js': 'export const scale = 1;', ...files };
  for (const [name, text] of Object.entries(all)) writeFileSync(join(cwd, name), text);
  return cwd;
}

test('own features play as built-in ones do, in every command and on threads', LONG, async () => {
  const cwd = project();
  const results = (feature) =>
    Promise.all(
      ['play', 'evaluate --games 20'].map(async (command) => {
        const { pieces } = await json(
          cwd,
          `${command} --weights height=5,holes=3,${feature}=2 --height 7 --preview 0 ${MINE}`,
        );
        return pieces;
      }),
    );
  expect(await results('bumps')).toEqual(await results('bumpiness'));
  expect(
    (await json(cwd, `life --weights holes=3,bumps=2 --height 6 --preview 0 --precision 0.5 ${MINE}`)).death.pieces,
  ).toMatch(/^[A-Z]+$/);

  const frontend = new Frontend(start(cwd, `bot --weights height=5,holes=3,bumps=2 ${MINE}`).child);
  await frontend.ask();
  await frontend.playPieces(40);
});

test.each(['highMiddle', 'digCells', 'flat_steps', 'survival'])(
  'a module keeps the name %s, though it has been built in since',
  async (name) => {
    const place = { featureModule: join(project({ 'mine.js': BUMPS.replace('bumps', name) }), 'mine.js') };
    const options = { features: `holes,${name}`, height: 6, preview: 0, particles: 2, iterations: 1, finals: false };
    const { best } = await tune({ ...options, threads: 1 }, { ...place, db: join(scratch(), 'tuner.db') });
    expect([Object.keys(best.weights), best.featureModule]).toEqual([['holes', name], expect.any(String)]);
    const { meanLines, against } = await evaluate(
      { weights: { holes: 4, [name]: 1 }, against: { holes: 4, bumpiness: 1 }, height: 6, games: 5, threads: 1 },
      place,
    );
    expect(meanLines).toBe(against.meanLines);
  },
);

test("a caller's own evaluator can play a game that needs a module", async () => {
  const environment = { evaluator: ownEvaluator(), featureModule: join(project(), 'mine.js') };
  const { meanLines, against } = await evaluate(
    { weights: { holes: 3, bumps: 1 }, against: { holes: 3, bumpiness: 1 }, height: 6, games: 5 },
    environment,
  );
  expect(meanLines).toBe(against.meanLines);
});

test('the search copes with a feature of any size', LONG, async () => {
  const tuned = async (scale) => {
    const cwd = project({ 'scale.js': `export const scale = ${scale};` });
    return (await json(cwd, `${TUNE} --features height,holes,bumps --iterations 15 --finals-budget 400k`)).best;
  };
  const [plain, huge, tiny] = await Promise.all([1, 1e7, 1e-7].map(tuned));
  for (const { life } of [huge, tiny]) expect(Math.abs(life.meanLines / plain.life.meanLines - 1)).toBeLessThan(0.25);
  expect([huge.weights.bumps < 0.01, tiny.weights.bumps > 1e8]).toEqual([true, true]);
});

test(
  'a run knows its module: a change in a file that it imports is refused, and shares no cached game',
  LONG,
  async () => {
    const cwd = project();
    const first = await json(cwd, `${TUNE} --iterations 2 --no-finals`);
    expect(Object.keys(first.best.weights)).toEqual(['height', 'bumpiness', 'holes', 'bumps']);

    expect(findings(await json(cwd, `resume --iterations 4 ${MINE}`))).toEqual(
      findings(await json(project(), `${TUNE} --iterations 4 --no-finals`)),
    );
    await json(cwd, 'export');

    // Only on a board that no sample has.
    writeFileSync(join(cwd, 'scale.js'), 'export const scale = globalThis.never ?? 1;');
    await expectRefusal(cwd, `resume --iterations 5 ${MINE}`, /has changed since this run began/);
    expect((await json(cwd, `${TUNE} --iterations 2 --no-finals`)).cacheHits).toBe(first.cacheHits);
    expect((await cli(cwd, `play ${MINE}`)).stderr).toContain('module has changed since the weights');
  },
);

test('a data file that the module reads is part of its fingerprint', async () => {
  const reading =
    "import { readFileSync } from 'node:fs'; export const scale = Number(readFileSync(new URL('scale.txt', import.meta.url)));";
  const fingerprintWith = async (text) =>
    (await json(project({ 'scale.js': reading, 'scale.txt': text }), `export --weights bumps=1 ${MINE}`)).best
      .featureModule;
  const [first, same, other] = await Promise.all(['1', '1', '2'].map(fingerprintWith));
  expect([first === same, first === other]).toEqual([true, false]);
});

test.each([
  ['throws', 'board.nothing.here', /feature fussy threw "TypeError.* on this board, top row first: [#. ]+; mend it/],
  ['gives no number', 'Number.NaN', /feature fussy gave NaN, not a finite number, on this board/],
])('a feature that %s stops the run, and its game is not cached', async (_, fault, message) => {
  const cwd = project({ 'mine.js': `export const fussy = (board) => (board.height === 6 ? ${fault} : 0);` });
  expect(await cli(cwd, TUNE)).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
  expect(query(cwd, 'SELECT count(*) FROM games')).toEqual([0]);
});

test.each([
  ['export const a = (', /mine.js, line 1: /],
  ["import './gone.js'; export const a = () => 1;", /Could not resolve ".\/gone.js"/],
  ['export default () => 1;', /exports no named function/],
  ['export const holes = () => 1;', /"holes" is built in/],
  ['export const luck = () => Math.random();', /different values for one board/],
])('the module %j is refused', (text, message) => expectRefusal(project({ 'mine.js': text }), `play ${MINE}`, message));

test('no weights file, config file or request loads code', LONG, async () => {
  const cwd = project({
    'mine.js': "require('node:fs').writeFileSync('loaded', ''); exports.bumps = () => 1;",
    'w.json': '{"weights": {"bumps": 1}, "featureModule": "mine.js"}',
    'c.json': '{"featureModule": "mine.js"}',
  });
  await expectRefusal(cwd, 'play --weights w.json', /give its file with --feature-module/);
  await expectRefusal(cwd, 'tune --config c.json', /unknown key "featureModule"/);
  const { api } = await startUi(cwd);
  for (const path of ['weights', 'runs']) expect((await api(path, { featureModule: 'mine.js' })).status).toBe(400);
  expect(existsSync(join(cwd, 'loaded'))).toBe(false);
});

describeWith(['redis-server'], 'on a cluster', (program) => {
  test('a worker without the module is left out and says why, and one with its own copy plays', LONG, async () => {
    const { url } = await startRedis(program);
    const bare = await startWorker(url);
    const command = `evaluate --weights holes=3,bumps=1 --height 6 --games 30 ${MINE}`;
    const run = start(project(), `${command} --redis ${url} --json`);
    await until(() => expect(run.output.stderr).toMatch(/1 without the feature module \w+ is left out/));
    await until(() => expect(bare.output.stderr).toMatch(/Left out of a run.*same --feature-module/));
    const equipped = start(project(), `worker --threads 1 --redis ${url} ${MINE}`);
    expect(JSON.parse((await run.ended).stdout).meanLines).toBe((await json(project(), command)).meanLines);
    bare.child.kill('SIGINT');
    expect(await bare.ended).toMatchObject({ stdout: expect.stringContaining('Left after 0 ') });
    expect(bare.output.stderr).not.toContain('Refused');

    // It has one thread for its two queues.
    const plain = 'evaluate --height 6 --games 30';
    const both = await Promise.all([plain, command].map((words) => json(project(), `${words} --redis ${url}`)));
    expect(both.map(({ games }) => games)).toEqual([30, 30]);
    expect(equipped.output.stdout).toContain(`tune --redis ${url} ${MINE}`);
  });
});
