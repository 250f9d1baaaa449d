// Flags do what they say, or say why not, and every command that is printed can be pasted.
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cli, expectRefusal, json, launch, query, scratch } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { folderWith } from '../support/projects.js';

const QUICK = 'tune --height 6 --preview 0 --particles 4 --iterations 2 --no-finals --threads 1';
const FILES = {
  'mine.js': 'export const edge = ({ heights }) => heights[0];',
  'scored.json': '{"weights": {"holes": 3, "height": 1}, "rules": {"scoring": "nes", "height": 6}}',
  'W.java': 'class W { double heightWeight = -0.5, holesWeight = -0.3, bumpinessWeight = -0.1; }',
};
const idleIn = ({ stderr }) => [...stderr.matchAll(/--(\S+) has no effect here/g)].map(([, flag]) => flag);

test.each([
  [
    `${QUICK} --feature-module mine.js --features classic --maximize --polish-by evolution --share-every 2 --scoring nes --json`,
    ['maximize', 'scoring', 'feature-module', 'polish-by', 'share-every'],
  ],
  [`${QUICK} --optimizer cem --schedule async`, ['schedule']],
  [`${QUICK} --feature-module mine.js --start holes=-1 --maximize --polish 4 --polish-by evolution`, []],
  ['play hidamari --max-lines 1 --maximize --feature-module mine.js', ['maximize', 'feature-module']],
  ['evaluate --height 6 --games 1 --against holes=-1,edge=-1 --maximize --feature-module mine.js', []],
  ['export --weights hidamari --maximize --out - --json', ['json', 'maximize']],
])('%s says which flags are idle', LONG, async (command, idle) => {
  const result = await cli(folderWith(FILES), command);
  expect([result.code, idleIn(result)]).toEqual([0, idle]);
});

test('a path may be pasted with spaces around it', LONG, async () => {
  const cwd = folderWith(FILES);
  await json(cwd, [...QUICK.split(' '), '--db', 'a.db ', '--start', ' scored.json ', '--scoring', 'none']);
  expect(await json(cwd, 'runs --db a.db')).toMatchObject([{ best: { rules: { height: 6 } } }]);
  renameSync(join(cwd, 'a.db'), join(cwd, 'b.db '));
  await expectRefusal(cwd, ['runs', '--db', 'b.db '], /"b.db " has a space/);
});

test.each(['play --scoring none', 'evaluate --games 1 --no-scoring'])(
  "%s takes a file's scoring away",
  async (words) => {
    const { rules } = await json(folderWith(FILES), `${words} --weights scored.json`);
    expect(rules).toEqual({ height: 6, preview: 1, randomizer: 'bag' });
  },
);

test(
  "a run's name needs no --weights; a preset's name is refused for a run, and an older run keeps it",
  LONG,
  async () => {
    const cwd = scratch();
    await expectRefusal(cwd, `${QUICK} --name Tuned`, /name of a preset/);
    await json(cwd, `${QUICK} --name quick`);
    const sourceOf = async (words) => (await json(cwd, words)).source;
    expect(await Promise.all(['play quick', 'evaluate --games 1 run:quick'].map(sourceOf))).toEqual([
      'run quick',
      'run quick',
    ]);
    query(cwd, "UPDATE runs SET name = 'lee'");
    const { stdout, stderr } = await cli(cwd, 'play lee --json');
    expect([JSON.parse(stdout).source, stderr]).toEqual(['run lee', expect.stringContaining('preset:lee')]);
    expect(await sourceOf('play preset:lee --max-lines 1')).toBe('preset lee');
  },
);

test('each Next command works when it is pasted, with the database and the module', LONG, async () => {
  const cwd = folderWith(FILES);
  let { stdout } = await cli(cwd, `${QUICK} --feature-module mine.js --db other.db`);
  for (const expected of ['export', 'play', 'life']) {
    const [, next] = /^Next: (.*)$/m.exec(stdout);
    const result = await launch('sh', ['-c', next], { cwd }).ended;
    expect([next, result.code, idleIn(result)]).toEqual([expect.stringMatching(` ${expected} .*--db other.db`), 0, []]);
    stdout = result.stdout;
  }
});

test('export --like writes the file again beside it, and that plays as the run does', LONG, async () => {
  const cwd = folderWith(FILES);
  const { best } = await json(cwd, `${QUICK} --bounds 0.1..1`);
  expect(await json(cwd, 'export --like W.java --means heightWeight=height')).toMatchObject({ file: 'W.tuned.java' });
  expect(readFileSync(join(cwd, 'W.java'), 'utf8')).toBe(FILES['W.java']);
  expect((await json(cwd, 'play W.tuned.java --maximize --max-lines 1')).weights).toEqual(best.weights);
});

test('the second search has its turn under hybrid, and when it is added to a finished run', LONG, async () => {
  const cwd = scratch();
  const polished = (run) => query(cwd, `SELECT count(*) FROM history WHERE run = ${run} AND particle = -1`)[0];
  await json(cwd, QUICK);
  await json(cwd, 'resume --polish 20 --polish-by evolution');
  await json(cwd, 'tune --optimizer hybrid --height 6 --preview 0 --max-lines 5 --no-finals');
  const { settings } = await json(cwd, 'runs run-2');
  expect([polished(1), settings.swarm.stop.evaluations, settings.swarm.polish]).toEqual([20, 20_000, 20_000]);
  expect((await cli(cwd, `${QUICK} --max-lines 1 --bounds 0..1 --polish 9`)).stderr).toContain(
    'The second search had no evaluations.',
  );
});
