// Flags and files as people really give them.
import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, cli, expectRefusal, findings, json, launch, query, scratch, withDatabase } from '../support/cli.js';
import { LONG } from '../support/long.js';

const TINY = 'tune --particles 6 --iterations 4 --height 6 --no-finals';
const SCORES = 'height=-2.3,bumpiness=-0.85,holes=-1.4';
const node = (cwd, ...words) => launch(process.execPath, words, { cwd }).ended;

test('~ is the home folder wherever a path is taken', LONG, async () => {
  const [cwd, home] = [scratch(), scratch()];
  const run = (command) => json(cwd, command, { env: { HOME: home } });
  await run(`${TINY} --db=~/t.db`);
  await run('export --db=~/t.db --out=~/w.json');
  await run('play --weights=~/w.json --trace=~/moves.jsonl --max-lines 1');
  writeFileSync(join(home, 'c.yaml'), 'start: ~/w.json');
  await run(`${TINY} --config=~/c.yaml --db=~/t.db`);
  expect([readdirSync(cwd), readdirSync(home)]).toEqual([[], ['c.yaml', 'moves.jsonl', 't.db', 'w.json']]);
});

test('flags are understood as people say them', async () => {
  const { stdout, stderr } = await cli(
    '.',
    'evaluate --weights holes=1 --randomizer random --no-preview --maxLines 1M --games 0.01k --json',
  );
  expect(JSON.parse(stdout)).toMatchObject({ rules: { preview: 0, randomizer: 'uniform' }, maxLines: 1e6, games: 10 });
  expect(stderr).toContain('Read "random" as uniform.');
});

test("a run's name is its best weights, wherever weights are taken", LONG, async () => {
  const cwd = scratch();
  const { best } = await json(cwd, `${TINY} --db other.db`);
  const { weights, rules } = best;
  const [played, compared, exported, started] = await Promise.all([
    json(cwd, 'play --weights run-1 --db other.db'),
    json(cwd, 'evaluate --weights holes=1 --against run-1 --height 6 --games 2 --db other.db'),
    json(cwd, 'export --weights run-1 --db other.db'),
    json(cwd, 'tune --start run-1 --particles 1 --iterations 1 --height 6 --no-finals --db other.db'),
  ]);
  expect([played, compared.against, exported.best, started.best]).toMatchObject([
    { weights, rules, source: 'run run-1' },
    { weights },
    { weights },
    { weights },
  ]);
  await expectRefusal(cwd, 'life --weights rum-1 --db other.db', /did you mean "run-1"/);
});

test('common names play as ours do, and the output says how they were read', async () => {
  const play = (weights) => cli('.', ['play', '--height', '7', '--json', '--weights', weights]);
  const [ours, theirs] = await Promise.all([play('height=2,holes=1'), play('{"aggregate_height": 2, "holes": 1}')]);
  expect(JSON.parse(theirs.stdout).lines).toBe(JSON.parse(ours.stdout).lines);
  expect(theirs.stderr).toContain('Read "aggregate_height" as height.');
});

test.each([
  `tune --start ${SCORES} --bounds 0..1 --particles 1 --iterations 1 --max-lines 10 --no-finals`,
  `export --weights ${SCORES}`,
  `life --weights holes=1 --against ${SCORES} --max-time 0.1`,
  `bot --weights ${SCORES}`,
])('%j stops at the signs, and --maximize flips them', LONG, async (command) => {
  const run = (words) =>
    launch('sh', ['-c', 'exec "$0" "$@" </dev/null', process.execPath, CLI, ...words.split(' ')], { cwd: scratch() })
      .ended;
  const [plain, flipped] = await Promise.all([
    run(command),
    run(`${command.replace('holes=1 ', 'hidamari ')} --maximize`),
  ]);
  expect(plain).toMatchObject({ code: 2, stderr: expect.stringContaining('add --maximize') });
  expect(flipped).toMatchObject({ code: 0, stderr: expect.stringContaining('Flipped the signs') });
  expect(flipped.stderr).not.toContain('die at once');
});

test.each(['js', 'mjs', 'cjs'])('an export to w.%s is a module', async (ending) => {
  const cwd = scratch();
  const { best } = await json(cwd, `export --weights dt10 --out w.${ending}`);
  const { stdout } = await node(
    cwd,
    '-e',
    `import('./w.${ending}').then(({ weights }) => console.log(JSON.stringify(weights)))`,
  );
  expect(JSON.parse(stdout)).toEqual(best.weights);
});

