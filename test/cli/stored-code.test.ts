// Whose code may run, and which version of it.
import { appendFileSync, cpSync, existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CodeFiles } from '../../src/tuner/input/code-files.js';
import { furnishProject } from '../compat/releases.js';
import {
  CLI,
  cli,
  expectRefusal,
  json,
  launch,
  query,
  scratch,
  start,
  until,
  untilEvaluated,
  withDatabase,
} from '../support/cli.js';
import { LONG } from '../support/long.js';
import { describeWith } from '../support/programs.js';
import {
  asColleague,
  contentsOf,
  folderWith,
  PLAY,
  programProject,
  textOf,
  tuneProgram,
  writeFiles,
} from '../support/projects.js';

const MORE = 'resume --evaluations 60';
const SMALL = '--particles 6 --iterations 2 --height 6 --preview 0 --no-finals --schedule ordered';
const NOTING_MODULE = `import { writeFileSync } from 'node:fs';
writeFileSync('ran', '');
export const tower = ({ heights }) => Math.max(...heights);`;

test.each([
  ['python3 src/play.py {config} > out.txt', ['src/play.py', 'src/engine/__init__.py', 'src/engine/board.py']],
  ['cd src && python3 -m engine.board --book=../book.bin', ['src/engine/board.py', 'book.bin']],
  ['X=1 ./run.sh "{values}" 2>> out.txt', ['run.sh', 'bin/ai']],
  [`sh -c 'node ai.js {seed}' \${A:-b}`, ['ai.js', 'lib.js']],
])('%s is identified by %j', (command, names) => {
  const cwd = folderWith({
    'src/play.py': 'import sys\nfrom engine import board\n# plot.py draws it',
    'src/engine/__init__.py': '',
    'src/engine/board.py': '',
    'src/plot.py': '',
    'run.sh': '#!/bin/sh\nexec "$(dirname "$0")/bin/ai" "$@" 2> out.txt',
    'bin/ai': '#!/bin/sh',
    'ai.js': "require('./lib')",
    'lib.js': '',
    'book.bin': '',
    'out.txt': '',
  });
  expect(CodeFiles.ofCommands([command], cwd).names).toEqual(names);
});

test.each(['copied', 'renamed'])(
  'a project that is %s runs its own program, and exports to its own file',
  LONG,
  async (how) => {
    const [old, cwd] = [programProject(), join(scratch(), 'moved')];
    await json(old, tuneProgram());
    const before = contentsOf(old);
    if (how === 'copied') cpSync(old, cwd, { recursive: true });
    else renameSync(old, cwd);
    await json(cwd, MORE);
    await json(cwd, 'export');
    expect(textOf(cwd, 'games.txt').length).toBeGreaterThan(before['games.txt'].length);
    expect(textOf(cwd, 'c.tuned.json')).toContain('"x"');
    if (how === 'copied') expect(contentsOf(old)).toEqual(before);
  },
);

test('a run of format 4 is found in the project that its database is in now', async () => {
  const cwd = withDatabase('ccebe1b/tuner.db');
  furnishProject(cwd);
  expect((await json(cwd, 'export program-done')).file).toBe(join(cwd, 'config.tuned.json'));
  await expectRefusal(cwd, 'resume program-confirm', new RegExp(`in ${cwd}, .*--trust`));
});

test("a colleague's command runs only once it is trusted or named again", LONG, async () => {
  const cwd = programProject();
  await json(cwd, tuneProgram());
  const [before, colleague] = [contentsOf(cwd), asColleague()];
  const refused = await cli(cwd, MORE, colleague);
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/\.\/play\.sh \{config\}.*--trust/) });
  expect(contentsOf(cwd)).toEqual(before);
  await json(cwd, `${MORE} --trust`, colleague);
  await json(cwd, 'resume --evaluations 70', colleague);
  await json(cwd, ['resume', '--evaluations', '80', '--command', './play.sh {config}'], asColleague());
});

