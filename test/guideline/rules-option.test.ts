// `--rules` and `--pace`, wherever versus is played.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beamMove } from '../../src/ai/beam/move.js';
import { Bot } from '../../src/ai/play/bot.js';
import { emptyGrid } from '../../src/game/grid.js';
import { createGame } from '../../src/game/guideline/frame-game.js';
import { RULESETS } from '../../src/game/guideline/ruleset.js';
import { gridAfter } from '../../src/game/guideline/side.js';
import { match, measureAttack } from '../../src/tuner/index.js';
import { chooseSuggested, playMessages, startMessage } from '../../src/tuner/jobs/referee/messages.js';
import { problemOf } from '../../src/tuner/problems/registry.js';
import { withStore } from '../../src/tuner/store/store.js';
import { loadPreset } from '../../src/tuner/weights/presets.js';
import { mockBot, unseen, untimed, WEAK } from '../support/bots.js';
import { CLI, expectRefusal, json, scratch } from '../support/cli.js';
import { linesIn } from '../support/hill.js';
import { LONG } from '../support/long.js';

function withFile(name, text) {
  const cwd = scratch();
  writeFileSync(join(cwd, name), text);
  return cwd;
}

test.each([
  ['mine.json', '{"base": "tetrio", "attack": {"plain": [9, 9, 9, 9]}}'],
  ['mine.yaml', 'base: tetrio\r\nattack:\r\n  plain: [9, 9, 9, 9]\r\n'],
  ['mine.toml', 'base = "tetrio"\n[attack]\nplain = [9, 9, 9, 9]\n'],
])('%s changes one field of the rules that it starts from', async (name, text) => {
  const solo = (rules) => measureAttack({ player: 'lee', games: 1, maxPieces: 50, threads: 1, rules });
  const [own, usual] = [await solo(join(withFile(name, text), name)), await solo('tetrio')];
  expect(own.rules).toBe(`tetrio at 2.5 pieces a second, changed by ${name}`);
  expect([own.attackPerPiece > 2, usual.attackPerPiece < 0.5]).toEqual([true, true]);
});

test.each([
  ['{"attack": {}}', /base/],
  ['{"base": "tetrio", "garbage": {"capp": 4}}', /capp.*cap/],
  ['{"base": "tetrio", "garbage": {"cap": -1}}', /garbage.cap/],
  ['{"base": "tetrio", "attack": {"plain": [1, 2]}}', /attack.plain/],
  ['{"base": "tetrio", "moves": {"kicks": "ars"}}', /srs\+/],
])('the rules %s are refused', async (text, why) => {
  const rules = join(withFile('mine.json', text), 'mine.json');
  await expect(match({ players: ['lee', WEAK], rules }, unseen())).rejects.toThrow(why);
});

test.each([
  [`match lee ${WEAK} --rules tetrioo`, /did you mean tetrio/i],
  [`match lee ${WEAK} --pace 3`, /--pace has no effect/],
  ['evaluate lee --game drop --rules tetrio', /--rules/],
  ['tune --command true --params a=1 --rules tetrio', /--rules is for --bot/],
])('%s is refused', LONG, (command, why) => expectRefusal(scratch(), command, why));

test.each(['tetrio', 'battletris'])('a game under %s is saved with its rules, and replays', LONG, async (rules) => {
  const cwd = scratch();
  const result = await json(cwd, `match tuned-attack lee --search-width 2 --games 2 --rules ${rules} --save games`);
  const games = await Promise.all([1, 2].map((game) => json(cwd, `play --replay games/game-000${game}.json`)));
  expect(JSON.parse(readFileSync(join(cwd, 'games/game-0001.json'), 'utf8')).rules).toEqual(RULESETS[rules]);
  expect(games.map((game) => game.rules)).toEqual([result.rules, result.rules]);
  expect(games.filter(({ winner }) => winner === 0)).toHaveLength(result.wins);
});

test('a match keeps its rules, whatever becomes of their file', async () => {
  const text = '{"base": "tetrio", "garbage": {"cap": 1}}';
  const [rules, environment] = [join(withFile('mine.json', text), 'mine.json'), unseen()];
  const options = { players: ['height=1,holes=1', 'height=1,holes=2'], rules, name: 'kept' };
  const whole = await match({ ...options, games: 4 }, unseen());
  await match({ ...options, games: 2 }, environment);
  writeFileSync(rules, text.replace('1', '2'));
  for (const change of [{ rules }, { rules: 'guideline' }, { pace: 3 }])
    await expect(match({ name: 'kept', games: 4, ...change }, environment)).rejects.toThrow(/keeps its --(rules|pace)/);
  expect(untimed(await match({ name: 'kept', games: 4 }, environment))).toEqual(untimed(whole));
});