test('a run may be called help', LONG, async () => {
  const cwd = scratch();
  await json(cwd, `${TINY} --name help`);
  expect((await cli(cwd, 'export help')).stdout).toContain('best weights of run help');
  expect(await json(cwd, 'delete help')).toMatchObject({ deleted: 'help' });
});

test.each([
  ['WAL', 'theirs.db-wal'],
  ['DELETE', 'theirs.db-journal'],
])("a link to another program's database that died in %s mode leaves it untouched", async (mode, companion) => {
  const cwd = scratch();
  const crash = `
    const db = require('better-sqlite3')(process.argv[1]);
    db.pragma('journal_mode = ${mode}');
    db.exec('CREATE TABLE notes (text); PRAGMA cache_size = 1; BEGIN');
    for (let row = 0; row < 500; row++) db.exec('INSERT INTO notes VALUES (zeroblob(4000))');
    process.kill(process.pid, 'SIGKILL');`;
  await node('.', '-e', crash, join(cwd, 'theirs.db'));
  symlinkSync('theirs.db', join(cwd, 'link.db'));
  const contents = () => ['theirs.db', companion].map((file) => readFileSync(join(cwd, file), 'base64'));
  const before = contents();
  await expectRefusal(cwd, 'runs --db link.db', /another program's/);
  expect(contents().join() === before.join()).toBe(true);
});

test('no output may replace a database, under any name', LONG, async () => {
  const cwd = withDatabase('tuner-v1.db');
  linkSync(join(cwd, 'data/tuner.db'), join(cwd, 'twin'));
  for (const command of [
    'play --trace data/tuner.db',
    'play --trace twin',
    'export --format json --out data/tuner.db-wal',
  ])
    await expectRefusal(cwd, command, /names the database/);
});

test('a long history is exported in little memory', LONG, async () => {
  const cwd = scratch();
  await json(cwd, TINY);
  const rows = 400_000;
  query(
    cwd,
    `WITH RECURSIVE n(i) AS (SELECT 25 UNION ALL SELECT i + 1 FROM n WHERE i < ${rows}) INSERT INTO history SELECT 1, i, 0, 0, 0, '10000,10000,10000', 1, 1 FROM n`,
  );
  query(cwd, `UPDATE checkpoints SET progress = json_set(progress, '$.evaluations', ${rows})`);
  const small = { nodeFlags: ['--max-old-space-size=24'] };
  await json(cwd, 'export --format csv', small);
  const { stdout } = await cli(cwd, 'export --format csv --out -', small);
  expect([stdout.split('\n').length, stdout === readFileSync(join(cwd, 'data/history.csv'), 'utf8')]).toEqual([
    rows + 2,
    true,
  ]);
});

test('the command of a run repeats it, or the export says why not', LONG, async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'mine.json'), '{"holes": -2, "height": -1}');
  const first = await json(cwd, `${TINY} --threads 1 --start mine.json --maximize`);
  expect(first.best.provenance).not.toHaveProperty('notRepeatable');
  expect(findings(await json(scratch(), first.best.provenance.command.replace('tetris-tuner ', '')))).toEqual(
    findings(first),
  );

  const reasons = await Promise.all(
    ['--threads 2', '--schedule ordered --max-time 1h'].map((flags) => json(scratch(), `${TINY} ${flags}`)),
  );
  expect(reasons.map(({ best }) => best.provenance.notRepeatable).join()).toMatch(/only on one thread.*time limit/);
});

test('resume says when there is nothing to do, and what to do instead', LONG, async () => {
  const cwd = scratch();
  await json(cwd, 'tune --particles 1 --start hidamari --max-lines 10 --no-finals');
  expect((await cli(cwd, 'resume')).stdout).toMatch(/^Every run has finished.*higher --iterations/);
  await expectRefusal(cwd, 'resume --finals-budget 1M', /started with no finals.*tune --start/);
  expect((await cli(cwd, 'resume --iterations 200')).stderr).toMatch(/gains nothing by that.*retired/);
});

test("the manual's wrapper is a bot that takes no arguments", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, 'bin'));
  symlinkSync(CLI, join(cwd, 'bin/tetris-tuner'));
  const [, wrapper] = /```sh\n(#!\/bin\/sh\n.*?)```/s.exec(readFileSync('docs/versus.md', 'utf8'));
  writeFileSync(join(cwd, 'my-bot'), wrapper, { mode: 0o755 });
  const bot = launch('./my-bot', [], { cwd, env: { PATH: `${cwd}/bin:${process.env.PATH}` } });
  bot.child.stdin.end('{"type":"rules"}\n');
  expect((await bot.ended).stdout).toMatch(/"type":"info".*\n\{"type":"ready"\}\n$/);
});
