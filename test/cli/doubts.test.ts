// Where an answer would rest on a doubtful reading, the command stops and names what settles it.
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { playGame, rankMoves } from '../../src/ai/index.js';
import { emptyBoard } from '../../src/game/board.js';
import { Game } from '../../src/game/index.js';
import { display, plot } from '../../src/pso/index.js';
import * as tuner from '../../src/tuner/index.js';
import { resolveProgram } from '../../src/tuner/problems/program/settings.js';
import { mockBot } from '../support/bots.js';
import { cli, expectRefusal, json, scratch } from '../support/cli.js';
import { LONG } from '../support/long.js';
import { folderWith, textOf } from '../support/projects.js';

const LEE = 'height=-0.510066,lines=0.760666,holes=-0.35663,bumpiness=-0.184483';

async function expectStop(cwd, command, pattern) {
  expect(await cli(cwd, command)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(pattern) });
}

test.each([
  `tune --start ${LEE}`,
  `life --against ${LEE}`,
  `play --weights ${LEE}`,
  `match lee ${LEE}`,
  'play --game guideline --weights holes=-3,rowsOver10=-1,rowTransitions=-1,attack=1',
])('%s asks which way round the weights are', LONG, (command) =>
  expectStop(scratch(), command, /add --maximize.*add --no-maximize/),
);

test('either flag settles the signs, but one flag cannot serve scores and costs together', LONG, async () => {
  const lines = async (flag) => (await json('.', `play --max-lines 50 --weights ${LEE} ${flag}`)).lines;
  expect([await lines('--maximize'), await lines('--no-maximize')]).toEqual([50, 0]);
  await expectStop(
    '.',
    `evaluate --weights ${LEE} --against height=1,holes=3,bumpiness=1 --maximize`,
    /opposite signs/,
  );
  await expectStop('.', `play --weights ${LEE.replaceAll('-', '')} --maximize`, /write the minus sign/);
});

test('export --like flips no sign until it knows the formula', LONG, async () => {
  const sizes = 'aggregateHeight = 0.51\nlines = 0.76\nholes = 0.36\n';
  const cwd = folderWith({ 'w.py': sizes });
  const command = 'export --like w.py --weights height=2,lines=-1,holes=4';
  for (const flags of ['', ' --maximize'])
    await expectStop(cwd, command + flags, /sign of .* would change.*--subtracted none/);
  expect(existsSync(join(cwd, 'w.tuned.py'))).toBe(false);
  await json(cwd, `${command} --subtracted aggregateHeight,holes`);
  expect(textOf(cwd, 'w.tuned.py')).toBe('aggregateHeight = 0.38\nlines = 0.19\nholes = 0.76\n');
  await json(cwd, `${command} --subtracted none`);
  expect(textOf(cwd, 'w.tuned.py')).toBe('aggregateHeight = 0.38\nlines = -0.19\nholes = 0.76\n');
});

test(
  'export --like asks what height means, and reading notices a height that is the tallest column',
  LONG,
  async () => {
    const cwd = folderWith({
      'w.json': '{"height": -0.5, "holes": -1.0}',
      'ai.py': 'W = {"height": 0.5, "holes": 1.0}\ndef score(heights):\n    height = max(heights)\n',
    });
    const command = 'export --like w.json --weights height=1,holes=4';
    await expectStop(cwd, command, /--means height=height/);
    await expectStop(cwd, `${command} --means height=maxHeight`, /no weight for height/);
    await json(cwd, `${command} --means height=height`);
    expect(textOf(cwd, 'w.tuned.json')).toBe('{"height": -0.25, "holes": -1.0}');
    await expectStop(cwd, 'play --weights ai.py', /tallest column.*maxHeight/);
  },
);

test.each(['w.toml', 'w.txt'])('dotted keys in %s name the weights and the rules apart', async (file) => {
  const cwd = folderWith({ [file]: 'weights.holes = 1.4\nweights.bumpiness = 0.7\nrules.height = 10\n' });
  const { weights, rules } = await json(cwd, `play --max-lines 1 --weights ${file}`);
  expect([weights, rules.height]).toEqual([{ holes: 10_000, bumpiness: 5000 }, 10]);
});

test('evaluate gives {values} by name, and refuses a gap among them', LONG, async () => {
  const cwd = folderWith({
    'a.json': '{"x": 1, "y": 51}',
    'b.json': '{"y": 51, "x": 1}',
    'null.json': '{"x": null, "y": 51}',
    'nan.json': '{"w": [NaN, 51]}',
    'other.json': '{"y": 51, "z": 1}',
  });
  const against = (file) => [
    'evaluate',
    '--command',
    'set -- {values}; echo $1',
    ...`--games 4 --params a.json --against ${file}`.split(' '),
  ];
  expect((await json(cwd, against('b.json'))).comparison.difference.value).toBe(0);
  for (const file of ['null.json', 'nan.json']) await expectRefusal(cwd, against(file), /not a plain, finite number/);
  await expectRefusal(cwd, against('other.json'), /only one of .* x, z/);
});