test('only a bot that asks for the extension hears of waiting garbage', LONG, async () => {
  const heardBy = async (habit) => {
    const cwd = scratch();
    const flags = '--rules tetrio --garbage 0.5 --games 1 --max-pieces 40 --think 0'.split(' ');
    await json(cwd, ['evaluate', '--bot', mockBot(habit), ...flags]);
    const messages = linesIn(cwd, 'heard').map((line) => JSON.parse(line));
    expect(messages[0]).toMatchObject({ type: 'rules', ruleset: 'tetrio' });
    return messages.filter(({ type }) => type === 'suggest');
  };
  const [plain, asking] = await Promise.all(['log', 'versus'].map(heardBy));
  expect(new Set(plain.flatMap(Object.keys))).toEqual(new Set(['type']));
  expect(asking).toContainEqual({ type: 'suggest', incoming: [4], streak: 0, garbage_rows: 0 });
  expect(asking).toContainEqual(expect.objectContaining({ garbage_rows: 4 }));
});

test.each(['tetrio', 'battletris'])(
  'under %s our bot plays over the protocol as it does within',
  LONG,
  async (rules) => {
    const options = { rules, garbage: 0.6, games: 4, maxPieces: 150 };
    const bot = `bot:"${process.execPath}" "${CLI}" bot --weights tuned-tetrio --search-width 4`;
    const outside = await measureAttack({ ...options, player: bot, think: 0 });
    const { attackPerPiece, deaths } = await measureAttack({ ...options, player: 'tuned-tetrio', searchWidth: 4 });
    expect(outside).toMatchObject({ attackPerPiece, deaths, forfeits: 0 });
  },
);

test('runs of a bot under other rules share no games', LONG, async () => {
  const cwd = withFile('bot.json', '{"height": 1.5, "holes": 3.5}');
  const flags = '--params bot.json --objective attack --max-pieces 60 --think 0 --evaluations 8 --threads 1'.split(' ');
  const tune = (rules) => json(cwd, ['tune', '--bot', `${mockBot()} {config}`, ...flags, '--rules', rules]);
  writeFileSync(join(cwd, 'ten.json'), '{"base": "guideline", "attack": {"plain": [10, 20, 30, 40]}}');
  const [usual, generous] = [await tune('guideline'), await tune('ten.json')];
  expect(generous.best.fitness).toBeGreaterThan(5 * usual.best.fitness);
});

test(
  'runs of our AI under other rules share no games, cannot be resumed as each other, and are not compared',
  LONG,
  async () => {
    const cwd = scratch();
    const size = '--features holes,attack --particles 3 --iterations 1 --max-pieces 30 --no-finals';
    const tune = (rules, name) => json(cwd, `tune ${size} --rules ${rules} --name ${name}`);
    const runs = [
      await tune('guideline', 'a'),
      await tune('tetrio', 'b'),
      await tune('tetrio --pace 1', 'c'),
      await tune('tetrio', 'd'),
    ];
    expect(runs.map(({ gamesPlayed }) => gamesPlayed)).toEqual([3, 3, 3, 0]);
    await expectRefusal(cwd, 'resume b --iterations 2 --rules battletris', /rules/);
    await expectRefusal(cwd, 'tune --rules tetrio --timed', /--timed is for the rules guideline/);
    const [a, b] = ['a', 'b'].map((name) =>
      withStore(join(cwd, 'data/tuner.db'), (store) => problemOf(store.run(name).settings)),
    );
    expect((await a).conditions).not.toEqual((await b).conditions);
  },
);

test('the preset for the rules plays where no player is named', LONG, async () => {
  const { source } = await json(scratch(), 'play --rules tetrio --max-pieces 5');
  const { name } = await measureAttack({ rules: 'tetrio', games: 1, maxPieces: 5 });
  expect([source, name]).toEqual(['preset tuned-tetrio', 'preset tuned-tetrio']);
});

test('without the extension, our bot still knows its streak and which rows are garbage', () => {
  const player = { weights: { ...loadPreset('tuned-tetrio').weights, waiting: 0 }, searchWidth: 2 };
  const [bot, game] = [
    new Bot(player, RULESETS.tetrio),
    createGame({ seeds: ['a'], garbage: 0.4, maxTurns: 100, rules: RULESETS.tetrio }),
  ];
  const [side] = game.sides;
  let [grid, longestStreak] = [emptyGrid(40), 0];
  const tell = (...messages) => messages.map((message) => bot.receive(JSON.parse(JSON.stringify(message)))).at(-1);
  tell(startMessage(side, grid));
  while (!game.over) {
    const { move } = chooseSuggested(side, tell({ type: 'suggest' }).moves);
    const { field, queue, hold, combo, streak, garbageRows, rules } = side;
    expect(move).toEqual(beamMove(player, { field, queue, hold, combo, streak, garbageRows, rules }));
    const [result] = game.step([move]);
    [grid, longestStreak] = [gridAfter(grid, result), Math.max(longestStreak, side.streak)];
    tell(...(result.holes.length > 0 ? [{ type: 'stop' }, startMessage(side, grid)] : playMessages(result)));
  }
  expect(longestStreak).toBeGreaterThan(4);
});
