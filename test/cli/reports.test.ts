// A whole run as CSV, as a figure and as a report.

import { expect, test } from 'vitest';
import { cli, json, scratch, sharedRun, withDatabase } from '../support/cli.js';
import { hill, tuneWords } from '../support/hill.js';
import { LONG } from '../support/long.js';
import { folderWith, textOf } from '../support/projects.js';

const RUN = 'tune --particles 10 --iterations 5 --height 6 --preview 0 --start lee --finals-budget 900000 --name <b>|x';
const finished = sharedRun(RUN);
const exported = async (cwd, format) => (await cli(cwd, `export --format ${format} --out -`)).stdout;

test('the CSV has the search, the finals and the pieces spent, also after an extension', async () => {
  const cwd = scratch();
  await json(cwd, RUN);
  const { spent } = await json(cwd, 'resume --iterations 8 --finals-budget 1200000');
  const rows = (await exported(cwd, 'csv'))
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const stages = rows.map((row) => row.at(-2)).filter((stage, at, all) => stage !== all[at - 1]);
  expect(stages.join(' ')).toMatch(/^search .*refine final confirm search .*confirm$/);
  const pieces = rows.map((row) => Number(row.at(-1)));
  expect([pieces, Math.round(pieces.at(-1))]).toEqual([pieces.toSorted((a, b) => a - b), spent]);
});

test('the figure and the report have every stage, and the start', LONG, async () => {
  const { cwd } = await finished();
  await json(cwd, 'export --out run.svg');
  for (const words of [
    'Run &lt;b&gt;|x',
    'Pieces spent',
    'Life, in lines',
    'Search: median',
    'Finals',
    '>Answer<',
    '>The start<',
  ])
    expect(textOf(cwd, 'run.svg')).toContain(words);
  expect(await exported(cwd, 'md')).toMatch(
    /^# Run \\<b\\>\\\|x\n.*the start has .*A hole really costs.*\| search \| 5 \|.*\| refine \|.*tetris-tuner tune/s,
  );
});

test("a program's report has its start beside its answer", LONG, async () => {
  const cwd = scratch();
  await json(cwd, tuneWords(hill(), '--budget 60'));
  expect(await exported(cwd, 'md')).toMatch(/\| Name \| Start \| Answer \|\n.*\n\| x \| 1 \|/);
  expect(await exported(cwd, 'svg')).toContain('Games spent');
});

test('a run of an earlier release has a figure, against a preset', LONG, async () => {
  expect(await exported(withDatabase('tuner-v1.db'), 'svg')).toMatch(/Search: best.*The preset/s);
});

test('--details says how much each feature matters', LONG, async () => {
  const { cwd } = await finished();
  expect((await cli(cwd, 'resume --details')).stdout).toMatch(/Moves that change without it\n\w+ +[-\d,]+ +\d+%/);
  expect(Object.keys((await json(cwd, 'resume --details')).movesChanged)).toEqual(['height', 'bumpiness', 'holes']);
});

test("a parameter's name stays text in the CSV, and apart from the other columns", LONG, async () => {
  const cwd = folderWith({ 'c.json': '{ "@x": 1.5, "games": 2.5 }' });
  await json(cwd, ['tune', '--command', 'echo 1 # {config}', '--params', 'c.json', '--budget', '20']);
  expect(await exported(cwd, 'csv')).toMatch(
    /^evaluation,.*,best,'@x,params\.games,stage,games\n1,0,0,[\d.]+,1,1,1\.5,2\.5,search,\d+\n/,
  );
});