function tunedIn(config, options = {}) {
  const params = join(folderWith({ 'c.json': JSON.stringify(config) }), 'c.json');
  return resolveProgram({ command: 'ai {config}', params, ...options }).features;
}

test.each([
  [{ max_pieces: 1000, noise: 0.5, weights: { holes: -1 } }, {}, ['weights.holes']],
  [{ depth: 2, weights: { holes: -1 } }, { bounds: 'depth=1..8' }, ['depth', 'weights.holes']],
  [{ max_pieces: 1000, noise: 0.5, weights: { holes: -1 } }, { keep: 'max_pieces' }, ['noise', 'weights.holes']],
  [{ height: 510, holes: 356, max_height: 40 }, {}, ['height', 'holes', 'max_height']],
  [{ landing: -1, rows: 1, columns: 0 }, {}, ['landing', 'rows', 'columns']],
  [{ max_pieces: 1000, holes: 0.5 }, { only: '*' }, ['max_pieces', 'holes']],
])('%j with %j tunes %j', (config, options, names) => expect(tunedIn(config, options)).toEqual(names.toSorted()));

test.each([
  [{ max_pieces: 1000, holes: 0.5 }, {}, 'max_pieces'],
  [{ board: { height: 8 }, holes: -4 }, { integers: 'board.height' }, 'board.height'],
  [{ width: 10, height: 20, holes: 4 }, { bounds: '0..99' }, 'width,height'],
  [{ numGames: 5, rows: 20, holes: 0.5 }, { keep: 'numGames' }, 'numGames,rows'],
])('%j with %j asks about %s', (config, options, names) =>
  expect(() => tunedIn(config, options)).toThrow(`--keep ${names};`),
);

test("the Python example's board and cap are left alone with no flag", async () => {
  const cwd = scratch();
  cpSync('examples/python', cwd, { recursive: true });
  const { best } = await json(cwd, [
    'tune',
    '--command',
    'echo 1 # {config}',
    '--params',
    'config.json',
    '--evaluations',
    '20',
  ]);
  expect(Object.keys(best.params)).toEqual(['lines', 'height', 'holes', 'bumpiness'].map((name) => `weights.${name}`));
});

const weights = { holes: 1 };
test.each(
  Object.entries({
    'playGame in its rules': () => playGame({ weights, rules: { randomiser: 'uniform' } }),
    playGame: () => playGame({ weights, randomiser: 'uniform' }),
    Game: () => new Game({ randomiser: 'uniform' }, 1),
    rankMoves: () => rankMoves(weights, emptyBoard(8), 'T', 'I', { randomiser: 1 }),
    display: () => display({ randomiser: 1 }),
    plot: () => plot([], { randomiser: 1 }),
    tune: () => tuner.tune({}, { randomiser: 1 }),
    resume: () => tuner.resume({}, { randomiser: 1 }),
    evaluate: () => tuner.evaluate({ weights }, { randomiser: 1 }),
    measureLife: () => tuner.measureLife({ weights }, { randomiser: 1 }),
    evaluateProgram: () => tuner.evaluateProgram({ command: 'echo 1', params: 'x=1' }, { randomiser: 1 }),
    match: () => tuner.match({ players: ['lee', 'lee'] }, { randomiser: 1 }),
    measureAttack: () => tuner.measureAttack({}, { randomiser: 1 }),
    measureNes: () => tuner.measureNes({}, { randomiser: 1 }),
    loadWeights: () => tuner.loadWeights('lee', { randomiser: 1 }),
    listRuns: () => tuner.listRuns({ randomiser: 1 }),
  }),
)('%s refuses an option that it does not know', (_, call) =>
  expect((async () => call())()).rejects.toThrow(/randomiser/),
);

test('what describes weights is no unknown option', () => {
  expect(playGame({ ...tuner.loadWeights('lee'), maxLines: 3 }).lines).toBe(3);
});

test('a range that leaves out a rare value is caught, though it rules out every move that has that value', () => {
  const wall = Object.assign(({ heights }) => Number(heights[0] - heights[1] >= 7), { range: [0, 0] });
  const player = { weights: { ...tuner.loadWeights('dt10').weights, wall: -1e6 }, ownFeatures: { wall } };
  expect(() => playGame({ ...player, rules: { height: 10, preview: 0 }, maxLines: 3000 })).toThrow(/outside its range/);
});

test("the referee's start gives each cell its piece, and G to garbage alone", async () => {
  const cwd = scratch();
  await json(cwd, [
    'evaluate',
    '--bot',
    mockBot('log'),
    ...'--garbage 0.5 --games 1 --max-pieces 30 --think 0'.split(' '),
  ]);
  const messages = textOf(cwd, 'heard')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const rows = messages.flatMap(({ board = [] }) => board);
  expect(new Set(rows.flat())).toEqual(new Set([null, ...'IOTSZJLG']));
  for (const row of rows.filter((tiles) => tiles.includes('G')))
    expect(row.filter((tile) => tile === 'G')).toHaveLength(9);
});