test('a command that someone has changed in the database is not the one that was started', LONG, async () => {
  const cwd = programProject();
  await json(cwd, tuneProgram());
  query(cwd, "UPDATE runs SET settings = replace(settings, './play.sh', 'touch ran; ./play.sh')");
  await expectRefusal(cwd, MORE, /--trust/);
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

describeWith(['script'], 'at a terminal', (script) => {
  test.each([
    ['n', 2],
    ['y', 0],
  ])('the question about stored code takes %s for an answer', async (answer, code) => {
    const cwd = programProject();
    await json(cwd, tuneProgram(), asColleague());
    const games = textOf(cwd, 'games.txt');
    const terminal = launch(script, ['-qec', `${process.execPath} ${CLI} ${MORE}`, '/dev/null'], { cwd });
    await until(() => expect(terminal.output.stdout).toContain('Run it?'));
    terminal.child.stdin.write(`${answer}\n`);
    expect([(await terminal.ended).code, textOf(cwd, 'games.txt') === games]).toEqual([code, answer === 'n']);
  });
});

test.each([`tune --start run-1 ${SMALL}`, 'resume run-1 --iterations 3'])(
  "%s runs a colleague's module only on trust",
  LONG,
  async (command) => {
    const [theirs, cwd] = [folderWith({ 'mine.js': `${NOTING_MODULE} // ${command}` }), scratch()];
    await json(theirs, `tune --feature-module mine.js ${SMALL}`, asColleague());
    cpSync(theirs, cwd, { recursive: true, filter: (path) => !path.endsWith('/ran') });
    await expectRefusal(cwd, command, /feature module .*mine\.js.*--trust/);
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
    await json(cwd, `${command} --trust`);
    expect(existsSync(join(cwd, 'ran'))).toBe(true);
  },
);

test.each(['play.sh', 'book.txt'])(
  'resume refuses a program whose %s has changed, unless that is to be ignored',
  LONG,
  async (file) => {
    const cwd = programProject({ 'book.txt': 'a' });
    // The program writes games.txt itself, so that is no part of it.
    await json(cwd, tuneProgram('./play.sh {config} book.txt games.txt'));
    await json(cwd, 'resume --evaluations 40');
    appendFileSync(join(cwd, file), '\n');
    expect(await cli(cwd, MORE)).toMatchObject({ code: 2, stderr: expect.stringContaining(`"${file}" differs`) });
    await json(cwd, `${MORE} --ignore-file ${file}`);
  },
);

test('a program that is edited under a live run stops it, and no result of the new version is kept', async () => {
  const cwd = programProject();
  const run = start(cwd, tuneProgram(undefined, '--evaluations 100000'));
  await untilEvaluated(cwd, 5);
  writeFiles(cwd, { next: PLAY.replace('print -', 'print 1000 -') });
  renameSync(join(cwd, 'next'), join(cwd, 'play.sh'));
  expect(await run.ended).toMatchObject({ code: 2, stderr: expect.stringContaining('"play.sh" differs') });
  expect(query(cwd, 'SELECT max(fitness) FROM history')[0]).toBeLessThan(1);
});

test.each([
  ['a file that it reads as it loads', "const sign = +readFileSync(['sign', 'txt'].join('.'), 'utf8');", 'sign'],
  ['a file that it reads on rare boards', 'let sign;', "(sign ??= +readFileSync('sign.txt', 'utf8'))"],
  ['a variable', '', '+process.env.SIGN'],
])("a module's results are not reused after a change in %s", LONG, async (_, top, sign) => {
  // The sample boards have 20 rows, so they do not show the sign.
  const module = `import { readFileSync } from 'node:fs';\n${top}
    export const tower = ({ heights, height }) => Math.max(...heights) * (height === 6 ? ${sign} : 1);`;
  const cwd = folderWith({ 'mine.js': module, 'sign.txt': '1' });
  const tune = `tune --feature-module mine.js ${SMALL}`;
  await json(cwd, tune, { env: { SIGN: '1' } });
  const changed = [writeFiles(cwd, { 'sign.txt': '-1' }), folderWith({ 'mine.js': module, 'sign.txt': '-1' })];
  const env = { SIGN: '-1' };
  expect(await cli(cwd, 'resume --iterations 3', { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has changed'),
  });
  const [again, fresh] = await Promise.all(changed.map((folder) => json(folder, tune, { env })));
  expect([again.gamesPlayed, again.best.weights]).toEqual([fresh.gamesPlayed, fresh.best.weights]);
});
